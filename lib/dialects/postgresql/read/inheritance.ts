import type { Column, Table } from "@/lib/schema/model";
import { parentIds, type EntryOf } from "./entries";
import { flag } from "./nodes";
import { addPart, draftFor, isIndexed, partsOf, transplant, type Draft, type Part } from "./parts";
import { refuse } from "./refusal";
import { identityOf } from "./sequences";
import type { Statement } from "./statement";

// A child lists every column that it inherits, and the keys and indexes that are attached to its parent's.
// Inherited checks and foreign keys are listed on the parent alone.

/** Gives the child a parent's column, or ties the one of that name that it has. */
export function inheritColumn(statement: Statement, parent: EntryOf<"column">, child: Table): void {
  const { catalog, session } = statement;
  const { id, name, type, array, nullable, collation } = parent.item;
  const existing = session.findColumn(child, name);
  const value = identityOf(statement, parent) ? undefined : parent.item.default;
  if (existing) {
    const { item } = existing;
    const isNullable = item.nullable && nullable;
    catalog.update(existing, {
      inheritedFrom: item.inheritedFrom ?? id,
      nullable: isNullable,
      default: item.default ?? value,
    });
    return;
  }
  const item: Column = { id: catalog.newId("column", child.id, name), name, type, array, nullable, collation };
  catalog.add({ kind: "column", owner: child, item: { ...item, default: value, inheritedFrom: id } });
}

/** Comes after the columns, since an expression may use a later one. */
export function inheritGenerated({ catalog, session }: Statement, parent: Table, child: Table): void {
  for (const { name, generated } of parent.columns) {
    const column = generated && session.column(child, name);
    if (column && !column.item.generated)
      catalog.update(column, { generated: transplant(catalog, generated, parent, child) });
  }
}

/** What decides whether a partition's index or foreign key can stand for its parent's. */
function shapeOf({ kind, item }: Draft): string {
  if (kind === "foreignKey")
    return JSON.stringify([item.columnIds, item.target, item.onDelete, item.onUpdate, item.deferral]);
  if (kind === "check" || kind === "exclusion") return JSON.stringify(item.sql);
  const index = kind === "index" ? item : undefined;
  const parts =
    kind === "index"
      ? item.parts.map((part) => [
          part.kind === "column" ? part.columnId : part.sql,
          part.operatorClass,
          part.collation,
        ])
      : item.columnIds.map((id) => [id, undefined, undefined]);
  return JSON.stringify([
    parts,
    item.include,
    !index || !!index.unique,
    item.nullsNotDistinct,
    index?.method,
    index?.where,
  ]);
}

/** Applies a parent's constraint or index to one child and all below it. */
function passDown(statement: Statement, part: Part, child: Table): void {
  const { catalog, session } = statement;
  if (part.kind === "check" ? part.item.noInherit : !child.partitionOf || part.kind === "exclusion") return;
  const draft = draftFor(catalog, part, child, isIndexed(part) ? { partitionOf: part.item.id } : {});
  const own = partsOf(catalog, child);
  if (!isIndexed(part)) {
    const isCopy = (other: Part): boolean =>
      other.kind === part.kind &&
      (part.kind === "check" ? other.item.name === part.item.name : shapeOf(other) === shapeOf(draft));
    const copy = own.find(isCopy);
    if (copy) catalog.remove(copy);
    for (const below of session.childrenOf(child)) passDown(statement, part, below);
    return;
  }
  const match = own
    .filter(isIndexed)
    .find(
      (other) =>
        !other.item.partitionOf &&
        (part.kind === "index" || other.kind !== "index") &&
        shapeOf(other) === shapeOf(draft),
    );
  if (match) catalog.update(match, { partitionOf: part.item.id });
  else addToFamily(statement, child, draft, true);
}

/** Adds a constraint or index. `recurse` is false after `ONLY`. */
export function addToFamily(statement: Statement, table: Table, draft: Draft, recurse: boolean): void {
  const { catalog, session } = statement;
  const part = addPart(catalog, table, draft);
  for (const id of draft.kind === "primaryKey" ? draft.item.columnIds : []) {
    for (const member of recurse ? session.familyOf(table) : [table]) {
      catalog.set(session.column(member, catalog.get(id)?.item.name ?? "").item, { nullable: false });
    }
  }
  if (recurse) for (const child of session.childrenOf(table)) passDown(statement, part, child);
}

/** The table's parents, and theirs. */
function ancestorsOf({ catalog }: Statement, table: Table): Table[] {
  const line = new Set([table]);
  for (const member of line) {
    for (const parent of parentIds(member).map((id) => catalog.getAs("table", id))) if (parent) line.add(parent.item);
  }
  return [...line].slice(1);
}

/** Gives a new child the constraints and indexes of the tables above it. */
export function inheritParts(statement: Statement, child: Table): void {
  for (const ancestor of ancestorsOf(statement, child)) {
    const isParent = parentIds(child).includes(ancestor.id);
    for (const part of partsOf(statement.catalog, ancestor))
      if (isParent || !isIndexed(part)) passDown(statement, part, child);
  }
}

/** `ATTACH PARTITION` and `INHERIT`. `link` sets the child's parent. */
export function adopt(statement: Statement, parent: Table, child: EntryOf<"table">, link: Partial<Table>): void {
  const { catalog, session } = statement;
  if (parent === child.item || ancestorsOf(statement, parent).includes(child.item)) {
    refuse(`Table ${child.item.name} cannot descend from itself.`);
  }
  if (child.item.partitionOf) refuse(`Table ${child.item.name} is already a partition.`);
  for (const { id, name } of parent.columns) {
    const column = session.column(child.item, name);
    catalog.set(column, { local: flag(!link.partitionOf && column.local) });
    catalog.update(column, { inheritedFrom: column.item.inheritedFrom ?? id });
  }
  catalog.update(child, link);
  inheritParts(statement, child.item);
}

/** `DETACH PARTITION` and `NO INHERIT`: what the child had from its parent becomes its own. */
export function disown(statement: Statement, parent: Table, child: EntryOf<"table">): void {
  const { catalog, session } = statement;
  const table = child.item;
  if (!parentIds(table).includes(parent.id)) refuse(`Table ${table.name} does not descend from ${parent.name}.`);
  for (const part of [parent, ...ancestorsOf(statement, parent)].flatMap((above) => partsOf(catalog, above))) {
    const isInherited =
      part.kind === "check" ? !part.item.noInherit : part.kind === "foreignKey" && !!table.partitionOf;
    if (isInherited && !catalog.find("constraint", table.id, part.item.name)) {
      addPart(catalog, table, draftFor(catalog, part, table, { name: part.item.name }));
    }
  }
  for (const part of partsOf(catalog, table).filter(isIndexed)) catalog.update(part, { partitionOf: undefined });
  for (const { id, name } of parent.columns) {
    const column = session.column(table, name);
    if (column.item.inheritedFrom !== id) continue;
    catalog.set(column, { local: true });
    catalog.update(column, { inheritedFrom: undefined });
  }
  const others = table.inherits?.filter((id) => id !== parent.id);
  catalog.update(child, { partitionOf: undefined, inherits: others?.length ? others : undefined });
}
