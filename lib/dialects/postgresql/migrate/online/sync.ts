import type { Lookup } from "@/lib/schema/lookup";
import type { Column, Table } from "@/lib/schema/model";
import { quoteName, quoteText } from "../../quoting";
import { defaultSql } from "../../write/columns";
import { nameOf } from "../../write/spelling";
import { castExpression } from "../conversion";
import { withoutTrailingComment } from "../statements";
import { dollarQuoted, indented, passingName } from "./blocks";

/** SQL over one row, and the columns that it knows under each name. */
export interface RowExpression {
  sql: string;
  reads: ReadonlyMap<string, Column>;
}

/** A column that a trigger gives its value, until the contract phase. */
export interface SyncedColumn {
  column: Column;
  /** The column that it will replace. `isPublic`: it has its final name already, so new code writes to it. */
  copies?: { original: Column; using?: RowExpression; isPublic: boolean };
  /** What takes the place of a null, and the columns whose change makes it stale. */
  fill?: { value: RowExpression; staleAfter: Column[]; isRequired: boolean };
}

export interface SyncedTable {
  table: Table;
  columns: SyncedColumn[];
  /** The table's own triggers that an update fires. */
  triggerNames: string[];
}

/** Triggers fire in the order of their names, and this one has to see what the others leave. */
const TRIGGER = "zz_schemawright_sync";
const BACKFILLED = quoteText("backfilled");

const fresh = ({ name }: Column): string => `NEW.${quoteName(name)}`;
/** As text, since not every type has an equality. */
const differs = (first: string, second: string): string => `${first}::text IS DISTINCT FROM ${second}::text`;
const hasChanged = (column: Column): string => differs(fresh(column), `OLD.${quoteName(column.name)}`);

function functionOf(lookup: Lookup, { id, name, namespaceId }: Table): string {
  return `${nameOf(lookup, { name: passingName(name, "sync", id), namespaceId })}()`;
}

function evaluated({ sql, reads }: RowExpression, table: Table): string {
  const expression = withoutTrailingComment(sql);
  if (reads.size === 0) return expression;
  const row = [...reads].map(([name, column]) => `${fresh(column)} AS ${quoteName(name)}`);
  return `(SELECT ${expression} FROM (SELECT ${row.join(", ")}) AS ${quoteName(table.name)})`;
}

/** The value of `from`, fit to be assigned to `to`. `value` is how the statement names it. */
export function converted(lookup: Lookup, from: Column, to: Column, value = quoteName(from.name)): string {
  return castExpression(from, to, lookup, lookup, value) ?? value;
}

function copying(lookup: Lookup, table: Table, { column, copies }: SyncedColumn): string[] {
  if (!copies) return [];
  const { original, using, isPublic } = copies;
  if (using) return [`${fresh(column)} := ${evaluated(using, table)};`];
  const untouched = `(${defaultSql(lookup, column) ?? "NULL"})`;
  const isInserted = column.default
    ? `${fresh(column)} IS DISTINCT FROM ${untouched}`
    : `num_nonnulls(${fresh(column)}) = 1`;
  // Even a hidden copy is written to, by the actions of the foreign keys on it.
  const isUpdated = `TG_OP = 'UPDATE' AND ${hasChanged(column)} AND NOT (${hasChanged(original)})`;
  return [
    `IF ${isPublic ? `(TG_OP = 'INSERT' AND ${isInserted})\n    OR (${isUpdated})` : isUpdated} THEN`,
    `  ${fresh(original)} := ${converted(lookup, column, original, fresh(column))};`,
    "ELSE",
    `  ${fresh(column)} := ${converted(lookup, original, column, fresh(original))};`,
    "END IF;",
  ];
}

function filling(table: Table, { column, fill }: SyncedColumn): string[] {
  if (!fill) return [];
  const old = `OLD.${quoteName(column.name)}`;
  // An update that empties an optional column means it.
  const isEmpty = `${fresh(column)} IS NULL${fill.isRequired ? "" : ` AND ${old} IS NULL`}`;
  const sources = fill.staleAfter.map(hasChanged).join(" OR ");
  const isStale = sources && ` OR (TG_OP = 'UPDATE' AND NOT (${hasChanged(column)}) AND (${sources}))`;
  return [`IF ${isEmpty}${isStale} THEN`, `  ${fresh(column)} := ${evaluated(fill.value, table)};`, "END IF;"];
}

export function createSync(lookup: Lookup, { table, columns }: SyncedTable): string[] {
  const body = columns.flatMap((synced) => [...copying(lookup, table, synced), ...filling(table, synced)]);
  const source = dollarQuoted(["#variable_conflict use_column", "BEGIN", ...indented([...body, "RETURN NEW;"]), "END"]);
  const [name, routine] = [nameOf(lookup, table), functionOf(lookup, table)];
  return [
    `CREATE FUNCTION ${routine} RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS ${source};`,
    `CREATE TRIGGER ${TRIGGER} BEFORE INSERT OR UPDATE ON ${name} FOR EACH ROW EXECUTE FUNCTION ${routine};`,
    // Rows that arrive by logical replication need it too.
    `ALTER TABLE ${name} ENABLE ALWAYS TRIGGER ${TRIGGER};`,
  ];
}

export function dropSync(lookup: Lookup, { table }: SyncedTable): string[] {
  return [`DROP TRIGGER ${TRIGGER} ON ${nameOf(lookup, table)};`, `DROP FUNCTION ${functionOf(lookup, table)};`];
}

/** A finished backfill leaves its mark on the trigger's function, which goes when the function does. */
export function markBackfill(lookup: Lookup, { table }: SyncedTable, isDone: boolean): string {
  return `COMMENT ON FUNCTION ${functionOf(lookup, table)} IS ${isDone ? BACKFILLED : "NULL"};`;
}

export function isBackfilled(lookup: Lookup, { table }: SyncedTable): string {
  return `obj_description(to_regprocedure(${quoteText(functionOf(lookup, table))}), 'pg_proc') = ${BACKFILLED}`;
}

/** Whether the row `t` still waits for the trigger. */
export function isPending({ column, copies, fill }: SyncedColumn): string {
  const name = `t.${quoteName(column.name)}`;
  if (!copies || copies.using || (fill && !column.default)) return `${name} IS NULL`;
  const original = `t.${quoteName(copies.original.name)}`;
  return column.default
    ? `(${differs(name, original)} OR ${name} IS NULL)`
    : `(${name} IS NULL AND num_nonnulls(${original}) = 1)`;
}
