import type { BuiltInType } from "@/lib/schema/model";
import { sized, spelled } from "../ddl/engine";
import type { TypeChoice } from "../dialect";

/** Tried in order. The last four are SQLite's own rules for a name that it has never seen. */
const KINDS: [RegExp, Exclude<BuiltInType["kind"], "other">][] = [
  [/^bool(ean)?$|^bit$/, "boolean"],
  [/^(tinyint|smallint|int2)\b/, "smallint"],
  [/big ?int|^int8$/, "bigint"],
  [/^(decimal|numeric)\b/, "decimal"],
  [/^(timestamptz|datetimeoffset)$|with time zone$/, "timestamptz"],
  [/^(datetime2?|timestamp)\b/, "timestamp"],
  [/^date$/, "date"],
  [/^time$/, "time"],
  [/^(uuid|guid|uniqueidentifier)$/, "uuid"],
  [/^jsonb?$/, "json"],
  [/^(var)?binary$|^bytea$/, "binary"],
  [/var.*char|char.*var/, "varchar"],
  [/^(native )?n?char(acter)?$/, "char"],
  [/^(unsigned |medium)?int(eger|4)?\b/, "integer"],
  [/char|clob|text/, "text"],
  [/blob/, "binary"],
  [/real|floa|doub/, "double"],
];

/** UUIDs and JSON are declared as TEXT: under their own names SQLite would turn `'1e5'` into a number. */
export function formatType(type: BuiltInType): string {
  if (type.native !== undefined) return type.native;
  switch (type.kind) {
    case "real":
    case "double":
      return "REAL";
    case "decimal":
      return sized("DECIMAL", type.precision, type.precision === undefined ? undefined : type.scale);
    case "varchar":
    case "char":
      return sized(type.kind.toUpperCase(), type.length);
    case "uuid":
    case "json":
    case "interval":
      return "TEXT";
    case "timestamp":
    case "timestamptz":
      return "DATETIME";
    case "binary":
      return "BLOB";
    default:
      return type.kind.toUpperCase();
  }
}

/** SQLite keeps a type as it was declared, so any spelling but ours is kept as well. */
export function typeOf(declared: string): BuiltInType {
  const text = declared.replace(/ ?([(,]) ?| (\))/g, "$1$2").replace(/^["'`[](\w+)["'`\]](?=\(|$)/, "$1");
  const name = text.replace(/\(.*/, "").toLowerCase();
  const [first, second] = /\((\d{1,9})(?:,(\d{1,9}))?\)$/.exec(text)?.slice(1).filter(Boolean).map(Number) ?? [];
  const kind = KINDS.find(([pattern]) => pattern.test(name))?.[1];
  if (!kind) return { kind: "other", native: text };
  let type: BuiltInType = { kind };
  if (kind === "decimal" && first !== undefined)
    type = { kind, precision: first, ...(second !== undefined && { scale: second }) };
  if ((kind === "varchar" || kind === "char") && first) type = { kind, length: first };
  return spelled(type, text, formatType);
}

export const typeChoices: TypeChoice[] = Object.entries({
  INTEGER: "Whole number, 64 bits",
  TEXT: "Text of any length",
  REAL: "Approximate number",
  BLOB: "Bytes",
  BOOLEAN: "True or false, stored as 1 or 0",
  "DECIMAL(19,4)": "Number, exact to 15 digits",
  "VARCHAR(255)": "Text; SQLite does not enforce the limit",
  DATETIME: "Date and time, stored as text",
  DATE: "Date, stored as text",
  ANY: "Any value, in a STRICT table",
}).map(([text, hint]) => ({ text, hint }));
