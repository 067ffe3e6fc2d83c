// What each engine needs around the inserts: a transaction, a way through circles, and its counters moved on.
import type { Dialect } from "@/lib/dialects/dialect";
import { qualifiedName, renderSql } from "@/lib/dialects/sql-text";
import type { DialectId } from "@/lib/schema/kinds";
import { groupBy, type Lookup } from "@/lib/schema/lookup";
import type { Column, Sequence, Table } from "@/lib/schema/model";
import { insertStatement, tableSql } from "./insert";
import { rootOf } from "./partitions";
import type { Seed, SeededTable } from "./rows";

/** SQL Server takes no more than a thousand rows in one statement. */
const ROWS_PER_STATEMENT = 500;

const MYSQL_OPENING = ["SET NAMES utf8mb4;", "SET time_zone = '+00:00';", "START TRANSACTION;"];
export const OPENINGS: Record<DialectId, string[]> = {
  postgresql: ["BEGIN;"],
  mysql: MYSQL_OPENING,
  mariadb: MYSQL_OPENING,
  sqlite: ["BEGIN;"],
  sqlserver: ["SET XACT_ABORT ON;", "SET QUOTED_IDENTIFIER ON;", "BEGIN TRANSACTION;"],
};

const isCounter = ({ default: value }: Column): boolean =>
  value?.kind === "autoIncrement" || value?.kind === "identity";

function inserts(dialect: Dialect, lookup: Lookup, seeded: SeededTable): string[] {
  const statements = Array.from({ length: Math.ceil(seeded.rows.length / ROWS_PER_STATEMENT) }, (_, at) =>
    insertStatement(lookup, {
      ...seeded,
      rows: seeded.rows.slice(at * ROWS_PER_STATEMENT, (at + 1) * ROWS_PER_STATEMENT),
    }),
  );
  if (dialect.id !== "sqlserver" || !seeded.columns.some(isCounter)) return statements;
  const setting = `SET IDENTITY_INSERT ${tableSql(lookup, seeded.table)}`;
  return [`${setting} ON;`, ...statements, `${setting} OFF;`];
}

/** The statements that fill one table, or the tables of one circle. */
export function fillStatements(dialect: Dialect, lookup: Lookup, tables: readonly SeededTable[]): string[] {
  const plain = (): string[] => tables.flatMap((seeded) => inserts(dialect, lookup, seeded));
  if (tables.length === 1) return plain();
  const names = tables.map(({ table }) => tableSql(lookup, table));
  switch (dialect.id) {
    case "postgresql": {
      // Foreign keys are checked when a statement ends, deferrable or not.
      const [last, ...others] = tables.map((seeded) => insertStatement(lookup, seeded)).reverse();
      return [
        `WITH ${others
          .reverse()
          .map((sql, at) => `step_${at + 1} AS (\n${sql.slice(0, -1)}\n)`)
          .join(", ")}\n${last}`,
      ];
    }
    case "sqlite":
      return ["PRAGMA defer_foreign_keys = ON;", ...plain()];
    case "sqlserver":
      return [
        ...names.map((name) => `ALTER TABLE ${name} NOCHECK CONSTRAINT ALL;`),
        ...plain(),
        ...names.map((name) => `ALTER TABLE ${name} WITH CHECK CHECK CONSTRAINT ALL;`),
      ];
    default:
      return ["SET FOREIGN_KEY_CHECKS = 0;", ...plain(), "SET FOREIGN_KEY_CHECKS = 1;"];
  }
}

export function inCircles(tables: readonly SeededTable[]): SeededTable[][] {
  return [...groupBy(tables, ({ table, circle }) => circle ?? table.id).values()];
}

