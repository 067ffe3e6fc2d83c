import type { Lookup } from "@/lib/schema/lookup";
import type { Column, ColumnType, Domain, SourceObject } from "@/lib/schema/model";
import type { Conversion } from "../../migration";
import { quoteName, quoteText } from "../quoting";
import { splitType } from "../types";
import { baseType, isNumberType, type Typed, typeSql } from "../write/columns";

const INTEGER_DIGITS = new Map([
  ["smallint", 5],
  ["integer", 10],
  ["bigint", 19],
]);
/** Pairs of other types where the second holds every value of the first. */
const WIDENINGS = new Set([
  ...["smallint real", "smallint double", "integer double", "real double"],
  ...["date timestamp", "date timestamptz", "time interval"],
]);

const isText = ({ kind }: ColumnType): boolean => kind === "text" || kind === "varchar" || kind === "char";
const isMoment = ({ kind }: ColumnType): boolean => kind === "date" || kind === "timestamp" || kind === "timestamptz";
const isNumber = (type: ColumnType): boolean => isNumberType(type) && !("native" in type && type.native);

/** The type without its length or precision. */
function familyOf(lookup: Lookup, { type, array }: Typed): string {
  const id = type.kind === "enum" ? type.enumId : type.kind === "domain" ? type.domainId : undefined;
  const sql = typeSql(lookup, { type });
  return `${id ?? splitType(sql)?.name ?? sql}${array ? "[]" : ""}`;
}

function digitsOf(type: ColumnType): { whole: number; fraction: number } | undefined {
  if (type.kind !== "decimal") {
    const whole = INTEGER_DIGITS.get(type.kind);
    return whole ? { whole, fraction: 0 } : undefined;
  }
  const { precision, scale = 0 } = type;
  return precision === undefined
    ? { whole: Infinity, fraction: Infinity }
    : { whole: precision - scale, fraction: scale };
}

function roomOf(type: ColumnType): number {
  if (type.kind === "char") return type.length ?? (type.native ? Infinity : 1);
  if (type.kind === "varchar") return type.length ?? Infinity;
  return isText(type) ? Infinity : (("precision" in type ? type.precision : undefined) ?? 6);
}

function effectOf(from: ColumnType, to: ColumnType): Conversion["effect"] {
  if (isText(to)) return roomOf(to) >= (isText(from) ? roomOf(from) : Infinity) ? "widen" : "narrow";
  if (WIDENINGS.has(`${from.kind} ${to.kind}`)) return "widen";
  if (isNumber(from) && isNumber(to)) {
    const [has, takes] = [digitsOf(from), digitsOf(to)];
    const isShort = from.kind === "decimal" && to.kind !== "decimal" && has?.whole === takes?.whole;
    return has && takes && !isShort && takes.whole >= has.whole && takes.fraction >= has.fraction ? "widen" : "narrow";
  }
  if (from.kind !== to.kind || ["enum", "other"].includes(to.kind) || "native" in from || "native" in to) return "cast";
  return roomOf(to) >= roomOf(from) ? "widen" : "narrow";
}

export function conversion(
  from: Column | Domain,
  to: Column | Domain,
  before: Lookup,
  after: Lookup,
): Conversion | undefined {
  const sameBase = familyOf(before, from) === familyOf(after, to);
  const isNamed = to.type.kind === "enum" || to.type.kind === "domain";
  if (sameBase && (isNamed || typeSql(before, from) === typeSql(after, to))) {
    return from.collation === to.collation ? undefined : { effect: "widen", sameBase, rewritesTable: false };
  }
  const [source, target] = [baseType(before, from), baseType(after, to)];
  const isChecked = to.type.kind === "domain";
  const effect = source.array === target.array && !isChecked ? effectOf(source.type, target.type) : "cast";
  const isVarying = (type: ColumnType): boolean => type.kind === "text" || type.kind === "varchar";
  const keepsBytes =
    (isVarying(source.type) && isVarying(target.type)) ||
    (sameBase && target.type.kind !== "char" && digitsOf(source.type)?.fraction === digitsOf(target.type)?.fraction);
  return { effect, sameBase, rewritesTable: effect !== "widen" || !keepsBytes || !!target.array };
}

