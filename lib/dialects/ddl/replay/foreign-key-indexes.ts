import { plainIndexColumns } from "@/lib/schema/keys";
import { groupBy } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { beginsWith, treesOf } from "../key-cover";
import type { TableDraft } from "./table-draft";

/**
 * MySQL makes an index for each foreign key, and drops it as soon as another begins with the same columns.
 * Of two such indexes the longer stays, and of two that are equal the later.
 */
export function settleForeignKeyIndexes(draft: TableDraft, flavor: string): void {
  const ranks = new Map(draft.implicitIndexIds.map((id, rank) => [id, rank]));
  if (!ranks.size) return;
  const byFirstColumn = groupBy(treesOf(draft.table, flavor), ({ parts: [first] }) =>
    first?.kind === "column" ? first.columnId : "",
  );
  const isReplaced = (id: Id, columnIds: Id[]): boolean =>
    (byFirstColumn.get(columnIds[0] ?? "") ?? []).some((other) => {
      const wins = (ranks.get(other.id) ?? Infinity) > (ranks.get(id) ?? 0) || other.parts.length > columnIds.length;
      return wins && beginsWith(other, columnIds);
    });
  draft.table.indexes = draft.table.indexes.filter(
    (index) => !ranks.has(index.id) || !isReplaced(index.id, plainIndexColumns(index) ?? []),
  );
  const left = new Set(draft.table.indexes.map(({ id }) => id));
  draft.implicitIndexIds = draft.implicitIndexIds.filter((id) => left.has(id));
}
