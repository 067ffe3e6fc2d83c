import type { Lookup } from "@/lib/schema/lookup";
import type { Column, Key, Table } from "@/lib/schema/model";
import { quoteName } from "../quoting";
import { columnDefaultSql, columnDefinition, columnSettings } from "./columns";
import { checkDefinition, exclusionDefinition, keyDefinition } from "./constraints";
import { clauses, nameOf, REPLICA_IDENTITY, sqlOf, tableName, withClause } from "./spelling";

export function keysOf(table: Table): Key[] {
  return table.primaryKey ? [table.primaryKey, ...table.uniques] : table.uniques;
}

/**
 * The table with its own columns, keys, checks and exclusions, and any further constraint definitions.
 * Inherited columns and attached keys come from the parent. A `NOT VALID` check is left out, since here it would be valid.
 */
export function createTable(lookup: Lookup, table: Table, constraints: readonly string[] = []): string {
  const { partitionOf, inherits, partitionBy } = table;
  const columns = partitionOf ? [] : table.columns.filter((column) => !column.inheritedFrom);
  const lines = [
    ...columns.map((column) => columnDefinition(lookup, table, column)),
    ...keysOf(table).flatMap((key) => (key.partitionOf ? [] : [keyDefinition(lookup, table, key)])),
    ...table.checks.flatMap((check) => (check.notValid ? [] : [checkDefinition(lookup, check)])),
    ...table.exclusions.map((exclusion) => exclusionDefinition(lookup, exclusion)),
    ...constraints,
  ];
  return clauses(
    table.unlogged ? "CREATE UNLOGGED TABLE" : "CREATE TABLE",
    nameOf(lookup, table),
    partitionOf && `PARTITION OF ${tableName(lookup, partitionOf.tableId)}`,
    lines.length ? `(\n  ${lines.join(",\n  ")}\n)` : !partitionOf && "()",
    partitionOf && sqlOf(lookup, partitionOf.bound),
    !!inherits?.length && `INHERITS (${inherits.map((id) => tableName(lookup, id)).join(", ")})`,
    partitionBy && `PARTITION BY ${sqlOf(lookup, partitionBy)}`,
    withClause(table.options),
  );
}

export function alterTable(lookup: Lookup, table: Table, action: string): string {
  return `ALTER TABLE ${nameOf(lookup, table)} ${action}`;
}

/** The action that sets a column's default to `sql`, or drops it. */
export function defaultAction(column: Column, sql: string | undefined): string {
  return `ALTER COLUMN ${quoteName(column.name)} ${sql === undefined ? "DROP DEFAULT" : `SET DEFAULT ${sql}`}`;
}

/** The actions that make an inherited column differ from its parent's. */
function overrides(lookup: Lookup, table: Table, column: Column): string[] {
  const parent = column.inheritedFrom && lookup.column(column.inheritedFrom);
  if (!parent) return [];
  const value = columnDefaultSql(lookup, table, column);
  const inherited = columnDefaultSql(lookup, lookup.tableOfColumn(parent.id) ?? table, parent);
  return [
    ...(value === inherited ? [] : [defaultAction(column, value)]),
    ...(parent.nullable && !column.nullable ? [`ALTER COLUMN ${quoteName(column.name)} SET NOT NULL`] : []),
  ];
}

/** What `CREATE TABLE` cannot say about a table and its columns. */
export function tableSettings(lookup: Lookup, table: Table): string[] {
  const replica = table.options?.[REPLICA_IDENTITY]?.toUpperCase();
  return [
    ...table.columns.flatMap((column) => [...overrides(lookup, table, column), ...columnSettings(column)]),
    ...(replica === "FULL" || replica === "NOTHING" ? [`REPLICA IDENTITY ${replica}`] : []),
    ...(table.rowSecurity ? ["ENABLE ROW LEVEL SECURITY"] : []),
    ...(table.forceRowSecurity ? ["FORCE ROW LEVEL SECURITY"] : []),
  ].map((action) => alterTable(lookup, table, action));
}