/** The casts that take one value, or an array of them, to another type. None where assignment does it by itself. */
function castsBetween(from: ColumnType, to: ColumnType, target: string): string[] {
  // A cast to `varchar(n)` would cut a long value short in silence, where assignment refuses it.
  if (isText(to) || (isNumber(from) && isNumberType(to)) || (isMoment(from) && isMoment(to))) return [];
  if (from.kind === to.kind && to.kind !== "enum" && to.kind !== "other") return [];
  if (to.kind === "time" && isMoment(from) && from.kind !== "date") return [];
  if ((from.kind === "boolean" && isNumber(to)) || (isNumber(from) && to.kind === "boolean"))
    return ["integer", target];
  if (from.kind === "decimal" && from.native && isNumber(to)) return ["numeric"];
  const family = splitType(target)?.name;
  if (from.kind === "other" && family && splitType(from.native)?.name === family && /\)$/.test(from.native + target))
    return [];
  return isText(from) ? [target] : ["text", target];
}

function isComposite({ design }: Lookup, { type, array }: Typed): boolean {
  const name = type.kind === "other" && !array ? splitType(type.native)?.name : undefined;
  const hasAttributes = ({ sql }: SourceObject): boolean => !/\bAS\s+RANGE\b/i.test(JSON.stringify(sql));
  return !!name && design.sources.some((item) => item.kind === "type" && item.name === name && hasAttributes(item));
}

/** What follows `USING`, or nothing where the engine converts by itself. */
export function castExpression(
  from: Column,
  to: Column,
  before: Lookup,
  after: Lookup,
  name = quoteName(to.name),
): string | undefined {
  const [source, target] = [baseType(before, from), baseType(after, to)];
  const casts = castsBetween(source.type, target.type, typeSql(after, { type: target.type }));
  const cast = (value: string, suffix = ""): string => [value, ...casts.map((type) => type + suffix)].join("::");
  // By the attributes' names, since the text of a row holds only their values.
  if (isComposite(before, source) && isComposite(after, target))
    return `jsonb_populate_record(NULL::${typeSql(after, target)}, to_jsonb(${name}))`;
  if (source.array && !target.array) {
    if (target.type.kind === "json") return `to_jsonb(${name})`;
    // The text of an array keeps every item; a subscript would drop all but one.
    const only = `CASE WHEN cardinality(${name}) > 1 THEN ${name}::text ELSE ${name}[1]::text END`;
    return isText(target.type) ? only : `(${only})::${typeSql(after, target)}`;
  }
  if (target.array && !source.array) {
    return `CASE WHEN ${name} IS NOT NULL THEN ARRAY[${cast(name)}] END`;
  }
  if (target.type.kind === "json" && source.type.kind !== "json" && !isText(source.type) && !target.array) {
    return `to_jsonb(${name})`;
  }
  // The engine finds no assignment cast between arrays of a domain and arrays of its base.
  if (casts.length === 0 && target.array && (from.type.kind === "domain" || to.type.kind === "domain")) {
    return `${name}::text::${typeSql(after, to)}`;
  }
  return casts.length > 0 ? cast(name, target.array ? "[]" : "") : undefined;
}

const PLACEHOLDERS: Partial<Record<ColumnType["kind"], string>> = {
  boolean: "false",
  uuid: "'00000000-0000-0000-0000-000000000000'",
  date: "'epoch'",
  timestamp: "'epoch'",
  timestamptz: "'epoch'",
  time: "'00:00'",
  interval: "'0'",
  json: "'null'",
  binary: "''",
};

export function placeholder(column: Column, lookup: Lookup): string | undefined {
  const { type, array } = baseType(lookup, column);
  if (array) return "'{}'";
  if (type.kind !== "enum") return isText(type) ? "''" : isNumberType(type) ? "0" : PLACEHOLDERS[type.kind];
  const first = lookup.enum(type.enumId)?.values[0];
  return first && quoteText(first.name);
}
