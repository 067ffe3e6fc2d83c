import type { Column, Id, SourceObject, Table } from "@/lib/schema/model";
import { passingName } from "../../ddl/migrate/batches";
import { valueRenaming } from "../../ddl/migrate/enum-values";
import { tokensOf } from "../../ddl/text/lexer";
import { textOf, type Token } from "../../ddl/text/token";
import { keyParts } from "../../ddl/values";
import type { Speller } from "../../ddl/write/speller";
import type { ScriptPlan, StepOf } from "../../migration";
import { columnDefault, columnType, createTable } from "../statements";
import type { Checks } from "./checks";

export interface Rebuild {
  plan: ScriptPlan;
  speller: Speller;
  checks: Checks;
  /** Its columns have their new names by now. */
  old: Table;
  fresh: Table;
  fills: readonly StepOf<"fill">[];
}

const isCounted = ({ columns }: Table): boolean => columns.some((column) => column.default?.kind === "autoIncrement");

function rowidColumnOf(speller: Speller, table: Table): Id | undefined {
  const [only, another] = table.primaryKey && !table.options?.withoutRowid ? keyParts(table.primaryKey) : [];
  const column = table.columns.find(({ id }) => only?.kind === "column" && id === only.columnId);
  const isRowid = column && !another && !only?.descending && /^integer$/i.test(columnType(speller, table, column));
  return isRowid ? column.id : undefined;
}

/** A full-text index, or the application, may know rows by a rowid that no column holds. */
function carriesRowid({ speller, old, fresh }: Rebuild): boolean {
  const hasPlainRowid = ({ options, columns }: Table): boolean =>
    !options?.withoutRowid && !columns.some(({ name }) => name.toLowerCase() === "rowid");
  return hasPlainRowid(old) && hasPlainRowid(fresh) && !rowidColumnOf(speller, fresh);
}

/** A mistyped name in double quotes would fill every row with that name. In backticks it is an error. */
function withStrictNames(sql: string): string {
  const strict = (token: Token): Token =>
    token.kind === "name" ? { ...token, raw: `\`${token.value.replaceAll("`", "``")}\`` } : token;
  return textOf(tokensOf(sql, "sqlite").map(strict));
}

function copyRows(rebuild: Rebuild, copy: string): string {
  const { plan, speller, old, fresh, fills } = rebuild;
  const { engine, quote } = speller;
  const table = quote(fresh.name);
  const earlier = new Map(old.columns.map((column) => [column.id, column]));
  // With its table, since a lone name in double quotes that matches no column is silently a string.
  const own = ({ name }: Column): string => `${table}.${quote(name)}`;
  const given = ({ id }: Column): string | undefined => {
    const sql = plan.using.get(id);
    return sql === undefined ? undefined : withStrictNames(`(${sql})`);
  };

  // A new column that an expression reads is first added to the old rows, by a query around them.
  const expressions = fresh.columns.flatMap((column) => given(column) ?? []);
  const named = new Set(expressions.flatMap((sql) => tokensOf(sql, "sqlite").map(({ value }) => value.toLowerCase())));
  const fillOrder = new Map(fills.map(({ object }, at) => [object.id, at + 1]));
  const early = fresh.columns
    .filter(({ id, name, generated }) => !earlier.has(id) && !generated && named.has(name.toLowerCase()))
    .sort((first, second) => (fillOrder.get(first.id) ?? 0) - (fillOrder.get(second.id) ?? 0));
  const rowid = carriesRowid(rebuild);
  const source = early.reduce((inner, column, at) => {
    const value = given(column) ?? columnDefault(speller, column) ?? "NULL";
    return `(SELECT ${rowid && at === 0 ? "rowid AS rowid, " : ""}*, ${value} AS ${quote(column.name)} FROM ${inner}) AS ${table}`;
  }, table);

  const nullFills = new Set(fills.filter(({ rows }) => rows === "null").map(({ object }) => object.id));
  const valueOf = (column: Column): string | undefined => {
    const before = earlier.get(column.id);
    if (!before) return early.includes(column) ? own(column) : given(column);
    const kept = valueRenaming(engine, before, column, own(column)) ?? own(column);
    if (!nullFills.has(column.id)) return given(column) ?? kept;
    const fallback = given(column) ?? columnDefault(speller, column);
    return fallback === undefined ? kept : `coalesce(${kept}, ${fallback})`;
  };
  const pairs = fresh.columns.flatMap((column) => {
    const value = column.generated ? undefined : valueOf(column);
    return value === undefined ? [] : [[quote(column.name), value]];
  });
  if (rowid) pairs.unshift(["rowid", "rowid"]);
  // Rows must come across even when none of their values does.
  const first = fresh.columns.find(({ generated }) => !generated);
  if (pairs.length === 0 && first) pairs.push([quote(first.name), columnDefault(speller, first) ?? "NULL"]);
  const [names, values] = [0, 1].map((side) => pairs.map((pair) => pair[side]).join(", "));
  // OR ABORT overrules a constraint's own ON CONFLICT, which would skip or replace rows.
  return `INSERT OR ABORT INTO ${quote(copy)} (${names})\n  SELECT ${values} FROM ${source}`;
}

/** Creates the new table, copies the rows, drops the old one and takes its name. Its indexes and triggers are gone. */
export function rebuildTable(rebuild: Rebuild): string[] {
  const { speller, checks, old, fresh } = rebuild;
  const { quote, engine } = speller;
  const copy = passingName(fresh, "new");
  const countOf = (name: string): string => `(SELECT count(*) FROM ${quote(name)})`;
  const counter = `SELECT ${engine.quoteText(copy)}, seq FROM sqlite_sequence WHERE name = ${engine.quoteText(fresh.name)} COLLATE NOCASE`;
  return [
    createTable(speller, fresh, copy),
    // The counter can be ahead of the rows, and the ids of deleted rows must not be given out again.
    ...(isCounted(old) && isCounted(fresh) ? [`INSERT INTO sqlite_sequence (name, seq)\n  ${counter}`] : []),
    copyRows(rebuild, copy),
    checks.require("all_rows_copied", `${countOf(copy)} = ${countOf(fresh.name)}`),
    `DROP TABLE ${quote(fresh.name)}`,
    // Otherwise the rename is refused for each view or trigger that names the table, which is missing at this moment.
    "PRAGMA legacy_alter_table = ON",
    `ALTER TABLE ${quote(copy)} RENAME TO ${quote(fresh.name)}`,
    "PRAGMA legacy_alter_table = OFF",
  ];
}

export function standingTriggers({ before, rebuilt }: ScriptPlan, triggers: readonly SourceObject[]): SourceObject[] {
  return triggers.filter(({ id }) => before.source(id) && !rebuilt.has(id));
}