/** Triggers would add, change or refuse rows. They are off while the rows load, as they are in a restore. */
export function triggerSwitches(
  dialect: Dialect,
  lookup: Lookup,
  { tables, updates }: Seed,
): { off: string[]; on: string[] } {
  const filled = new Set(tables.map(({ table }) => table));
  const updated = new Set(updates.map(({ table }) => table));
  const switches = lookup.design.sources.flatMap(({ kind, name, sql, onId = "", followUps = [] }) => {
    const table = lookup.table(onId);
    if ((kind !== "trigger" && kind !== "rule") || !table || !filled.has(rootOf(lookup, table))) return [];
    const events = updated.has(rootOf(lookup, table)) ? /\b(INSERT|UPDATE)\b/i : /\bINSERT\b/i;
    if (!events.test(renderSql(dialect, lookup, sql))) return [];
    const settings = followUps
      .map((text) => `${renderSql(dialect, lookup, text)};`)
      .filter((text) => /^(ALTER TABLE|DISABLE)\b/i.test(text));
    const set = (state: string): string =>
      `ALTER TABLE ${tableSql(lookup, table)} ${state} ${kind.toUpperCase()} ${dialect.quoteName(name)};`;
    return { off: set("DISABLE"), on: [set("ENABLE"), ...settings] };
  });
  if (switches.length === 0 || (dialect.id !== "postgresql" && dialect.id !== "sqlserver")) return { off: [], on: [] };
  // PostgreSQL does not alter a table that has checks pending.
  const pending = dialect.id === "postgresql" ? ["SET CONSTRAINTS ALL IMMEDIATE;"] : [];
  return { off: switches.map(({ off }) => off), on: [...pending, ...switches.flatMap(({ on }) => on)] };
}

interface Counted {
  table: Table;
  column: Column;
  sequence?: Sequence;
  values: bigint[];
}

function countedColumns(lookup: Lookup, tables: readonly SeededTable[]): Counted[] {
  return tables.flatMap(({ table, columns, rows }) =>
    columns.flatMap((own, at): Counted[] => {
      // An inherited column draws on its parent's counter.
      const line = new Set([own]);
      for (const { inheritedFrom = "" } of line) line.add(lookup.column(inheritedFrom) ?? own);
      const column = (own.default?.kind === "autoIncrement" && [...line].at(-1)) || own;
      const sequence = column.default?.kind === "sequence" ? lookup.sequence(column.default.sequenceId) : undefined;
      if (!sequence && !isCounter(column)) return [];
      const values = rows.flatMap((row) => (/^-?\d+$/.test(row[at] ?? "") ? BigInt(row[at] ?? 0) : []));
      return [{ table: lookup.tableOfColumn(column.id) ?? table, column, sequence, values }];
    }),
  );
}

/** Moves each sequence past the rows. The engines' own counters, except PostgreSQL's, move by themselves. */
export function counterStatements(dialect: Dialect, lookup: Lookup, tables: readonly SeededTable[]): string[] {
  const groups = groupBy(countedColumns(lookup, tables), ({ sequence, column }) => sequence ?? column);
  return [...groups.values()].flatMap((users) => {
    const [{ table, column, sequence }] = users as [Counted];
    const { increment = "1", min, max } = sequence ?? (column.default?.kind === "identity" ? column.default : {});
    const step = BigInt(increment);
    const inRange = (value: bigint): boolean =>
      value >= BigInt(min ?? (step > 0 ? 1 : value)) && value <= BigInt(max ?? (step < 0 ? -1 : value));
    const values = users.flatMap((user) => user.values).filter(inRange);
    if (values.length === 0) return [];
    const last = values.reduce((furthest, value) => (value * step > furthest * step ? value : furthest));
    const name = sequence && qualifiedName(dialect, lookup, sequence);
    if (dialect.id === "postgresql") {
      const owned = `pg_get_serial_sequence(${dialect.quoteText(tableSql(lookup, table))}, ${dialect.quoteText(column.name)})`;
      return `SELECT setval(${name ? dialect.quoteText(name) : owned}, ${last});`;
    }
    if (!name) return [];
    return dialect.id === "sqlserver"
      ? `ALTER SEQUENCE ${name} RESTART WITH ${last + step};`
      : `DO SETVAL(${name}, ${last});`;
  });
}
