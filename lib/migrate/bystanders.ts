import { findById, lookupOf, targetTableId } from "@/lib/schema/lookup";
import type { Design, Id, Relation } from "@/lib/schema/model";
import { isSame } from "./diff";
import { parentIdsOf } from "./objects";

/** The items of either list that the other lacks, or has in another form. */
function differing<Item extends { id: Id }>(old: Item[], fresh: Item[]): Item[] {
  const changed = fresh.filter((item) => JSON.stringify(item) !== JSON.stringify(findById(old, item.id)));
  return [...changed, ...old.filter(({ id }) => !findById(fresh, id) || findById(changed, id))];
}

const endsOf = (relation: Relation): Id[] => [relation.tableId, targetTableId(relation) ?? relation.tableId];

/**
 * Both normalised designs without the tables that no step can reach, so that planning costs what the change does.
 * A change spreads no further than one foreign key, unless types or source objects carry it, and then nothing is left out.
 */
export function withoutBystanders(from: Design, to: Design, columnIds: readonly Id[]): [Design, Design] {
  const carriers = ["namespaces", "extensions", "enums", "domains"] as const;
  if (from.sources.length + to.sources.length > 0 || carriers.some((key) => !isSame(from[key], to[key])))
    return [from, to];
  const owned = differing(from.sequences, to.sequences).flatMap(({ ownedBy }) => ownedBy ?? []);
  const changed = new Set([
    ...differing(from.tables, to.tables).map(({ id }) => id),
    ...differing(from.relations, to.relations).flatMap(endsOf),
    ...[from, to].flatMap((design) =>
      [...owned, ...columnIds].flatMap((id) => lookupOf(design).tableOfColumn(id)?.id ?? []),
    ),
    ...[...from.tables, ...to.tables].flatMap((table) =>
      parentIdsOf(table).length > 0 ? [table.id, ...parentIdsOf(table)] : [],
    ),
  ]);
  // One that is deferred has a say in every statement that writes rows.
  const matters = (relation: Relation): boolean =>
    !!relation.deferral || endsOf(relation).some((id) => changed.has(id));
  const needed = new Set([...changed, ...[...from.relations, ...to.relations].filter(matters).flatMap(endsOf)]);
  const cut = (design: Design): Design => ({
    ...design,
    tables: design.tables.filter(({ id }) => needed.has(id)),
    relations: design.relations.filter(matters),
  });
  return [cut(from), cut(to)];
}
