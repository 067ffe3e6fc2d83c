import { updateColumn } from "@/lib/schema/edits/columns";
import { findById, type Lookup } from "@/lib/schema/lookup";
import type { ColumnDefault, ColumnType } from "@/lib/schema/model";
import { nativeOf } from "../context";
import type { LintRule } from "../rule";
import { INTEGER_KINDS, TEXT_KINDS } from "../type-match";

const NUMBER = /^\s*[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?\s*$/i;
const NOT_FINITE = /^[-+]?(nan|inf|infinity)$/i;
const TRUTH = /^\s*(t|true|f|false|y|yes|n|no|on|off|0|1)\s*$/i;
const MOMENT = /\d|^(-?infinity|epoch|now|today|tomorrow|yesterday|allballs)$/i;
const BITS = { smallint: 16, integer: 32, bigint: 64 };

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function fitsInteger(text: string, bits: number): boolean {
  if (!/^-?\d{1,30}$/.test(text)) return NUMBER.test(text) && Math.abs(Number(text)) < 2 ** (bits - 1);
  return BigInt.asIntN(bits, BigInt(text)) === BigInt(text);
}

function isCalendarDay(text: string): boolean {
  const [, year = 0, month = 0, day = 0] = /^(\d{4})-(\d\d)-(\d\d)/.exec(text)?.map(Number) ?? [];
  // MySQL's zero date, and spellings other than ISO's, are left to the engine.
  return year === 0 || new Date(Date.UTC(year, month - 1, day)).getUTCMonth() === month - 1;
}

function holdsLiteral(lookup: Lookup, type: ColumnType, text: string): boolean {
  switch (type.kind) {
    case "smallint":
    case "integer":
    case "bigint":
      return nativeOf(type) ? NUMBER.test(text) || TRUTH.test(text) : fitsInteger(text, BITS[type.kind]);
    case "decimal": {
      const room = type.precision === undefined ? Infinity : 10 ** (type.precision - (type.scale ?? 0));
      return (
        !!nativeOf(type) || NOT_FINITE.test(text) || (NUMBER.test(text) && Math.abs(Number(text)) <= room * (1 - 1e-15))
      );
    }
    case "real":
    case "double":
      return NUMBER.test(text) || NOT_FINITE.test(text);
    case "boolean":
      return TRUTH.test(text);
    case "uuid":
      return /^[0-9a-f]{32}$/i.test(text.replace(/[-{}]/g, ""));
    case "varchar":
    case "char":
      return Array.from(text.trimEnd()).length <= (type.length ?? Infinity);
    case "json":
      return isJson(text);
    case "date":
    case "time":
    case "timestamp":
    case "timestamptz":
      return MOMENT.test(text) && isCalendarDay(text);
    case "enum":
      return lookup.enum(type.enumId)?.values.some(({ name }) => name === text) ?? true;
    default:
      return true;
  }
}

function holds(lookup: Lookup, type: ColumnType, array: boolean, value: ColumnDefault): boolean {
  if (type.kind === "other" || type.kind === "domain") return true;
  const among = (...kinds: ColumnType["kind"][]): boolean => !array && kinds.includes(type.kind);
  switch (value.kind) {
    case "literal":
      return array ? /^\s*[[{]/.test(value.value) : holdsLiteral(lookup, type, value.value);
    case "list":
      return array && value.items.every((item) => holds(lookup, type, false, item));
    case "enumValue": {
      const values = type.kind === "enum" ? lookup.enum(type.enumId)?.values : [];
      // What is missing altogether is a dangling reference, and is reported as one.
      return !values || !lookup.enumValue(value.valueId) || (!array && !!findById(values, value.valueId));
    }
    case "now":
      return among("date", "time", "timestamp", "timestamptz", ...TEXT_KINDS);
    case "uuid":
      return among("uuid", "binary", ...TEXT_KINDS);
    case "autoIncrement":
    case "identity":
      return among("decimal", ...INTEGER_KINDS);
    default:
      return true;
  }
}

export const defaultOutsideType: LintRule = {
  id: "default-outside-type",
  title: "Default outside its type",
  reason: "An engine refuses the table, or every row that relies on the default.",
  stage: "fields",
  level: "error",
  fixesLocally: true,
  check: ({ columns, lookup, typeOf }) =>
    columns.flatMap(({ where, label, engine, column, type }) => {
      const array = !!(column.array ?? (column.type.kind === "domain" && lookup.domain(column.type.domainId)?.array));
      if (!column.default || holds(lookup, type, array, column.default)) return [];
      const shown = column.default.kind === "literal" ? ` '${column.default.value}'` : "";
      return {
        ...where,
        // SQLite stores any value in any column.
        level: engine === "sqlite" ? "warning" : "error",
        message: `The default${shown} of ${label} is not a value of ${typeOf(column)}.`,
        fix: { label: "Remove the default", edit: updateColumn(column.id, { default: undefined }) },
      };
    }),
};
