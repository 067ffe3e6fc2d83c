import type { Lookup } from "@/lib/schema/lookup";
import type { Column, SqlText, Table } from "@/lib/schema/model";
import { dialectOf, quotingOf, type Provider } from "./providers";
import { argument, mainArgument, textOf, type Value } from "./syntax/tree";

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

const NUMBER_KINDS = ["smallint", "integer", "bigint", "real", "double", "decimal"];
const TEXT_KINDS = ["text", "varchar", "char", "uuid", "date", "time", "timestamp", "timestamptz"];

/** Nothing where the value is not of the column's type. */
function operandOf({ provider, lookup }: Site, { type, array }: Column, value: Value): SqlText[number] | undefined {
  const text = textOf(value) ?? "";
  if (array) return undefined;
  if (type.kind === "enum") {
    const match = lookup.enum(type.enumId)?.values.find((it) => (it.fieldName ?? it.name) === text);
    return match && { kind: "enumValue", id: match.id };
  }
  if (value.kind === "number") return NUMBER_KINDS.includes(type.kind) ? text : undefined;
  if (value.kind === "string") return TEXT_KINDS.includes(type.kind) ? quotingOf(provider).quoteText(text) : undefined;
  if (type.kind !== "boolean" || (text !== "true" && text !== "false")) return undefined;
  return provider.id === "sqlserver" ? String(Number(text === "true")) : text;
}

function comparison(site: Site, column: Column, condition: Value): SqlText | undefined {
  const negated = condition.kind === "object" ? argument(condition, "not") : undefined;
  const value = negated ?? condition;
  if (value.kind === "word" && value.text === "null") return [negated ? " IS NOT NULL" : " IS NULL"];
  const operand = operandOf(site, column, value);
  return operand === undefined ? undefined : [negated ? " != " : " = ", operand];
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
