// What a client may send for a row, as JSON: the part of a model that validators are written from.
import { isIntegerType, isTextType } from "@/lib/dialects/ddl/values";
import { cached } from "@/lib/schema/lookup";
import { termsOf, type Operator, type Term } from "./conditions";
import { isComputed, isDefaulted, lengthOf } from "./fields";
import type { Constant, Field, Model, View } from "./model";

export type Bound = Exclude<Operator, "=" | "<>">;

export type Rule =
  | { kind: "bound"; operator: Bound; text: string }
  | { kind: "length"; operator: "<=" | ">="; length: number }
  | { kind: "oneOf"; values: Constant[] }
  | { kind: "differs"; value: Constant };

export const BOUND_WORDS: Record<Bound, string> = {
  "<": "less than",
  "<=": "at most",
  ">": "greater than",
  ">=": "at least",
};

const BITS = new Map(Object.entries({ tinyint: 8, smallint: 16, mediumint: 24, int: 32, integer: 32 }));

function lengthRules(operator: Operator, length: number): Rule[] | undefined {
  const most = (limit: number): Rule => ({ kind: "length", operator: "<=", length: limit });
  const least = (limit: number): Rule => ({ kind: "length", operator: ">=", length: limit });
  if (operator === "<>") return length === 0 ? [least(1)] : undefined;
  if (operator === "=") return [least(length), most(length)];
  return operator.startsWith("<")
    ? [most(length - Number(operator === "<"))]
    : [least(length + Number(operator === ">"))];
}

/** Nothing for a term that is not about one field's value. */
function rulesFor(term: Term): Rule[] | undefined {
  if (term.kind === "oneOf")
    return term.field.enum && term.values.length === term.field.enum.members.length ? [] : [term];
  if (term.kind === "length") return lengthRules(term.operator, term.length);
  if (term.kind !== "compare") return undefined;
  const { operator, value } = term;
  if (operator === "=") return [{ kind: "oneOf", values: [value] }];
  if (operator === "<>")
    return value.kind === "text" && value.text === "" ? lengthRules(">", 0) : [{ kind: "differs", value }];
  return value.kind === "number" ? [{ kind: "bound", operator, text: value.text }] : undefined;
}

interface Checks {
  rules: Map<Field, Rule[]>;
  /** The checks that rules do not cover in full. */
  rest: Model["table"]["checks"];
}

const checksOf = cached((view: View) =>
  cached((model: Model): Checks => {
    const rules = new Map<Field, Rule[]>();
    const rest = model.table.checks.filter(({ sql }) => {
      const found = termsOf(view, model, sql)?.map((term) => ({ field: term.field, more: rulesFor(term) }));
      for (const { field, more = [] } of found ?? []) rules.set(field, [...(rules.get(field) ?? []), ...more]);
      return !found?.every(({ more }) => more);
    });
    return { rules, rest };
  }),
);

/** What the model's checks say about single fields. */
export const rulesOf = (view: View, model: Model): ReadonlyMap<Field, Rule[]> => checksOf(view)(model).rules;

/** A number that JavaScript could round, which may therefore come as text. Gives the pattern of that text. */
export function exactNumberPattern(
  { dialect }: View,
  { column: { type }, type: { unsigned } }: Field,
): string | undefined {
  const sign = unsigned ? "" : "-?";
  if (type.kind === "bigint") return `/^${sign}\\d{1,${unsigned ? 20 : 19}}$/`;
  if (type.kind !== "decimal") return undefined;
  const whole =
    type.precision === undefined || dialect.id === "sqlite" ? undefined : type.precision - (type.scale ?? 0);
  const digits = whole === undefined ? "\\d+" : whole > 0 ? `\\d{1,${whole}}` : "0";
  return `/^${sign}${digits}(\\.\\d+)?$/`;
}

function typeRules({ dialect }: View, field: Field): Rule[] {
  const length = lengthOf(field);
  if (length !== undefined) return [{ kind: "length", operator: "<=", length }];
  const bits = dialect.id === "sqlite" || !isIntegerType(field.column.type) ? undefined : BITS.get(field.type.name);
  if (bits === undefined) return [];
  const isUnsigned = field.type.unsigned || (dialect.id === "sqlserver" && bits === 8);
  const least = isUnsigned ? 0 : -(2 ** (bits - 1));
  return [
    { kind: "bound", operator: ">=", text: String(least) },
    { kind: "bound", operator: "<=", text: String(least + 2 ** bits - 1) },
  ];
}

/** Of the bounds on one side, only the tightest. */
function tightest(rules: readonly Rule[]): Rule[] {
  const best = new Map<string | Rule, { rule: Rule; tightness: number }>();
  for (const rule of rules) {
    if (rule.kind !== "bound" && rule.kind !== "length") {
      best.set(rule, { rule, tightness: 0 });
      continue;
    }
    const isLower = rule.operator.startsWith(">");
    const side = `${rule.kind} ${isLower}`;
    const tightness = (isLower ? 1 : -1) * (rule.kind === "bound" ? Number(rule.text) : rule.length);
    const earlier = best.get(side)?.tightness ?? -Infinity;
    if (tightness > earlier || (tightness === earlier && !rule.operator.endsWith("=")))
      best.set(side, { rule, tightness });
  }
  return [...best.values()].map(({ rule }) => rule);
}

export interface Input {
  field: Field;
  /** A new row may leave it out. */
  optional: boolean;
  /** An update may set it. */
  mutable: boolean;
  rules: Rule[];
}

/** The fields that a client gives. It reports the checks that are left to the database. */
export function inputsOf(view: View, model: Model): Input[] {
  const { rules, rest } = checksOf(view)(model);
  for (const { id, name } of rest) {
    view.report("warning", `${view.tool.label} leaves these checks to the database`, {
      id,
      label: `${model.label}.${name}`,
    });
  }
  const given = model.fields.filter((field) => !field.counted && !isComputed(field) && !field.column.touchedBy);
  return given.map((field) => ({
    field,
    optional: field.column.nullable || isDefaulted(field) || field.column.default?.kind === "application",
    mutable: !field.column.immutable && !(model.table.primaryKey && model.identity.includes(field)),
    rules: tightest([...typeRules(view, field), ...(rules.get(field) ?? [])]),
  }));
}

export const isText = (field: Field): boolean => isTextType(field.column.type) && !field.enum;
