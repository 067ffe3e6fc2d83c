import type { Token } from "@/lib/dialects/postgresql/lexer";
import { baseType, isNumberType } from "@/lib/dialects/postgresql/write/columns";
import type { Lookup } from "@/lib/schema/lookup";
import type { Column, ColumnType } from "@/lib/schema/model";

const DAY_MS = 86_400_000;
const FIRST_DAY = Date.UTC(2024, 0, 1);

const day = (number: number): string => new Date(FIRST_DAY + number * DAY_MS).toISOString().slice(0, 10);
const clock = (number: number): string => new Date(number * 60_000).toISOString().slice(11, 19);

const NATIVE_VALUES: [RegExp, (number: number, size: number) => string][] = [
  [/^(inet|cidr)$/, (number) => `10.0.${(number >> 8) % 256}.${number % 256}`],
  [/^(tsvector|ltree|xml|citext|name)$/, (number) => `word${number}`],
  [/^(int[48]|num)range$/, (number) => `[${number},${number + 1})`],
  [/^(date|ts|tstz)range$/, (number) => `[${day(number)},${day(number + 1)})`],
  [/^point$/, (number) => `(${number},${number})`],
  [/^hstore$/, (number) => `n=>${number}`],
  [/^(vector|halfvec)\b/, (number, size) => `[${Array.from({ length: size }, () => number).join(",")}]`],
  [/^(bit|varbit)\b/, (number, size) => number.toString(2).padStart(size, "0").slice(-size)],
];

function text(name: string, number: number, length = Infinity): string {
  const word = name.toLowerCase().replace(/[^a-z]/g, "") || "text";
  const full = /mail/.test(word)
    ? `user${number}@example.com`
    : /url$/.test(word)
      ? `https://example.com/${number}`
      : `${word}${number}`;
  return full.length <= length ? full : number.toString(36).padStart(Math.min(length, 8), "0").slice(-length);
}

function scalar(lookup: Lookup, name: string, type: ColumnType, number: number): string | undefined {
  switch (type.kind) {
    case "boolean":
      return String(number % 2 === 1);
    case "smallint":
    case "integer":
    case "bigint":
    case "real":
    case "double":
      return String(number);
    case "decimal": {
      const { precision = 15, scale = 0 } = type;
      return number < 10 ** (precision - scale)
        ? String(number)
        : ((number % 10 ** precision) / 10 ** scale).toFixed(Math.max(scale, 0));
    }
    case "text":
      return text(name, number);
    case "varchar":
    case "char":
      return text(name, number, type.length ?? (type.kind === "char" ? 1 : undefined));
    case "uuid":
      return `00000000-0000-4000-8000-${String(number).padStart(12, "0")}`;
    case "date":
      return day(number);
    case "timestamp":
    case "timestamptz":
      return `${day(number)} 12:00:00`;
    case "time":
    case "interval":
      return clock(number);
    case "json":
      return `{"n": ${number}}`;
    case "binary":
      return `\\x${number.toString(16).padStart(8, "0")}`;
    case "enum": {
      const values = lookup.enum(type.enumId)?.values ?? [];
      return values[(number - 1) % values.length]?.name;
    }
    case "domain":
      return undefined;
    case "other":
      return NATIVE_VALUES.find(([pattern]) => pattern.test(type.native))?.[1](
        number,
        Number(/\((\d+)\)/.exec(type.native)?.[1] ?? 1),
      );
  }
}

/** A value as text, which differs for each `number` as far as the type has room. Nothing for a type that is not known. */
export function nthValue(lookup: Lookup, column: Column, number: number): string | undefined {
  const { type, array } = baseType(lookup, column);
  const value = scalar(lookup, column.name, type, number);
  return array && value !== undefined ? `{"${value.replace(/["\\]/g, "\\$&")}"}` : value;
}

/** The values that a check's own constants hint at, as far as the column can hold them. */
export function hintedValues(lookup: Lookup, column: Column, tokens: readonly Token[], number: number): string[] {
  const { type, array } = baseType(lookup, column);
  const numbers = tokens.flatMap(({ kind, value }) => (kind === "number" ? Number(value) : []));
  const strings = tokens.flatMap(({ kind, value }) => (kind === "string" ? value : []));
  if (array) return [];
  if (isNumberType(type)) {
    const near = numbers.flatMap((bound) => [bound, bound + number, bound - number, -bound - number]);
    return near.filter((value) => !type.kind.includes("int") || Number.isInteger(value)).map(String);
  }
  if (type.kind === "date" || type.kind.startsWith("timestamp"))
    return strings.filter((value) => /^\d{4}-/.test(value));
  if (type.kind !== "text" && type.kind !== "varchar" && type.kind !== "char") return [];
  const sized = numbers.filter((size) => size > 0 && size <= 1000).map((size) => String(number).padStart(size, "a"));
  const matching = strings.map((value) => value.replaceAll("%", `a${number}`));
  const room = "length" in type ? (type.length ?? Infinity) : Infinity;
  return [...strings, ...matching, ...sized, text(column.name, number).toUpperCase()].filter(
    (value) => value.length <= room,
  );
}
