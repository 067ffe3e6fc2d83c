import { noCase } from "change-case";
import { typeLabel } from "@/lib/dialects/sql-text";
import { typeWordsOf } from "@/lib/dialects/store-types";
import { isForeignKey } from "@/lib/schema/keys";
import type { Stage, StoreKind } from "@/lib/schema/kinds";
import { cached, columnNames, displayName, lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Column, ColumnType, Design, Id, Index, Key, Relation, Table } from "@/lib/schema/model";
import { storeKindOf } from "@/lib/schema/stores";
import { stageOfColumn, stageOfTable } from "./stage-of";

/** An object with its surroundings. Spreading `where` into a hit points the hit at it. */
interface Site {
  where: { at: Id; tableId: Id; stage: Stage };
  /** How a message names it. */
  label: string;
  table: Table;
  engine: StoreKind;
}

export type TableSite = Site;

export interface ColumnSite extends Site {
  column: Column;
  /** Its type, or the type under its domain. */
  type: ColumnType;
  /** Its name as lower-case words, whatever its style: `created at`. */
  words: string;
}

export interface KeySite extends Site {
  key: Key;
  primary: boolean;
}

export interface IndexSite extends Site {
  index: Index;
}

export interface RelationSite extends Site {
  relation: Relation;
  columns: Column[];
  /** Absent when the target is outside the design. */
  target?: Table;
  targetColumns: Column[];
  /** The database has a foreign key for it. */
  enforced: boolean;
}

/** A design laid out in flat lists. Relations with a dangling reference are left out, so that one rule reports them. */
export interface LintContext {
  design: Design;
  lookup: Lookup;
  tables: TableSite[];
  /** Without inherited columns, which are judged in their parent. */
  columns: ColumnSite[];
  keys: KeySite[];
  indexes: IndexSite[];
  relations: RelationSite[];
  engineOf: (object: { storeId: Id }) => StoreKind;
  /** A column's type as its card shows it. */
  typeOf: (column: Column) => string;
}

export function isMysql(engine: StoreKind): boolean {
  return engine === "mysql" || engine === "mariadb";
}

/** A partition takes its shape from its parent, so advice on it would only repeat the parent's. */
export function isOwnTable({ table }: { table: Table }): boolean {
  return !table.partitionOf && table.junction !== "implicit";
}

export function baseTypeOf(lookup: Lookup, type: ColumnType): ColumnType {
  const seen = new Set<Id>();
  let current = type;
  while (current.kind === "domain" && !seen.has(current.domainId)) {
    seen.add(current.domainId);
    current = lookup.domain(current.domainId)?.type ?? current;
  }
  return current;
}

/** The store's own spelling, which may allow more than the portable kind does. */
export function nativeOf(type: ColumnType): string | undefined {
  return "native" in type ? type.native?.toLowerCase() : undefined;
}

const wordsOf = cached((column: Column) => noCase(column.name));

function siteIn({ table, engine }: TableSite, at: Id, stage: Stage, label: string): Site {
  return { table, engine, label, where: { at, tableId: table.id, stage } };
}

function columnSites(lookup: Lookup, site: TableSite): ColumnSite[] {
  return site.table.columns
    .filter((column) => !column.inheritedFrom)
    .map((column) => ({
      ...siteIn(site, column.id, stageOfColumn(site.table, column), `${site.label}.${column.name}`),
      column,
      type: baseTypeOf(lookup, column.type),
      words: wordsOf(column),
    }));
}

function keySites(lookup: Lookup, site: TableSite): KeySite[] {
  const { primaryKey, uniques, junction } = site.table;
  return (primaryKey ? [primaryKey, ...uniques] : uniques).map((key) => {
    const primary = key === primaryKey;
    const label = `${primary ? "primary key" : "unique"} on ${site.label} (${columnNames(lookup, key.columnIds).join(", ")})`;
    return { ...siteIn(site, key.id, primary && !junction ? "fields" : "relations", label), key, primary };
  });
}

function indexSites(lookup: Lookup, site: TableSite): IndexSite[] {
  return site.table.indexes.map((index) => {
    const parts = index.parts.flatMap((part) => (part.kind === "column" ? columnNames(lookup, [part.columnId]) : "…"));
    const label = `index ${index.name ? `${index.name} ` : ""}on ${site.label} (${parts.join(", ")})`;
    return { ...siteIn(site, index.id, "indexes", label), index };
  });
}

function relationSites(lookup: Lookup, site: TableSite): RelationSite[] {
  const columnsOf = (table: Table | undefined, ids: Id[]): Column[] =>
    ids.flatMap((id) => (lookup.tableOfColumn(id) === table && lookup.column(id)) || []);
  return lookup.relationsFrom(site.table.id).flatMap((relation) => {
    const inside = relation.target.kind === "table" ? relation.target : undefined;
    const target = inside && lookup.table(inside.tableId);
    const columns = columnsOf(site.table, relation.columnIds);
    const targetColumns = columnsOf(target, inside?.columnIds ?? []);
    if (columns.length < relation.columnIds.length) return [];
    if (inside && (!target || targetColumns.length < inside.columnIds.length)) return [];
    const names = columns.map(({ name }) => name).join(", ");
    const label = columns.length === 1 ? `${site.label}.${names}` : `${site.label} (${names})`;
    const enforced = isForeignKey(lookup, relation);
    return [{ ...siteIn(site, relation.id, "relations", label), relation, columns, target, targetColumns, enforced }];
  });
}

export const contextOf = cached((design: Design): LintContext => {
  const lookup = lookupOf(design);
  const engineOf = ({ storeId }: { storeId: Id }): StoreKind => lookup.store(storeId)?.kind ?? "postgresql";
  const tables = design.tables.map((table) => ({
    table,
    engine: engineOf(table),
    label: displayName(lookup, table),
    where: { at: table.id, tableId: table.id, stage: stageOfTable(table) },
  }));
  return {
    design,
    lookup,
    tables,
    columns: tables.flatMap((site) => columnSites(lookup, site)),
    keys: tables.flatMap((site) => keySites(lookup, site)),
    indexes: tables.flatMap((site) => indexSites(lookup, site)),
    relations: tables.flatMap((site) => relationSites(lookup, site)),
    engineOf,
    typeOf: (column) => typeLabel(typeWordsOf(storeKindOf(lookup, lookup.tableOfColumn(column.id))), lookup, column),
  };
});

/** With only the tables in such stores, and nothing where the design has none. */
export function inStoresOf(context: LintContext, kinds: readonly StoreKind[]): LintContext | undefined {
  const { stores } = context.design;
  const fitting = stores.filter(({ kind }) => kinds.includes(kind)).length;
  if (fitting === 0 || fitting === stores.length) return fitting ? context : undefined;
  const only = <Item extends Site>(sites: Item[]): Item[] => sites.filter(({ engine }) => kinds.includes(engine));
  const { tables, columns, keys, indexes, relations } = context;
  return {
    ...context,
    tables: only(tables),
    columns: only(columns),
    keys: only(keys),
    indexes: only(indexes),
    relations: only(relations),
  };
}
