import type { Lookup } from "@/lib/schema/lookup";
import type { Column, SqlText, Table } from "@/lib/schema/model";
import { dialectOf, quotingOf, type Provider } from "./providers";
import { argument, mainArgument, type Value } from "./syntax/tree";

/** The table that a default or a predicate belongs to. */
export interface Site {
  provider: Provider;
  lookup: Lookup;
  table: Table;
  /** Hears of SQL that is kept as plain text because it could not be parsed. */
  onUnparsed?: (cause: string) => void;
}

export function readSql({ provider, lookup, table, onUnparsed }: Site, text: string): SqlText {
  const parsed = dialectOf(provider)?.parseExpression(text, table, lookup);
  if (parsed?.ok) return parsed.value;
  if (parsed) onUnparsed?.(parsed.problems[0]?.message ?? "");
  return [text];
}

function comparison({ provider, lookup }: Site, column: Column, value: Value): SqlText | undefined {
  const negated = value.kind === "object" ? argument(value, "not") : undefined;
  const operand = negated ?? value;
  const operator = negated ? " != " : " = ";
  if (operand.kind === "number") return [operator + operand.text];
  if (operand.kind === "word" && operand.text === "null") return [negated ? " IS NOT NULL" : " IS NULL"];
  if (operand.kind !== "string" && operand.kind !== "word") return undefined;
  if (column.type.kind === "enum") {
    const match = lookup.enum(column.type.enumId)?.values.find((it) => (it.fieldName ?? it.name) === operand.text);
    if (match) return [operator, { kind: "enumValue", id: match.id }];
  }
  if (operand.kind === "string") return [operator + quotingOf(provider).quoteText(operand.text)];
  if (operand.text !== "true" && operand.text !== "false") return undefined;
  return [operator + (provider.id === "sqlserver" ? String(Number(operand.text === "true")) : operand.text)];
}

/** An index's `where`: `raw("...")` or `{ deletedAt: null }`. Nothing where it is neither, or names no field. */
export function readPredicate(
  site: Site,
  value: Value,
  columnOf: (fieldName: string) => Column | undefined,
): SqlText | undefined {
  if (value.kind === "call" && value.text === "raw") {
    const sql = mainArgument(value, "");
    return sql?.kind === "string" ? readSql(site, sql.text) : undefined;
  }
  if (value.kind !== "object" || value.args.length === 0) return undefined;
  const sql: SqlText = [];
  for (const { key = "", value: condition } of value.args) {
    const column = columnOf(key);
    const test = column && comparison(site, column, condition);
    if (!column || !test) return undefined;
    if (sql.length > 0) sql.push(" AND ");
    sql.push({ kind: "column", id: column.id }, ...test);
  }
  return sql;
}
