import type { Edit } from "@/lib/schema/edits/edit";
import { addManyToMany, addRelation, type NewRelation } from "@/lib/schema/edits/relations";
import { isUnique } from "@/lib/schema/keys";
import { columnNames, lookupOf } from "@/lib/schema/lookup";
import type { Column, Design, Id, Table } from "@/lib/schema/model";
import type { LinkEnd } from "../diagram/links";

export interface RelationChoice {
  sign: "1:n" | "n:1" | "1:1" | "n:m";
  label: string;
  /** What it would change, or why it cannot be made. */
  effect: string;
  edit?: Edit;
}

interface Side {
  table: Table;
  column?: Column;
}

function sameType(a: Column, b: Column): boolean {
  return JSON.stringify(a.type) === JSON.stringify(b.type);
}

function isKey({ table, column }: Side): boolean {
  return !!column && isUnique(table, [column.id]);
}

/** Whether the column that was dragged could hold a foreign key. A table's one primary key column is the target instead. */
function canPoint({ table, column }: Side): boolean {
  const primary = table.primaryKey?.columnIds ?? [];
  return !!column && !(primary.length === 1 && primary[0] === column.id);
}

function keyOf(side: Side): Column[] {
  if (side.column && isKey(side)) return [side.column];
  return (side.table.primaryKey?.columnIds ?? []).flatMap((id) => side.table.columns.filter((each) => each.id === id));
}

/** The dragged column for its part of the key, and columns of the same names for the other parts. */
function holdersOf(child: Side, parent: Side): Column[] | undefined {
  const keys = keyOf(parent);
  const own =
    keys.find((key) => key === parent.column) ?? keys.find(({ name }) => name === child.column?.name) ?? keys.at(-1);
  const holders = keys.flatMap((key) =>
    key === own ? (child.column ?? []) : child.table.columns.filter(({ name }) => name === key.name),
  );
  return new Set(holders).size === keys.length && holders.some((each, at) => each !== keys[at]) ? holders : undefined;
}

function foreignKey(
  design: Design,
  id: Id,
  kind: NewRelation["kind"],
  child: Side,
  parent: Side,
  holders?: Column[],
): Pick<RelationChoice, "effect" | "edit"> {
  const keys = keyOf(parent);
  if (keys.length === 0) return { effect: `${parent.table.name} needs a primary key first` };
  const edit = addRelation({
    id,
    kind,
    tableId: child.table.id,
    columnIds: holders?.map((column) => column.id),
    targetId: parent.table.id,
    targetColumnIds: keys.map((key) => key.id),
  });
  const after = lookupOf(edit(design));
  const names = columnNames(after, after.relation(id)?.columnIds ?? []).join(", ");
  const retyped = holders?.some((column, at) => !sameType(column, keys[at] ?? column));
  return {
    edit,
    effect: `${holders ? "Uses" : "Adds"} ${child.table.name}.${names}${retyped ? ", changing its type" : ""}`,
  };
}

function manyToMany(design: Design, id: Id, first: Table, second: Table): RelationChoice {
  const choice = { sign: "n:m", label: "Many to many" } as const;
  const keyless = [first, second].find((table) => !table.primaryKey);
  if (keyless) return { ...choice, effect: `${keyless.name} needs a primary key first` };
  const edit = addManyToMany(id, first.id, second.id);
  return { ...choice, edit, effect: `Adds the table ${lookupOf(edit(design)).table(id)?.name}` };
}

/** What a drag between two ends could mean, likeliest first. Each choice's relation or junction table gets `id`. */
export function relationChoices(design: Design, id: Id, start: LinkEnd, end: LinkEnd): RelationChoice[] {
  const lookup = lookupOf(design);
  const [from, to] = [start, end].map(({ cardId, rowId }): Side | undefined => {
    const table = lookup.table(cardId);
    return table && { table, column: table.columns.find((column) => column.id === rowId) };
  });
  if (!from || !to) return [];
  const oneToMany = (child: Side, parent: Side, holders?: Column[]): RelationChoice => ({
    ...(parent === from ? { sign: "1:n", label: "One to many" } : { sign: "n:1", label: "Many to one" }),
    ...foreignKey(design, id, "one-to-many", child, parent, holders),
  });
  const oneToOne = (child: Side, parent: Side, holders?: Column[]): RelationChoice => ({
    sign: "1:1",
    label: "One to one",
    ...foreignKey(design, id, "one-to-one", child, parent, holders),
  });
  const junction = manyToMany(design, id, from.table, to.table);

  const keyness = (side: Side): number =>
    !canPoint(side) ? 3 : isKey(side) ? 2 : keyOf(side).some((key) => key === side.column) ? 1 : 0;
  const [child, parent] =
    keyness(from) < keyness(to) || (keyness(from) === keyness(to) && canPoint(from)) ? [from, to] : [to, from];
  const holders = canPoint(child) ? holdersOf(child, parent) : undefined;
  if (!holders) {
    const reverse = from.table === to.table ? [] : [oneToMany(parent, child)];
    return [oneToMany(child, parent), ...reverse, oneToOne(child, parent), junction];
  }
  const keys = keyOf(parent);
  const [reused, added] = [oneToMany(child, parent, holders), oneToMany(child, parent)];
  // A column of another type was more likely under the pointer by chance than meant.
  const meant = holders.every((column, at) => sameType(column, keys[at] ?? column) || /(_id|Id|ID)$/.test(column.name));
  return meant
    ? [reused, oneToOne(child, parent, holders), junction]
    : [added, reused, oneToOne(child, parent), junction];
}
