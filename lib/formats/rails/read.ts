import type { DialectId } from "@/lib/schema/kinds";
import type { Table } from "@/lib/schema/model";
import { fail, placeFinder, succeed, type Outcome, type Reading, type TextFile } from "@/lib/schema/outcome";
import { DesignBuilder } from "../design-builder";
import type { ReadOptions } from "../format";
import { parseCalls, textOf, textsOf, type Call, type Value } from "./parse";
import { readColumn, splitName, type Context } from "./read-column";
import { readCheck, readExclusion, readForeignKey, readIndex, readUnique } from "./read-constraints";
import { RubySyntaxError } from "./tokens";

/** Each stands in a table's block, or after it with `add_` before its name and the table as its first argument. */
const CONSTRAINTS = new Map([
  ["index", readIndex],
  ["check_constraint", readCheck],
  ["unique_constraint", readUnique],
  ["exclusion_constraint", readExclusion],
  ["foreign_key", readForeignKey],
]);

/** schema.rb does not name its engine, but each adapter leaves marks. */
function dialectShown(text: string): DialectId | undefined {
  if (/^[ \t]*(enable_extension|create_enum)\b/m.test(text)) return "postgresql";
  return /\bcharset: "|"ENGINE=/.test(text) ? "mysql" : undefined;
}

function readImpliedKey(context: Context, table: Table, call: Call): void {
  const { id: dialect } = context.builder.dialect;
  const id = call.options.get("id");
  const details =
    id instanceof Map
      ? id
      : new Map<string, Value>([...call.options].filter(([key]) => /^(default|limit|unsigned)$/.test(key)));
  const type =
    textOf(id instanceof Map ? id.get("type") : id) ??
    (dialect === "sqlite" || context.version < 5.1 ? "integer" : "bigint");
  const options = new Map(details);
  if (!options.has("default") && /^(integer|bigint)$/.test(type)) options.set("auto_increment", true);
  const column = readColumn(context, table, textOf(call.options.get("primary_key")) ?? "id", type, {
    ...call,
    options,
  });
  if (column) context.builder.setPrimaryKey(table, [column]);
}

function readMember(context: Context, table: Table, call: Call): void {
  const [first = "", second = ""] = call.values.map(textOf);
  if (call.name === "column") {
    readColumn(context, table, first, second, call);
  } else if (call.name === "timestamps") {
    const options = new Map<string, Value>([["null", false], ...call.options]);
    for (const name of ["created_at", "updated_at"]) readColumn(context, table, name, "datetime", { ...call, options });
  } else if (first && !/^(references|belongs_to)$/.test(call.name)) {
    for (const name of textsOf(call.values)) readColumn(context, table, name, call.name, call);
  } else {
    reportUnread(context, call);
  }
}

function readTable(context: Context, call: Call): void {
  const { builder } = context;
  const { options, block } = call;
  const name = splitName(textOf(call.values[0]) ?? "");
  if (!name[0] || builder.findTable(...name)) {
    return builder.error(context.placeOf(call), "This table is left out, because it has no name of its own.");
  }
  const table = builder.addTable(...name);
  table.comment = textOf(options.get("comment"));
  const key = options.get("primary_key");
  if (options.get("id") !== false && !Array.isArray(key)) readImpliedKey(context, table, call);
  for (const member of block) if (!CONSTRAINTS.has(member.name)) readMember(context, table, member);
  const keyColumns = Array.isArray(key) && builder.requireColumns(table, textsOf(key), context.placeOf(call));
  if (keyColumns) builder.setPrimaryKey(table, keyColumns);
  for (const member of block) CONSTRAINTS.get(member.name)?.(context, table, member);

  for (const option of ["charset", "collation", "options"]) {
    const value = textOf(options.get(option));
    const level = /PARTITION|INHERITS/i.test(value ?? "") ? "warning" : "info";
    if (value)
      builder.losses.add(level, `The table option ${option}: "${value}" is not read`, {
        ...context.placeOf(call),
        name: table.name,
      });
  }
}

function reportUnread({ builder, placeOf }: Context, call: Call): void {
  builder.losses.add("warning", `${call.name} is not read`, {
    ...placeOf(call),
    name: textOf(call.values[0]) ?? call.name,
  });
}

function readStatement(context: Context, call: Call): void {
  const { builder } = context;
  const [first, ...rest] = call.values;
  const [name, namespace] = splitName(textOf(first) ?? "");
  const readConstraint = CONSTRAINTS.get(call.name.replace(/^add_/, ""));
  if (call.name === "create_table") readTable(context, call);
  else if (call.name === "create_enum") builder.addEnum(name, textsOf(rest[0]), namespace);
  else if (call.name === "create_schema") builder.namespaceId(name);
  else if (call.name === "enable_extension") {
    if (name !== "plpgsql") builder.addExtension(name);
  } else if (readConstraint) {
    const table = builder.findTable(name, namespace);
    if (table) readConstraint(context, table, { ...call, values: rest });
    else builder.error(context.placeOf(call), `There is no table ${name}, so this ${call.name} is left out.`);
  } else reportUnread(context, call);
}

/** Files before Rails 7 do not say their version. Rails 5.1, which made ids 64 bits wide, came out in April 2017. */
function versionOf({ subscript, options }: Call): number {
  if (subscript) return Number(subscript);
  return /^20(0|1[0-6]|170[1-4])/.test(textOf(options.get("version")) ?? "") ? 5 : 6;
}

export function readRailsSchema(files: readonly TextFile[], options: ReadOptions): Outcome<Reading> {
  const builder = new DesignBuilder(
    files.map(({ text }) => dialectShown(text)).find(Boolean) ?? options.dialect ?? "postgresql",
  );
  for (const file of files) {
    const placeAt = placeFinder(file);
    const placeOf: Context["placeOf"] = ({ offset }) => placeAt(offset);
    try {
      for (const call of parseCalls(file.text)) {
        if (call.name !== "define") readStatement({ builder, placeOf, version: 7 }, call);
        else for (const inner of call.block) readStatement({ builder, placeOf, version: versionOf(call) }, inner);
      }
    } catch (error) {
      if (!(error instanceof RubySyntaxError)) throw error;
      return fail({ ...placeAt(error.offset), message: error.message });
    }
  }
  return succeed(builder.finish());
}
