import type { ColumnType, Id, SqlText } from "@/lib/schema/model";
import { isMysql } from "../../ddl/engine";
import { StatementError } from "../../ddl/text/token";
import { isIntegerType, isNumberType, isTextType, NUMBER_TEXT } from "../../ddl/values";
import type { Dialect } from "../../dialect";

/** A `literal` is a string that takes the type of what it meets, and a `condition` is the result of a comparison. */
export type TermType =
  "integer" | "number" | "text" | "time" | "uuid" | "enum" | "boolean" | "condition" | "literal" | "null" | "other";

/** How tightly a term holds together, loosest first. */
export const BINDING = { or: 1, and: 2, not: 3, comparison: 4, sum: 5, product: 6, whole: 7 } as const;

/** Part of an expression, already in the target's SQL. Types are followed because PostgreSQL mixes none of them. */
export interface Term {
  sql: SqlText;
  type: TermType;
  binding: number;
  /** The text of a string or a number. */
  value?: string;
  enumId?: Id;
}

const MOMENT = /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])([ T]\d\d:\d\d(:\d\d(\.\d+)?)?)?$/;

/** A date, or a moment in UTC, as every engine reads it. */
export function plainMoment(text: string): string | undefined {
  const local = text.replace(/(?<=:\d\d(\.\d{1,9})?)(Z|\+00(:00)?)$/, "");
  return MOMENT.test(local) ? local : undefined;
}

export function refuse(what: string): never {
  throw new StatementError(what);
}

export function termTypeOf(type: ColumnType): TermType {
  if (isNumberType(type)) return isIntegerType(type) ? "integer" : "number";
  if (isTextType(type)) return "text";
  if (type.kind === "boolean" || type.kind === "uuid" || type.kind === "enum") return type.kind;
  return type.kind === "date" || type.kind === "timestamp" || type.kind === "timestamptz" ? "time" : "other";
}

export function term(type: TermType, binding: number, ...parts: (string | SqlText)[]): Term {
  const sql: SqlText = [];
  for (const part of parts.flat()) {
    const last = sql.at(-1);
    if (typeof part === "string" && typeof last === "string") sql[sql.length - 1] = last + part;
    else if (part) sql.push(part);
  }
  return { type, binding, sql };
}

/** The term's SQL, in brackets unless it holds together at least this tightly. */
export function held({ sql, binding }: Term, least: number): SqlText {
  return binding >= least ? sql : ["(", ...sql, ")"];
}

export function joined(items: readonly SqlText[], separator: string): SqlText {
  return items.flatMap((item, at) => (at ? [separator, ...item] : item));
}

export function call(type: TermType, name: string, items: readonly Term[]): Term {
  return term(
    type,
    BINDING.whole,
    `${name}(`,
    joined(
      items.map(({ sql }) => sql),
      ", ",
    ),
    ")",
  );
}

export function numberTerm(text: string): Term {
  const binding = text.startsWith("-") ? BINDING.product : BINDING.whole;
  return { ...term(/^[+-]?\d+$/.test(text) ? "integer" : "number", binding, text), value: text };
}

export function isNumeric({ type }: Term): boolean {
  return type === "integer" || type === "number";
}

export function truth(to: Dialect, isTrue: boolean): Term {
  const [no, yes] = to.id === "sqlserver" ? ["0", "1"] : ["FALSE", "TRUE"];
  return { ...term("boolean", BINDING.whole, isTrue ? yes : no), value: String(isTrue) };
}

/** SQL Server has no boolean values, and PostgreSQL takes no number for one. */
export function asCondition(to: Dialect, item: Term): Term {
  if (item.type === "condition" || (item.type === "boolean" && to.id !== "sqlserver")) return item;
  if (item.type === "boolean") return term("condition", BINDING.comparison, held(item, BINDING.sum), " = 1");
  return isNumeric(item)
    ? term("condition", BINDING.comparison, held(item, BINDING.sum), " <> 0")
    : refuse("a value used as a condition");
}

export function asValue(to: Dialect, item: Term): Term {
  if (item.type !== "condition") return item;
  if (to.id !== "sqlserver") return { ...item, type: "boolean" };
  return term(
    "boolean",
    BINDING.whole,
    "CASE WHEN ",
    item.sql,
    " THEN 1 WHEN NOT ",
    held(item, BINDING.whole),
    " THEN 0 END",
  );
}

export function asText(to: Dialect, item: Term): Term {
  if (item.type === "text" || item.type === "literal" || item.type === "null") return item;
  if (item.type === "enum" && to.id !== "postgresql") return item;
  if (item.type !== "integer")
    return refuse(`${item.type === "other" ? "such a value" : `a ${item.type}`} used as text`);
  const name = isMysql(to.id) ? "char" : to.id === "sqlserver" ? "nvarchar(20)" : "text";
  return term("text", BINDING.whole, "CAST(", item.sql, ` AS ${name})`);
}

/** The term as a value of the model's type. */
export function asType(
  to: Dialect,
  given: Term,
  model: Pick<Term, "type" | "enumId">,
  enumValues: (id: Id) => string[],
): Term {
  const item = asValue(to, given);
  const { type, value = "" } = item;
  const wantsNumber = model.type === "integer" || model.type === "number";
  if (type === "null" || (isNumeric(item) && wantsNumber)) return item;
  if (type === model.type && type !== "other" && item.enumId === model.enumId) return item;
  if (model.type === "boolean" && /^[01]$/.test(value)) return truth(to, value === "1");
  if (type === "boolean" && wantsNumber && value) return term("integer", BINDING.whole, value === "true" ? "1" : "0");
  if (type === "literal") {
    if (wantsNumber && NUMBER_TEXT.test(value)) return numberTerm(value);
    const isMember = model.type === "enum" && enumValues(model.enumId ?? "").includes(value);
    if (model.type === "text" || isMember) return item;
    const moment = model.type === "time" ? plainMoment(value) : undefined;
    if (moment) return { ...item, sql: [to.quoteText(moment)] };
  }
  return refuse("a mix of types");
}
