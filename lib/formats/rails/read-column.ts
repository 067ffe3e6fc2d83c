import type { Column, ColumnDefault, ColumnType, Table } from "@/lib/schema/model";
import type { Place } from "@/lib/schema/outcome";
import { flag, type DesignBuilder } from "../design-builder";
import { isSerial, readLooseType } from "../loose-type";
import { readSqlDefault } from "../sql-default";
import { Lambda, Numeral, textOf, type Call, type Value } from "./parse";

export interface Context {
  builder: DesignBuilder;
  /** Rails' own version, which decides what an absent option means. */
  version: number;
  placeOf: (call: Call) => Place;
}

type Options = Call["options"];

const INTEGERS = new Map(Object.entries({ 1: "tinyint", 2: "smallint", 3: "mediumint", 8: "bigint" }));

function sized(name: string, ...sizes: (Value | undefined)[]): string {
  const given = sizes.flatMap((size) => textOf(size) ?? []);
  return given.length > 0 ? `${name}(${given.join(", ")})` : name;
}

/** The SQL type that Active Record gives one of its own. */
function sqlType({ builder, version }: Context, type: string, options: Options): string {
  const { id } = builder.dialect;
  const mysql = id === "mysql" || id === "mariadb";
  const [limit, precision] = [options.get("limit"), options.get("precision")];
  const size = mysql ? (textOf(options.get("size")) ?? "") : "";
  switch (type) {
    case "string":
      return sized("varchar", limit ?? (mysql ? "255" : undefined));
    case "integer":
      return INTEGERS.get(textOf(limit) ?? "") ?? "integer";
    case "text":
      return `${size}text`;
    case "binary":
      return mysql && limit ? sized("varbinary", limit) : `${size}blob`;
    case "decimal":
      return sized("decimal", precision, options.get("scale"));
    case "datetime":
      return sized(
        id === "postgresql" ? "timestamp" : "datetime",
        precision === undefined && version >= 7 ? "6" : precision,
      );
    case "time":
    case "timestamp":
    case "timestamptz":
    case "interval":
      return sized(type, precision);
    case "bit":
    case "bit_varying":
    case "vector":
    case "halfvec":
      return sized(type.replace("_", " "), limit);
    default:
      return type;
  }
}

function readType(context: Context, table: Table, name: string, type: string, call: Call): ColumnType {
  const { builder } = context;
  const enumName = type === "enum" ? (textOf(call.options.get("enum_type")) ?? name) : type;
  const item = builder.findEnum(...splitName(enumName));
  if (item) return { kind: "enum", enumId: item.id };
  if (/^enum\(/i.test(type)) {
    const values = Array.from(type.matchAll(/'((?:[^']|'')*)'/g), ([, value = ""]) => value.replaceAll("''", "'"));
    return { kind: "enum", enumId: builder.addEnum(`${table.name}_${name}`, values).id };
  }
  const text = sqlType(context, enumName, call.options) + (call.options.get("unsigned") ? " unsigned" : "");
  const found = readLooseType(builder.dialect, text);
  if (found) return found;
  const lost = { ...context.placeOf(call), name: `${table.name}.${name} (${text})` };
  builder.losses.add("warning", `These are not ${builder.dialect.label} types, so the columns are read as text`, lost);
  return { kind: "text" };
}

/** `audit.events` gives the name and its namespace. */
export function splitName(text: string): [name: string, namespace?: string] {
  const dot = text.indexOf(".");
  return dot > 0 ? [text.slice(dot + 1), text.slice(0, dot)] : [text];
}

function toJson(value: Value): unknown {
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, item]) => [key, toJson(item)]));
  if (value instanceof Numeral) return Number(value.digits);
  return Array.isArray(value) ? value.map(toJson) : value;
}

function readDefault(
  { builder, placeOf }: Context,
  table: Table,
  { type, array }: Column,
  call: Call,
): ColumnDefault | undefined {
  const value = call.options.get("default");
  if (value === undefined || value === null) return undefined;
  if (value instanceof Lambda)
    return readSqlDefault(builder, table, value.sql.replace(/ ON UPDATE .*/i, ""), placeOf(call));
  const literal = (item: Value): ReturnType<DesignBuilder["literal"]> => {
    const json = type.kind === "json" || textOf(item) === undefined;
    const hstore = item instanceof Map && item.size === 0 && type.kind === "other";
    return builder.literal(type, hstore ? "" : json ? JSON.stringify(toJson(item)) : (textOf(item) ?? ""));
  };
  if (array && Array.isArray(value)) return { kind: "list", items: value.flatMap((item) => literal(item) ?? []) };
  // Rails dumps some JSON defaults as the text of the document.
  if (type.kind === "json" && typeof value === "string" && /^[[{]/.test(value)) return { kind: "literal", value };
  const found = literal(value);
  if (!found) builder.error(placeOf(call), "This default is not one of the values of the column's enum.");
  return found;
}

export function readColumn(context: Context, table: Table, name: string, type: string, call: Call): Column | undefined {
  const { builder } = context;
  const { options } = call;
  const place = context.placeOf(call);
  if (builder.findColumn(table, name)) {
    builder.error(place, `${table.name} has two columns named ${name}. The second is left out.`);
    return undefined;
  }
  const expression = textOf(options.get("as"));
  const value = options.get("default");
  const column = builder.addColumn(table, {
    name,
    type: readType(context, table, name, type === "virtual" ? (textOf(options.get("type")) ?? "text") : type, call),
    array: flag(options.get("array")),
    nullable: options.get("null") !== false,
    generated: expression ? { sql: builder.sql(table, expression, place), stored: !!options.get("stored") } : undefined,
    touchedBy: value instanceof Lambda && / ON UPDATE /i.test(value.sql) ? "database" : undefined,
    collation: textOf(options.get("collation")),
    comment: textOf(options.get("comment")),
  });
  column.default =
    isSerial(type) || options.get("auto_increment")
      ? { kind: "autoIncrement" }
      : readDefault(context, table, column, call);
  return column;
}
