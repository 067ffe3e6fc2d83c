import { findById, lookupOf, targetTableId } from "@/lib/schema/lookup";
import type { Design, Id, Relation, Table } from "@/lib/schema/model";
import { outsideIdsOf } from "./dependencies";
import { parentIdsOf } from "./objects";

/** The ids of the items that both lists have, in the very same form. */
function unchangedIds<Item extends { id: Id }>(old: Item[], fresh: Item[]): Set<Id> {
  const isUnchanged = (item: Item): boolean => JSON.stringify(item) === JSON.stringify(findById(old, item.id));
  return new Set(fresh.filter(isUnchanged).map(({ id }) => id));
}

/** Takes every string for an id, so that no kind of reference can be missed. */
function stringsIn(value: unknown, found = new Set<string>()): Set<string> {
  if (typeof value === "string") found.add(value);
  else if (typeof value === "object" && value) for (const part of Object.values(value)) stringsIn(part, found);
  return found;
}

/** What moves to another schema arrives under its old name, which any object there may have. */
function movesAnything(from: Design, to: Design): boolean {
  return (["tables", "enums", "domains", "sequences"] as const).some((kind) =>
    to[kind].some((item) => (findById<typeof item>(from[kind], item.id) ?? item).namespaceId !== item.namespaceId),
  );
}

const endsOf = (relation: Relation): Id[] => [relation.tableId, targetTableId(relation) ?? relation.tableId];

/**
 * Both normalised designs without the tables that no step can reach, so that planning costs what the change does.
 * Only a table that is the same in both can be left out, so no difference escapes the planner's safety net. It must
 * also stand on nothing that can be disturbed, and nothing that remains may refer to it.
 */
export function withoutBystanders(from: Design, to: Design, columnIds: readonly Id[]): [Design, Design] {
  if (movesAnything(from, to)) return [from, to];
  const [tables, relations] = [unchangedIds(from.tables, to.tables), unchangedIds(from.relations, to.relations)];
  const [enums, sequences] = [unchangedIds(from.enums, to.enums), unchangedIds(from.sequences, to.sequences)];
  const values = new Set(from.enums.flatMap((item) => (enums.has(item.id) ? item.values.map(({ id }) => id) : [])));
  const families = new Set([...from.tables, ...to.tables].flatMap(parentIdsOf));
  const isSettled = (table: Table): boolean =>
    tables.has(table.id) &&
    !families.has(table.id) &&
    outsideIdsOf(table, lookupOf(from)).every((id) => enums.has(id) || values.has(id) || sequences.has(id));
  const settled = new Set(from.tables.filter(isSettled).map(({ id }) => id));
  // One that is deferred has a say in every statement that writes rows.
  const matters = (relation: Relation): boolean =>
    !relations.has(relation.id) || !!relation.deferral || endsOf(relation).some((id) => !settled.has(id));
  const mentioned = stringsIn([
    columnIds,
    [from, to].map((design) => [
      design.tables.filter(({ id }) => !settled.has(id)),
      design.relations.filter(matters),
      design.sequences.filter(({ id }) => !sequences.has(id)),
      design.domains,
      design.sources,
    ]),
  ]);
  const isNeeded = (table: Table): boolean =>
    !settled.has(table.id) || mentioned.has(table.id) || table.columns.some(({ id }) => mentioned.has(id));
  // As one object in both designs, a table that is only referred to need not be compared again.
  const shared = (table: Table): Table => (settled.has(table.id) && findById(from.tables, table.id)) || table;
  const cut = (design: Design): Design => ({
    ...design,
    tables: design.tables.filter(isNeeded).map(shared),
    relations: design.relations.filter(matters),
  });
  return [cut(from), cut(to)];
}
