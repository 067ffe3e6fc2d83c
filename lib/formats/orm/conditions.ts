import { isMysql } from "@/lib/dialects/ddl/engine";
import { isNumberType, isTextType } from "@/lib/dialects/ddl/values";
import { is, tokenize, type Token } from "@/lib/dialects/postgresql/lexer";
import { quoteText } from "@/lib/dialects/postgresql/quoting";
import { renderSql } from "@/lib/dialects/sql-text";
import type { SqlText } from "@/lib/schema/model";
import { isPlainNumber } from "./fields";
import type { Constant, Field, Model, View } from "./model";

export type Operator = "<" | "<=" | ">" | ">=" | "=" | "<>";

/** One of the conditions that a check or an index's predicate joins with `AND`. */
export type Term = { field: Field } & (
  | { kind: "compare"; operator: Operator; value: Constant }
  | { kind: "compareFields"; operator: Operator; other: Field }
  | { kind: "length"; operator: Operator; length: number }
  | { kind: "oneOf"; values: Constant[] }
  | { kind: "null"; isNull: boolean }
);

/** A token as one letter of a shape: `f` a field, `v` a value, `o` an operator, and a capital for a keyword. */
interface Sign {
  letter: string;
  text: string;
  field?: Field;
  value?: Constant;
}

const KEYWORDS = new Map(
  Object.entries({ and: "A", between: "B", in: "I", is: "S", not: "N", null: "U", any: "Y", ",": "," }),
);
const SHAPE = /(fBvAv|fov|fof|Lfov|fIv(?:,v)*|foYv(?:,v)*|fSN?U|N?f)(?:A|$)/y;
/** Casts that PostgreSQL adds when it prints an expression, and that change no value. */
const HARMLESS_CAST = /^(text|bpchar|character|varchar|numeric|double|bigint)$/;

function signOf(view: View, model: Model, { kind, value }: Token, previous?: Token): Sign {
  const sign = (letter: string, more?: Partial<Sign>): Sign => ({ letter, text: value, ...more });
  if (kind === "number" && isPlainNumber(value)) {
    return sign("v", { value: { kind: "number", text: is(previous, "-") ? `-${value}` : value } });
  }
  if (kind === "string") return value.includes("\\") ? sign("?") : sign("v", { value: { kind: "text", text: value } });
  if (kind !== "name") {
    if (/^(true|false)$/.test(value)) return sign("v", { value: { kind: "boolean", text: value } });
    if (/^([<>]=?|=|<>|!=)$/.test(value)) return sign("o", { text: value === "!=" ? "<>" : value });
    // MySQL's `length` counts bytes.
    const isLength = /^char(acter)?_length$/.test(value) || (value === "length" && !isMysql(view.dialect.id));
    return sign(isLength ? "L" : (KEYWORDS.get(value) ?? "?"));
  }
  const field = model.fields.find(({ column }) => column.name === value);
  return field && !field.column.array ? sign("f", { field }) : sign("?");
}

/** Brackets are dropped: among terms that only `AND` joins, they change nothing. */
function signsOf(view: View, model: Model, sql: SqlText): Sign[] {
  const quoting = { quoteText, quoteName: (name: string) => `"${name.replaceAll('"', '""')}"` };
  const tokens = tokenize(renderSql(quoting, view.lookup, sql));
  const signs: Sign[] = [];
  for (let at = 0, token = tokens[0]; token; token = tokens[++at]) {
    const last = signs.at(-1);
    if (is(token, "::") && (last?.letter === "v" || HARMLESS_CAST.test(tokens[at + 1]?.value ?? ""))) {
      for (at++; is(tokens[at + 1], ".", "varying", "precision");) at += is(tokens[at + 1], ".") ? 2 : 1;
      continue;
    }
    const isSign = is(token, "-") && tokens[at + 1]?.kind === "number" && last?.letter !== "v" && last?.letter !== "f";
    if (!isSign && !is(token, "(", ")", "[", "]", "array")) signs.push(signOf(view, model, token, tokens[at - 1]));
  }
  return signs;
}

/** The value in the field's own type. Nothing where only the database could convert it. */
function fitted({ column: { type }, enum: item }: Field, { kind, text }: Constant): Constant | undefined {
  if (item) {
    const member = item.members.find(({ value }) => value.name === text);
    return member && { kind: "member", text, member };
  }
  if (isNumberType(type)) return isPlainNumber(text) ? { kind: "number", text } : undefined;
  if (type.kind === "boolean") return kind === "boolean" ? { kind, text } : undefined;
  return isTextType(type) && kind === "text" ? { kind, text } : undefined;
}

function termsFor(shape: string, signs: Sign[]): (Term | undefined)[] {
  const [field, other] = signs.flatMap((sign) => sign.field ?? []);
  if (!field) return [undefined];
  const given = signs.flatMap((sign) => sign.value ?? []);
  const values = given.flatMap((value) => fitted(field, value) ?? []);
  const operator = (signs.find(({ letter }) => letter === "o")?.text ?? "=") as Operator;
  const compare = (sign: Operator, value: Constant | undefined): Term | undefined =>
    value && { kind: "compare", field, operator: sign, value };
  if (other) return [{ kind: "compareFields", field, operator, other }];
  if (shape.startsWith("L")) {
    const isCount = /^\d{1,9}$/.test(given[0]?.text ?? "") && isTextType(field.column.type);
    return [isCount ? { kind: "length", field, operator, length: Number(given[0]?.text) } : undefined];
  }
  if (shape.startsWith("fS")) return [{ kind: "null", field, isNull: shape === "fSU" }];
  if (values.length < given.length) return [undefined];
  if (shape.startsWith("fB")) return [compare(">=", values[0]), compare("<=", values[1])];
  if (/^f(I|oY)/.test(shape)) return [operator === "=" ? { kind: "oneOf", field, values } : undefined];
  return [compare(operator, values[0] ?? fitted(field, { kind: "boolean", text: String(shape === "f") }))];
}

/** A condition as plain terms that must all hold. Nothing for any other condition, and never a guess. */
export function termsOf(view: View, model: Model, sql: SqlText): Term[] | undefined {
  const signs = signsOf(view, model, sql);
  const shapes = signs.map(({ letter }) => letter).join("");
  // `NOT (a AND b)` has lost its brackets.
  if (/(^|A)Nf./.test(shapes)) return undefined;
  const terms: (Term | undefined)[] = [];
  for (let at = 0; at < shapes.length; at = SHAPE.lastIndex) {
    SHAPE.lastIndex = at;
    const shape = SHAPE.exec(shapes)?.[1];
    if (!shape) return undefined;
    terms.push(...termsFor(shape, signs.slice(at, at + shape.length)));
  }
  return terms.length > 0 && terms.every((term) => term !== undefined) ? terms : undefined;
}
