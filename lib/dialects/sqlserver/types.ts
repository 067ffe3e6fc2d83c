import type { BuiltInType } from "@/lib/schema/model";
import { sized, spelled } from "../ddl/engine";
import type { TypeChoice } from "../dialect";

const ALIASES = new Map(
  Object.entries({
    integer: "int",
    dec: "decimal",
    "double precision": "float",
    character: "char",
    "char varying": "varchar",
    "character varying": "varchar",
    "national char": "nchar",
    "national character": "nchar",
    "national char varying": "nvarchar",
    "national character varying": "nvarchar",
    "national text": "ntext",
    "binary varying": "varbinary",
    timestamp: "rowversion",
  }),
);

const UNSIZED = new Map<string, BuiltInType>(
  Object.entries({
    bit: { kind: "boolean" },
    tinyint: { kind: "smallint" },
    smallint: { kind: "smallint" },
    int: { kind: "integer" },
    bigint: { kind: "bigint" },
    real: { kind: "real" },
    money: { kind: "decimal", precision: 19, scale: 4 },
    smallmoney: { kind: "decimal", precision: 10, scale: 4 },
    text: { kind: "text" },
    ntext: { kind: "text" },
    sysname: { kind: "varchar", length: 128 },
    uniqueidentifier: { kind: "uuid" },
    date: { kind: "date" },
    datetime: { kind: "timestamp", precision: 3 },
    smalldatetime: { kind: "timestamp", precision: 0 },
    json: { kind: "json" },
    image: { kind: "binary" },
    rowversion: { kind: "binary" },
  } satisfies Record<string, BuiltInType>),
);
const TIMED = new Map<string, "timestamp" | "timestamptz" | "time">([
  ["datetime2", "timestamp"],
  ["datetimeoffset", "timestamptz"],
  ["time", "time"],
]);
const DEFAULT_FRACTION = 7;

/** Portable text is Unicode, so it is `nvarchar`. Plain `varchar` is a native type. */
export function formatType(type: BuiltInType): string {
  if (type.native !== undefined) return type.native;
  switch (type.kind) {
    case "boolean":
      return "bit";
    case "integer":
      return "int";
    case "double":
      return "float";
    case "decimal":
      return type.precision === undefined ? "decimal(38,16)" : sized("decimal", type.precision, type.scale ?? 0);
    case "text":
    case "json":
      return "nvarchar(max)";
    case "varchar":
      return sized("nvarchar", type.length ?? 255);
    case "char":
      return sized("nchar", type.length ?? 1);
    case "uuid":
      return "uniqueidentifier";
    case "timestamp":
      return sized("datetime2", type.precision);
    case "timestamptz":
      return sized("datetimeoffset", type.precision);
    case "time":
      return sized("time", type.precision);
    case "interval":
      return "nvarchar(64)";
    case "binary":
      return "varbinary(max)";
    default:
      return type.kind;
  }
}

function portable(name: string, sizes: string[]): [BuiltInType, string] | undefined {
  const [first, second] = sizes.map(Number);
  const unsized = UNSIZED.get(name);
  if (unsized) return [unsized, name];
  if (name === "float") return (first ?? 53) <= 24 ? [{ kind: "real" }, "real"] : [{ kind: "double" }, name];
  if (name === "decimal" || name === "numeric") {
    return [{ kind: "decimal", precision: first ?? 18, scale: second ?? 0 }, sized(name, first ?? 18, second ?? 0)];
  }
  const timed = TIMED.get(name);
  if (timed)
    return (first ?? DEFAULT_FRACTION) === DEFAULT_FRACTION
      ? [{ kind: timed }, name]
      : [{ kind: timed, precision: first }, sized(name, first)];
  const usual = `${name}(${sizes[0] ?? 1})`;
  if (/^(var)?binary$/.test(name)) return [{ kind: "binary" }, usual];
  if (!/^n?(var)?char$/.test(name)) return undefined;
  return [
    sizes[0] === "max" ? { kind: "text" } : { kind: name.includes("var") ? "varchar" : "char", length: first ?? 1 },
    usual,
  ];
}

export function typeOf(text: string): BuiltInType {
  const bare = text
    .replace(/[[\]"]/g, "")
    .toLowerCase()
    .replace(/^sys\./, "");
  const [, written = "", list] = /^([\w ]+?) ?(?:\( ?(max|\d{1,9}(?: ?, ?\d{1,9})?) ?\))?$/.exec(bare) ?? [];
  const [type, usual] =
    portable(ALIASES.get(written) ?? written, list?.split(",").map((size) => size.trim()) ?? []) ?? [];
  if (type && usual) return spelled(type, usual, formatType);
  return { kind: "other", native: /^(xml|hierarchyid|geography|geometry|sql_variant)$/.test(bare) ? bare : text };
}

export const typeChoices: TypeChoice[] = Object.entries({
  int: "Whole number, to 2 billion",
  bigint: "Whole number, 64 bits",
  smallint: "Whole number, to 32,767",
  tinyint: "Whole number, 0 to 255",
  bit: "True or false",
  "decimal(19,4)": "Exact number, for money",
  float: "Approximate number",
  "nvarchar(255)": "Unicode text with a limit",
  "nvarchar(max)": "Unicode text, to 2 GB",
  "varchar(255)": "Text in the collation's code page",
  "nchar(2)": "Unicode text of a fixed length",
  uniqueidentifier: "UUID",
  datetimeoffset: "Moment in time, with its offset",
  datetime2: "Date and time, with no time zone",
  date: "Date",
  time: "Time of day",
  "varbinary(max)": "Bytes, to 2 GB",
  rowversion: "Changes with each update",
  xml: "XML document",
  geography: "Place or shape on the globe",
  hierarchyid: "Position in a tree",
}).map(([text, hint]) => ({ text, hint }));
