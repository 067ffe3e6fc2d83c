import { plainIndexColumns } from "@/lib/schema/keys";
import { columnNames, lookupOf } from "@/lib/schema/lookup";
import type { Design, Id, Index, Key, Table } from "@/lib/schema/model";
import { clipToBytes } from "./name-length";

const SUFFIXES = { primaryKey: "_pkey", unique: "_key", index: "_idx", foreignKey: "_fkey" } as const;
export type PrismaNameKind = keyof typeof SUFFIXES;

/** The name that Prisma gives a constraint with no `map`. A long one loses its end and keeps its suffix. */
export function prismaName(kind: PrismaNameKind, table: string, columns: readonly string[], maxLength: number): string {
  const stem = kind === "primaryKey" ? table : `${table}_${columns.join("_")}`;
  return clipToBytes(stem, maxLength - SUFFIXES[kind].length) + SUFFIXES[kind];
}

function asUniqueIndex({ columnIds, deferral: _deferral, ...key }: Key): Index {
  return { ...key, unique: true, parts: columnIds.map((columnId) => ({ kind: "column", columnId })) };
}

/**
 * In stores with Prisma's conventions, names what Prisma would name and turns uniques into unique indexes with the
 * same ids. What Prisma cannot say (checks, expression indexes, deferrable uniques) is left to the dialect's own rule.
 */
export function withPrismaConventions(design: Design, maxLength: number): Design {
  if (!design.stores.some((store) => store.conventions === "prisma")) return design;
  const lookup = lookupOf(design);
  const follows = (table: Table): boolean => lookup.store(table.storeId)?.conventions === "prisma";
  const named = <Item extends { name?: string }>(item: Item, kind: PrismaNameKind, table: Table, ids?: Id[]): Item =>
    item.name !== undefined || !ids
      ? item
      : { ...item, name: prismaName(kind, table.name, columnNames(lookup, ids), maxLength) };

  const tables = design.tables.map((table): Table => {
    if (!follows(table)) return table;
    const indexes = [...table.uniques.filter((key) => !key.deferral).map(asUniqueIndex), ...table.indexes];
    return {
      ...table,
      ...(table.primaryKey && { primaryKey: named(table.primaryKey, "primaryKey", table, []) }),
      uniques: table.uniques.filter((key) => key.deferral),
      indexes: indexes.map((index) => named(index, index.unique ? "unique" : "index", table, plainIndexColumns(index))),
    };
  });
  const relations = design.relations.map((relation) => {
    const table = lookup.table(relation.tableId);
    return table && follows(table) ? named(relation, "foreignKey", table, relation.columnIds) : relation;
  });
  return { ...design, tables, relations };
}
