import type { BuiltInType } from "@/lib/schema/model";
import type { TypeChoice } from "../dialect";
import { sized, spelled } from "../ddl/engine";

export type Flavor = "mysql" | "mariadb";

const ALIASES = new Map(
  Object.entries({
    integer: "int",
    int1: "tinyint",
    int2: "smallint",
    int3: "mediumint",
    middleint: "mediumint",
    int4: "int",
    int8: "bigint",
    dec: "decimal",
    numeric: "decimal",
    fixed: "decimal",
    real: "double",
    "double precision": "double",
    float4: "float",
    float8: "double",
    character: "char",
    "char varying": "varchar",
    "character varying": "varchar",
    "national char": "nchar",
    "national character": "nchar",
    "national varchar": "nvarchar",
    "national char varying": "nvarchar",
    "national character varying": "nvarchar",
    "nchar varchar": "nvarchar",
    "nchar varying": "nvarchar",
    long: "mediumtext",
    "long varchar": "mediumtext",
    "long varbinary": "mediumblob",
  }),
);

/** Each whole-number type, with the display widths that it has unless told otherwise: signed, then unsigned. */
const INTEGERS = new Map<string, ["smallint" | "integer" | "bigint", number, number]>([
  ["tinyint", ["smallint", 4, 3]],
  ["smallint", ["smallint", 6, 5]],
  ["mediumint", ["integer", 9, 8]],
  ["int", ["integer", 11, 10]],
  ["bigint", ["bigint", 20, 20]],
  ["year", ["smallint", 4, 4]],
]);
const ATTRIBUTE = / (unsigned|signed|zerofill|binary|ascii|unicode|byte)$/;
/** The widest decimal, for a design that gives no size: MySQL's own would have no fraction. */
const WIDEST_DECIMAL = [65, 30];

export function formatType(flavor: Flavor, type: BuiltInType): string {
  if (type.native !== undefined) return type.native;
  switch (type.kind) {
    case "boolean":
      return "tinyint(1)";
    case "integer":
      return "int";
    case "real":
      return "float";
    case "decimal":
      return type.precision === undefined
        ? sized("decimal", ...WIDEST_DECIMAL)
        : sized("decimal", type.precision, type.scale ?? 0);
    case "varchar":
      return sized("varchar", type.length ?? 255);
    case "char":
      return sized("char", type.length ?? 1);
    case "uuid":
      return flavor === "mariadb" ? "uuid" : "char(36)";
    case "timestamp":
      return sized("datetime", type.precision || undefined);
    case "timestamptz":
      return sized("timestamp", type.precision || undefined);
    case "time":
      return sized("time", type.precision || undefined);
    case "interval":
      return "varchar(64)";
    case "binary":
      return "longblob";
    default:
      return type.kind;
  }
}

/** The portable type, and the sizes that its usual spelling has. */
function portable(
  name: string,
  sizes: number[],
  isUnsigned: boolean,
): [BuiltInType, (number | undefined)[]] | undefined {
  const [first, second] = sizes;
  const integer = INTEGERS.get(name);
  if (name === "tinyint" && first === 1) return [{ kind: "boolean" }, sizes];
  if (name === "bit" && (first ?? 1) === 1) return [{ kind: "boolean" }, [1]];
  if (integer) return [{ kind: integer[0] }, first === integer[isUnsigned ? 2 : 1] ? [] : sizes];
  if (name === "decimal")
    return [{ kind: "decimal", precision: first ?? 10, scale: second ?? 0 }, [first ?? 10, second ?? 0]];
  if (name === "float") return [{ kind: "real" }, sizes];
  if (name === "double" || name === "date" || name === "json" || name === "uuid") return [{ kind: name }, sizes];
  if (/^n?char$/.test(name)) return [{ kind: "char", length: first ?? 1 }, [first ?? 1]];
  if (/^n?varchar$/.test(name)) return [{ kind: "varchar", length: first ?? 255 }, [first ?? 255]];
  if (/^(tiny|medium|long)?text$/.test(name)) return [{ kind: "text" }, sizes];
  if (/^((tiny|medium|long)?blob|(var)?binary)$/.test(name)) return [{ kind: "binary" }, sizes];
  const kind =
    name === "datetime" ? "timestamp" : name === "timestamp" ? "timestamptz" : name === "time" ? name : undefined;
  return kind && [first ? { kind, precision: first } : { kind }, [first || undefined]];
}

/** One form for all spellings of a type, so that a dump and the script that made it give the same design. */
export function typeOf(flavor: Flavor, text: string): BuiltInType {
  const [, head = "", list, tail = ""] = /^([^(]*)(?:\(([\d ,]*)\))?([^()]*)$/.exec(text.toLowerCase()) ?? [];
  if (!head) return { kind: "other", native: text.replace(/^\w+/, (word) => word.toLowerCase()) };
  let written = `${head.trim()} ${tail.trim()}`.trim();
  const attributes = new Set<string>();
  for (let found = ATTRIBUTE.exec(written); found; found = ATTRIBUTE.exec(written)) {
    attributes.add(found[1] ?? "");
    written = written.slice(0, found.index);
  }
  if (written === "bool" || written === "boolean") return { kind: "boolean" };
  if (written === "serial") return { kind: "bigint", native: "bigint unsigned" };
  if (attributes.has("zerofill")) attributes.add("unsigned");
  let name = ALIASES.get(written) ?? written;
  let sizes = list ? list.split(",").map(Number) : [];
  if (name === "float" && sizes.length === 1) [name, sizes] = [(sizes[0] ?? 0) > 24 ? "double" : "float", []];
  const [type, usualSizes] = portable(name, sizes, attributes.has("unsigned")) ?? [];
  const suffixes = ["unsigned", "zerofill", "ascii", "unicode", "byte", "binary"].filter((word) =>
    attributes.has(word),
  );
  const usual = [sized(name, ...(usualSizes ?? sizes)), ...suffixes].join(" ");
  if (type?.kind === "uuid") return type;
  return type ? spelled(type, usual, (plain) => formatType(flavor, plain)) : { kind: "other", native: usual };
}

export function typeChoices(flavor: Flavor): TypeChoice[] {
  return Object.entries({
    int: "Whole number, to 2 billion",
    bigint: "Whole number, 64 bits",
    "int unsigned": "Whole number, 0 to 4 billion",
    "bigint unsigned": "Whole number, 64 bits, never negative",
    smallint: "Whole number, to 32,767",
    tinyint: "Whole number, to 127",
    "tinyint(1)": "True or false",
    "decimal(19,4)": "Exact number, for money",
    double: "Approximate number",
    float: "Approximate number, 7 digits",
    "varchar(255)": "Text with a limit",
    "char(2)": "Text of a fixed length",
    text: "Text, to 64 KB",
    mediumtext: "Text, to 16 MB",
    longtext: "Text, to 4 GB",
    [formatType(flavor, { kind: "uuid" })]: "UUID",
    "datetime(6)": "Date and time, with no time zone",
    "timestamp(6)": "Moment in time, to the year 2038",
    date: "Date",
    time: "Time of day, or a duration",
    json: "JSON document",
    "binary(16)": "Bytes of a fixed length",
    "varbinary(255)": "Bytes with a limit",
    longblob: "Bytes, to 4 GB",
    point: "Place on a map",
  }).map(([text, hint]) => ({ text, hint }));
}
