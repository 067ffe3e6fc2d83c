import { replaceIds } from "@/lib/schema/match/replace-ids";
import { lookupOf } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";

type Named = { id: Id; name: string; namespaceId?: Id };

function pairLeftOvers(earlier: readonly Named[], later: readonly Named[], ids: Map<Id, Id>): void {
  const keyOf = ({ name, namespaceId = "" }: Named): string => `${namespaceId} ${name.toLowerCase()}`;
  const [earlierIds, laterIds] = [earlier, later].map((items) => new Set(items.map(({ id }) => id)));
  const gone = new Map(earlier.filter(({ id }) => !laterIds?.has(id)).map((item) => [keyOf(item), item.id]));
  for (const item of later.filter(({ id }) => !earlierIds?.has(id))) {
    const id = gone.get(keyOf(item));
    if (id !== undefined && gone.delete(keyOf(item))) ids.set(item.id, id);
  }
}

/**
 * For engines that ignore case, where `Name` and `name` are one column. A new table or column takes the id of one that
 * would be dropped for it, so the change is a rename and the rows stay.
 */
export function matchAcrossCase(earlier: Design, later: Design): Design {
  const ids = new Map<Id, Id>();
  pairLeftOvers(earlier.tables, later.tables, ids);
  for (const { id, columns } of later.tables) {
    pairLeftOvers(lookupOf(earlier).table(ids.get(id) ?? id)?.columns ?? [], columns, ids);
  }
  return ids.size > 0 ? replaceIds(later, ids) : later;
}
