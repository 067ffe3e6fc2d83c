import { baseType, isNumberType } from "@/lib/dialects/postgresql/write/columns";
import type { StoreKind } from "@/lib/schema/kinds";
import { cached, type Lookup } from "@/lib/schema/lookup";
import type { Column, ColumnType, Id, Table } from "@/lib/schema/model";
import { storeKindOf } from "@/lib/schema/stores";
import { nthDay, nthNativeValue } from "./native-values";
import { dateOf, jsonKindOf, momentText } from "./operations";

/** A column with all that decides which values it can hold. */
export interface Field {
  lookup: Lookup;
  table: Table;
  column: Column;
  engine: StoreKind;
  /** The type under any domains. A list has this for each item. */
  type: ColumnType;
  array?: true;
  /** The store's own spelling, in lower case. */
  native: string;
}

/** Columns that an expression parses as JSON, and would fail on if they held anything else. */
const parsedAsJson = cached(({ columns, checks, indexes }: Table): Set<Id> => {
  const expressions = [
    ...columns.map(({ generated }) => generated?.sql),
    ...checks.map(({ sql }) => sql),
    ...indexes.flatMap(({ parts, where }) => [
      where,
      ...parts.map((part) => (part.kind === "expression" ? part.sql : [])),
    ]),
  ];
  const ids = expressions.flatMap((sql = []) =>
    sql.flatMap((part, at) => {
      const [before, after] = [sql[at - 1], sql[at + 1]].map((it) => (typeof it === "string" ? it : ""));
      const isParsed =
        /json(?!_object|_array\(|_quote)\w*\s?\(\s?$/i.test(before?.slice(-40) ?? "") ||
        /^\)?\s?(->|::json)/i.test(after ?? "");
      return typeof part !== "string" && isParsed ? part.id : [];
    }),
  );
  return new Set(ids);
});

export function fieldOf(lookup: Lookup, table: Table, column: Column): Field {
  const { type: declared, array } = baseType(lookup, column);
  const isLoose = isText(declared) || declared.kind === "binary";
  const type: ColumnType = isLoose && parsedAsJson(table).has(column.id) ? { kind: "json" } : declared;
  const native = ("native" in type ? (type.native ?? "") : "").toLowerCase();
  return { lookup, table, column, engine: storeKindOf(lookup, table), type, array, native };
}

export const isText = ({ kind }: ColumnType): boolean => kind === "text" || kind === "varchar" || kind === "char";
export const isMoment = ({ kind }: ColumnType): boolean => kind === "date" || kind.startsWith("timestamp");

export function roomOf({ type, native }: Field): number {
  if (type.kind === "char") return type.length ?? 1;
  return type.kind === "varchar" ? (type.length ?? Infinity) : native === "tinytext" ? 255 : Infinity;
}

const INTEGER_BITS: Partial<Record<ColumnType["kind"], number>> = { smallint: 16, integer: 32, bigint: 53 };

function rangeOf({ type, native, engine }: Field): { least: number; most: number; scale?: number } {
  if (native.startsWith("year")) return { least: 1901, most: 2155, scale: 0 };
  const isUnsigned = native.includes("unsigned") || (engine === "sqlserver" && native === "tinyint");
  const bits = native.startsWith("tinyint") ? 8 : native.startsWith("mediumint") ? 24 : INTEGER_BITS[type.kind];
  if (bits)
    return { least: isUnsigned ? 0 : -(2 ** (bits - 1)), most: 2 ** (isUnsigned ? bits : bits - 1) - 1, scale: 0 };
  // MySQL gives sizes to floats too.
  const sizes =
    type.kind === "decimal" ? [type.precision, type.scale] : (native.match(/\d+(?=,)|(?<=,)\d+/g) ?? []).map(Number);
  const [precision, scale = precision === undefined ? undefined : 0] = sizes;
  const limit = native === "smallmoney" ? 200_000 : 10 ** Math.min((precision ?? 15) - (scale ?? 0), 15);
  const most = limit - 10 ** -Math.min(scale ?? 0, 6);
  return { least: isUnsigned ? 0 : -most, most, scale };
}

/** One value, or one item of a list, as the column would hold it. Nothing if it cannot. */
export function fitted(field: Field, text: string): string | undefined {
  const { type } = field;
  if (isNumberType(type)) {
    const { least, most, scale } = rangeOf(field);
    const value = Number(Number(text).toFixed(Math.min(Math.max(scale ?? 4, 0), 6)));
    return text !== "" && value >= least && value <= most ? String(value) : undefined;
  }
  if (isMoment(type)) {
    const date = dateOf(text);
    const isUnixTime = type.kind === "timestamptz" && /mysql|mariadb/.test(field.engine);
    const [least, most] = isUnixTime ? [1971, 2037] : field.native === "smalldatetime" ? [1900, 2078] : [1800, 9000];
    if (!date || date.getUTCFullYear() < least || date.getUTCFullYear() > most) return undefined;
    return momentText(date).slice(0, type.kind === "date" ? 10 : undefined);
  }
  if (type.kind === "enum") return field.lookup.enum(type.enumId)?.values.find(({ name }) => name === text)?.name;
  if (type.kind === "json") return jsonKindOf(text) && text;
  if (type.kind === "boolean") return /^(true|false)$/.test(text) ? text : undefined;
  if (type.kind === "uuid") return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(text) ? text : undefined;
  if (type.kind === "time" || type.kind === "interval")
    return /^([01]\d|2[0-3]):[0-5]\d:[0-5]\d$/.test(text) ? text : undefined;
  return isText(type) && [...text].length <= roomOf(field) && !text.includes("\0") ? text : undefined;
}

export function listText(items: readonly string[]): string {
  return `{${items.map((item) => `"${item.replace(/["\\]/g, "\\$&")}"`).join(",")}}`;
}

