import { findById, type Lookup } from "./lookup";
import type { Id, Index, Relation, Table } from "./model";
import { speaksSql, storeKindOf } from "./stores";

/** An index's columns in order, or nothing when one of its parts is an expression. */
export function plainIndexColumns(index: Index): Id[] | undefined {
  const ids = index.parts.flatMap((part) => (part.kind === "column" ? [part.columnId] : []));
  return ids.length === index.parts.length ? ids : undefined;
}

/** Every set of columns that identifies a row: the primary key, the uniques, and unique indexes over all rows. */
export function uniqueColumnSets(table: Table): Id[][] {
  const keys = table.primaryKey ? [table.primaryKey, ...table.uniques] : table.uniques;
  const indexed = table.indexes.filter((index) => index.unique && !index.where).map(plainIndexColumns);
  return [...keys.map((key) => key.columnIds), ...indexed].filter((ids): ids is Id[] => !!ids?.length);
}

/** Whether no two rows can agree on all of these columns. */
export function isUnique(table: Table, columnIds: readonly Id[]): boolean {
  return uniqueColumnSets(table).some((key) => key.every((id) => columnIds.includes(id)));
}

/** Whether a key, or an index over all rows, begins with these columns in any order. */
export function isIndexed(table: Table, columnIds: readonly Id[]): boolean {
  const indexed = table.indexes
    .filter((index) => !index.where)
    .map((index) => index.parts.map((part) => (part.kind === "column" ? part.columnId : "")));
  return [...uniqueColumnSets(table), ...indexed].some((ids) => {
    const leading = ids.slice(0, columnIds.length);
    return columnIds.every((id) => leading.includes(id));
  });
}

export interface Cardinality {
  /** A target row has at most one row that points at it. */
  oneToOne: boolean;
  /** A row may point at nothing. */
  optional: boolean;
}

export function cardinalityOf(lookup: Lookup, relation: Relation): Cardinality {
  const table = lookup.table(relation.tableId);
  return {
    oneToOne: !!table && isUnique(table, relation.columnIds),
    optional: relation.columnIds.some((id) => findById(table?.columns ?? [], id)?.nullable),
  };
}

/** Whether the database itself has a foreign key for the relation. */
export function isForeignKey(lookup: Lookup, relation: Relation): boolean {
  if (relation.unenforced || !speaksSql(storeKindOf(lookup, lookup.table(relation.tableId)))) return false;
  if (relation.target.kind === "external") return true;
  return lookup.table(relation.tableId)?.storeId === lookup.table(relation.target.tableId)?.storeId;
}
