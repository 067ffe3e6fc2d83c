import { lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Column, ColumnDefault, ColumnType, Design, SqlText } from "@/lib/schema/model";
import { mapColumns } from "../ddl/fit/columns";
import { booleanOf, isIntegerType, isNumberType, isTextType, NUMBER_TEXT, tidy } from "../ddl/values";
import { renderSql } from "../sql-text";
import type { Conversion } from "./conversion";
import { plainMoment, termTypeOf } from "./sql/terms";
import { attempt, Translator } from "./sql/translator";

/** The default in the target, or none, with the reason where meaning is lost. */
type Result = [value: ColumnDefault | undefined, loss?: string];

const SQLITE_NOW =
  /^(datetime|date|time)\(\s*'now'\s*(,\s*'localtime'\s*)?\)$|^strftime\('%Y-%m-%d[ T]%H:%M:%[Sf]Z?',\s*'now'\)$/i;
const TIME_KINDS = new Set(["date", "time", "timestamp", "timestamptz"]);

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** The value as the column's type takes it. MySQL and SQLite let through much that the others refuse. */
function acceptable(value: string, type: ColumnType): string | undefined {
  const only = (isValid: boolean, text = value): string | undefined => (isValid ? text : undefined);
  if (isIntegerType(type)) return only(/^[+-]?\d{1,18}(\.0*)?$/.test(value), value.replace(/\.0*$/, ""));
  if (isNumberType(type)) return only(NUMBER_TEXT.test(value));
  switch (type.kind) {
    case "boolean":
      return booleanOf(value);
    case "varchar":
    case "char":
      return only([...value].length <= (type.length ?? Infinity));
    case "date":
    case "timestamp":
    case "timestamptz":
      return plainMoment(value);
    case "time":
      return only(/^([01]\d|2[0-3]):\d\d(:\d\d(\.\d+)?)?$/.test(value));
    case "uuid":
      return only(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value));
    case "json":
      return only(isJson(value));
    case "binary":
      if (/^\\x([\da-f]{2})*$/i.test(value)) return value;
      return `\\x${Array.from(new TextEncoder().encode(value), (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
    default:
      return only(type.kind !== "enum" && !value.includes("\0"));
  }
}

function literal(value: string, type: ColumnType): Result {
  const text = acceptable(value, type);
  return text === undefined ? [undefined, `'${value}' is no value of its type`] : [{ kind: "literal", value: text }];
}

function now({ type }: Column, native?: string): Result {
  if (!TIME_KINDS.has(type.kind) && !isTextType(type)) return [undefined, "the time is no value of its type"];
  return [{ kind: "now" }, /utc/i.test(native ?? "") ? "it follows the session's time zone" : undefined];
}

function expression(conversion: Conversion, lookup: Lookup, column: Column, sql: SqlText): Result {
  const text = renderSql(conversion.from, lookup, sql);
  const { type } = column;
  if (SQLITE_NOW.test(text) || (/^current_time$/i.test(text) && type.kind === "time")) return now(column);
  if (/^json_(array|object)\(\)$/i.test(text)) return literal(/array/i.test(text) ? "[]" : "{}", type);
  if (/^b'[01]{1,50}'$/i.test(text)) return literal(String(parseInt(text.slice(2), 2)), type);
  const bytes = type.kind === "binary" ? /^(?:0x|x')([\da-f]*)'?$/i.exec(text)?.[1] : undefined;
  if (bytes !== undefined && bytes.length % 2 === 0) return literal(`\\x${bytes}`, type);
  let constant: string | undefined;
  const result = attempt(
    conversion,
    () => new Translator(conversion, lookup, sql, "default"),
    (reader) => {
      const item = reader.expression();
      if (reader.seen.columns) reader.unknown();
      constant = item.value;
      return constant === undefined ? reader.as(item, { type: column.array ? "other" : termTypeOf(type) }).sql : [];
    },
  );
  if (!result.sql) return [undefined, result.loss];
  return constant === undefined || column.array ? [{ kind: "expression", sql: result.sql }] : literal(constant, type);
}

function convertDefault(conversion: Conversion, lookup: Lookup, column: Column, value: ColumnDefault): Result {
  switch (value.kind) {
    case "literal":
      return column.array ? [undefined, "it is an array"] : literal(value.value, column.type);
    case "now":
      return now(column, value.native);
    case "uuid":
      return column.type.kind === "uuid" || isTextType(column.type)
        ? [{ kind: "uuid" }]
        : [undefined, "a UUID is no value of its type"];
    case "autoIncrement":
    case "identity":
      return [tidy({ ...value, sequenceName: undefined })];
    case "expression":
      return expression(conversion, lookup, column, value.sql);
    default:
      return [value];
  }
}

export function convertDefaults(design: Design, conversion: Conversion): Design {
  const lookup = lookupOf(design);
  const spell = (dialect: Conversion["from"], value: ColumnDefault | undefined): string | undefined => {
    if (value?.kind === "expression") return renderSql(dialect, lookup, value.sql);
    if (value?.kind === "now" || value?.kind === "uuid")
      return value.native ?? (value.kind === "now" ? "the current time" : "a new UUID");
    return value?.kind === "literal" ? value.value : value?.kind;
  };
  return mapColumns(design, conversion.report, (column, _table, note) => {
    if (!column.default) return column;
    const [value, loss] = convertDefault(conversion, lookup, column, column.default);
    const [from, to] = [spell(conversion.from, column.default), spell(conversion.to, value)];
    if (loss || from !== to) note(tidy({ kind: "default", from: value && from, to, loss }));
    return tidy({ ...column, default: value });
  });
}
