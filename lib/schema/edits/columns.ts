import { derivedId } from "../ids";
import { groupBy, lookupOf } from "../lookup";
import type { Column, ColumnDefault, ColumnType, Design, Id } from "../model";
import { columnStyleOf, freeName, spell } from "../naming";
import { crossesStores } from "../stores";
import { changeTable, changeTables, combine, mapShared, moveItem, patched, type Edit, type Patch } from "./edit";

/** Adds a required text column, unless `patch` says otherwise. Partitions and inheriting tables get it too. */
export function addColumn(tableId: Id, id: Id, patch: Patch<Column> = {}, atIndex = Infinity): Edit {
  return (design) => {
    const table = lookupOf(design).table(tableId);
    if (!table) return design;
    const name = patch.name ?? freeName(spell(columnStyleOf(design, table), "new column"), table.columns);
    const column = patched<Column>({ id, name, type: { kind: "text" }, nullable: false }, patch);
    const heirs = design.tables.filter(
      ({ partitionOf, inherits }) => partitionOf?.tableId === tableId || inherits?.includes(tableId),
    );
    const inherited = { ...patch, name, inheritedFrom: id, comment: undefined };
    return combine(
      changeTable(tableId, ({ columns }) => ({ columns: columns.toSpliced(atIndex, 0, column) })),
      ...heirs.map((heir) => addColumn(heir.id, derivedId(id, heir.id), inherited)),
    )(design);
  };
}

function changeColumns<Change>(
  changes: ReadonlyMap<Id, Change>,
  patchOf: (column: Column, change: Change) => Patch<Column>,
): Edit {
  return changeTables(({ columns }) => ({
    columns: mapShared(columns, (column) => {
      const change = changes.get(column.id);
      return change ? patched(column, patchOf(column, change)) : column;
    }),
  }));
}

/** Passes each column's change on to all that must stay like it: inherited copies and, when asked, foreign keys. */
function withFollowers<Change>(
  design: Design,
  changes: readonly [Id, Change][],
  throughRelations: boolean,
): Map<Id, Change> {
  const links = design.tables.flatMap(({ columns }) =>
    columns.flatMap(({ id, inheritedFrom }) => (inheritedFrom ? [{ leader: inheritedFrom, id }] : [])),
  );
  for (const relation of throughRelations ? design.relations : []) {
    const { columnIds, target } = relation;
    // A type means nothing in another store.
    if (target.kind === "table" && !crossesStores(lookupOf(design), relation))
      target.columnIds.forEach((leader, at) => links.push({ leader, id: columnIds[at] ?? leader }));
  }
  const followers = groupBy(links, ({ leader }) => leader);
  const found = new Map<Id, Change>();
  const led = new Set<Id>();
  const descend = (from: Id, seen: { has: (id: Id) => boolean }, visit: (id: Id) => void): void => {
    const queue = [from];
    for (const leader of queue) {
      for (const { id } of followers.get(leader) ?? []) {
        if (seen.has(id)) continue;
        visit(id);
        queue.push(id);
      }
    }
  };
  for (const [id] of changes) descend(id, led, (follower) => led.add(follower));
  // A column that has a change of its own and follows another takes its leader's.
  for (const [id, change] of changes.toSorted(([a], [b]) => Number(led.has(a)) - Number(led.has(b)))) {
    if (found.has(id)) continue;
    found.set(id, change);
    descend(id, found, (follower) => found.set(follower, change));
  }
  return found;
}

const INHERITED_PROPERTIES = ["name", "array", "nullable", "default", "generated", "collation"];

/** Sets anything but the type, which `setColumnType` carries further. */
export function updateColumn(id: Id, patch: Omit<Patch<Column>, "type">): Edit {
  const inherited = Object.fromEntries(Object.entries(patch).filter(([key]) => INHERITED_PROPERTIES.includes(key)));
  return (design) =>
    changeColumns(withFollowers(design, [[id, patch]], false), (column) => (column.id === id ? patch : inherited))(
      design,
    );
}

const INTEGERS = ["smallint", "integer", "bigint"];

/** Whether a default still means something after a change of type. Literals and expressions are left for lint to judge. */
function suits(value: ColumnDefault, from: ColumnType, to: ColumnType): boolean {
  const sameEnum = from.kind === "enum" && to.kind === "enum" && from.enumId === to.enumId;
  switch (value.kind) {
    case "enumValue":
      return sameEnum;
    case "list":
      return value.items.every((item) => suits(item, from, to));
    case "literal":
      return to.kind !== "enum";
    case "autoIncrement":
    case "identity":
      return INTEGERS.includes(to.kind);
    case "uuid":
      return ["uuid", "text", "varchar", "char"].includes(to.kind);
    case "now":
      return ["timestamp", "timestamptz", "date", "time"].includes(to.kind);
    default:
      return true;
  }
}

/** A default that the new type cannot hold is dropped; one that names an enum value or its text is converted. */
function defaultFor(design: Design, { default: value, type: from }: Column, to: ColumnType): ColumnDefault | undefined {
  if (!value || suits(value, from, to)) return value;
  const lookup = lookupOf(design);
  const text =
    value.kind === "literal" ? value.value : value.kind === "enumValue" && lookup.enumValue(value.valueId)?.name;
  if (typeof text !== "string") return undefined;
  if (to.kind !== "enum") return { kind: "literal", value: text };
  const match = lookup.enum(to.enumId)?.values.find(({ name }) => name === text);
  return match && { kind: "enumValue", valueId: match.id };
}

/** Changes the columns' types, and the type of every column that points at one or inherits it. */
export function setColumnTypes(types: ReadonlyMap<Id, ColumnType>): Edit {
  return (design) =>
    changeColumns(withFollowers(design, [...types], true), (column, type) => ({
      type,
      default: defaultFor(design, column, type),
    }))(design);
}

export function setColumnType(id: Id, type: ColumnType): Edit {
  return setColumnTypes(new Map([[id, type]]));
}

export function moveColumn(tableId: Id, id: Id, toIndex: number): Edit {
  return changeTable(tableId, ({ columns }) => ({ columns: moveItem(columns, id, toIndex) }));
}
