import type { Sequence } from "@/lib/schema/model";
import { javascript } from "../code/javascript";
import { lines, type Piece } from "../code/layout";
import { tsLayout, tsOptions } from "../code/typescript-layout";
import { isMoment, takesRandomUuid } from "../orm/fields";
import type { Field, Model, ModelKey } from "../orm/model";
import { constantText } from "../orm/typescript";
import { rawSql, type WriteContext } from "./write-context";
import { isSerial, typeCall } from "./write-types";

type Counter = Pick<Sequence, "start" | "increment" | "min" | "max" | "cache" | "cycle">;

export function counterOptions({ start, increment, min, max, cache, cycle }: Counter): Record<string, Piece> {
  const number = (text?: string): Piece =>
    text && (Number.isSafeInteger(Number(text)) ? text : javascript.string(text));
  return {
    startWith: number(start),
    increment: number(increment),
    minValue: number(min),
    maxValue: number(max),
    cache: number(cache),
    cycle: cycle && "true",
  };
}

/** PostgreSQL names a key that stands on its column, so one with another name stands apart. */
export function hasKeyOnColumn({ core }: WriteContext, { table, identity }: Model): boolean {
  return (
    !!table.primaryKey && identity.length === 1 && (core !== "pg" || table.primaryKey.name === `${table.name}_pkey`)
  );
}

export function uniqueOnColumn({ uniques }: Model, field: Field): ModelKey | undefined {
  return uniques.find(({ fields, source }) => fields.length === 1 && fields[0] === field && !source.nullsNotDistinct);
}

function plainDefault({ constant, column }: Field, call: string): Piece {
  const value = column.default;
  const literal = value?.kind === "literal" ? value.value : undefined;
  if (column.array) return (literal === "{}" || (value?.kind === "list" && value.items.length === 0)) && "[]";
  if (/^jsonb\(/.test(call) && (literal === "{}" || literal === "[]")) return literal;
  // drizzle-kit neither escapes all text, nor stores a bigint in its snapshots.
  if (!constant || /['\\]/.test(constant.text) || call.includes('"bigint" ') || call.includes('"bigint",'))
    return false;
  if (constant.kind === "boolean" && !/^(boolean|integer)\(/.test(call)) return false;
  const isText = constant.kind === "number" && column.type.kind === "decimal";
  return isText ? javascript.string(constant.text) : constantText(constant);
}

function defaultStep(context: WriteContext, field: Field, call: string): Piece {
  const { column, defaultSql } = field;
  const value = column.default;
  if (takesRandomUuid(field)) return "$defaultFn(() => crypto.randomUUID())";
  if (context.core === "pg" && value?.kind === "identity") {
    return `generated${value.always ? "Always" : "ByDefault"}AsIdentity(${tsOptions(counterOptions(value)) ?? ""})`;
  }
  if (defaultSql === undefined) return context.core === "mysql" && field.counted && "autoincrement()";
  if (context.core === "pg" && isMoment(field) && /^(now\(\)|current_timestamp)$/i.test(defaultSql))
    return "defaultNow()";
  if (call.startsWith("uuid(") && !column.array && defaultSql === "gen_random_uuid()") return "defaultRandom()";
  return `default(${plainDefault(field, call) || rawSql(context, defaultSql)})`;
}

function touchStep({ core, view }: WriteContext, field: Field, call: string): Piece {
  const { touchedBy } = field.column;
  if (!touchedBy) return false;
  if (core === "mysql" && touchedBy === "database" && call.startsWith("timestamp(")) return "onUpdateNow()";
  if (touchedBy === "database")
    view.report("info", "Drizzle sets these on update itself, and builds them without ON UPDATE", field);
  return `$onUpdate(() => new Date()${core !== "sqlite" && isMoment(field) ? "" : ".toISOString()"})`;
}

function generatedStep(context: WriteContext, { column: { generated } }: Field): Piece {
  if (!generated) return false;
  const mode = context.core === "pg" ? "" : `, { mode: "${generated.stored ? "stored" : "virtual"}" }`;
  return `generatedAlwaysAs(${rawSql(context, context.view.sql(generated.sql))}${mode})`;
}

export function columnEntry(context: WriteContext, model: Model, field: Field): string {
  const { column } = field;
  const call = typeCall(context, field);
  const isKey = hasKeyOnColumn(context, model) && model.identity[0] === field;
  const unique = uniqueOnColumn(model, field)?.source.name;
  const chain = tsLayout.chain(
    `${field.name}: ${call}`,
    column.array && "array()",
    isKey && `primaryKey(${context.core === "sqlite" && field.counted ? "{ autoIncrement: true }" : ""})`,
    !isKey && !column.nullable && !isSerial(context, field) && "notNull()",
    unique !== undefined && `unique(${javascript.string(unique)})`,
    defaultStep(context, field, call),
    touchStep(context, field, call),
    generatedStep(context, field),
  );
  return lines(...javascript.doc(column.comment), chain);
}