function nthText(field: Field, number: number): string {
  const word = field.column.name.toLowerCase().replace(/[^a-z]/g, "") || "text";
  const address = /mail/.test(word)
    ? `user${number}@example.com`
    : /url$/.test(word) && `https://example.com/${number}`;
  const room = roomOf(field);
  return (
    fitted(field, address || `${word}${number}`) ?? number.toString(36).padStart(Math.min(room, 8), "0").slice(-room)
  );
}

function nthNumber(field: Field, number: number): string {
  const { least, most, scale = 0 } = rangeOf(field);
  if (least > 0) return String(least + ((number + 98) % (most - least)));
  return number <= most ? String(number) : String(Number(((number / 10 ** scale) % most).toFixed(Math.max(scale, 0))));
}

/** One value, or one item of a list, which differs for each `number` as far as the type has room. */
export function nthItem(field: Field, number: number): string | undefined {
  const { type, lookup, engine, native } = field;
  if (isNumberType(type)) return nthNumber(field, number);
  switch (type.kind) {
    case "boolean":
      return String(number % 2 === 1);
    case "uuid":
      return `00000000-0000-4000-8000-${String(number).padStart(12, "0")}`;
    case "date":
      return nthDay(number);
    case "timestamp":
    case "timestamptz":
      return `${nthDay(number % 5000)} ${momentText(new Date((720 + Math.floor(number / 5000)) * 60_000)).slice(11)}`;
    case "time":
    case "interval":
      return momentText(new Date(number * 60_000)).slice(11);
    case "json":
      return `{"n": ${number}}`;
    case "binary": {
      const size = Number(/\((\d{1,3})\)/.exec(native)?.[1] ?? (/^(var)?binary$/.test(native) ? 1 : 4));
      const digits = 2 * (native.startsWith("var") ? Math.min(size, 4) : size);
      return `\\x${number.toString(16).padStart(digits, "0").slice(-digits)}`;
    }
    case "enum": {
      const values = lookup.enum(type.enumId)?.values ?? [];
      return values[(number - 1) % values.length]?.name;
    }
    case "domain":
      return undefined;
    case "other":
      // SQLite takes any value for a type that it does not know.
      return engine === "sqlite" ? String(number) : nthNativeValue(type.native, engine === "postgresql", number);
    default:
      return nthText(field, number);
  }
}

/** A value as text. Nothing for a type that is not known, unless it can be an empty list. */
export function nthValue(field: Field, number: number): string | undefined {
  const item = nthItem(field, number);
  return field.array ? listText(item === undefined ? [] : [item]) : item;
}

/** What the column's own counter would give to the row. Nothing for a column without one. */
export function countedValue(field: Field, number: number): string | undefined {
  const value = field.column.default;
  const sequence = value?.kind === "sequence" ? field.lookup.sequence(value.sequenceId) : undefined;
  const counter = value?.kind === "identity" ? value : sequence;
  if (!isNumberType(field.type) || field.array) return undefined;
  if (!counter) return value?.kind === "autoIncrement" ? nthNumber(field, number) : undefined;
  const step = BigInt(counter.increment ?? 1);
  const start = counter.start ?? (step < 0 ? (counter.max ?? -1) : (counter.min ?? 1));
  return String(BigInt(start) + BigInt(number - 1) * step);
}
