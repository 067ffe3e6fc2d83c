import type { Column, ColumnDefault, ColumnType, Table } from "@/lib/schema/model";
import { flag } from "../design-builder";
import { isSerial, readLooseType } from "../loose-type";
import { readSqlDefault } from "../sql-default";
import { reportUnread, sqlOf, type Context } from "./context";
import { entryOf, itemsOf, settingOf, stepsOf, stringOf, type Step, type Term } from "./terms";

const BUILDERS = new Set(
  `integer int smallint tinyint mediumint bigint serial smallserial bigserial boolean text tinytext mediumtext longtext
  varchar char numeric decimal real double doublePrecision float json jsonb uuid time timestamp datetime date year
  interval binary varbinary blob bytea inet cidr macaddr macaddr8 point line geometry vector halfvec sparsevec bit`.split(
    /\s+/,
  ),
);

/** The step that gives the column's type: `text()`, or the call of what `pgEnum()` or `customType()` gave. */
function typeStepOf(term: Term): Step | undefined {
  const steps = stepsOf(term);
  return (
    steps.find(({ name }) => name === "") ??
    steps.find(({ name, args }) => args && (BUILDERS.has(name) || name === "mysqlEnum"))
  );
}

function sqlType(
  { builder, resolver }: Context,
  { name, before }: Step,
  settings: Term | undefined,
): string | undefined {
  if (before?.name === "customType")
    return stringOf(resolver.apply(entryOf(before.args?.[0], "dataType"), settings ? [settings] : []));
  if (!BUILDERS.has(name)) return undefined;
  if (name === "serial" && builder.dialect.id === "mysql") return "bigint unsigned";
  if (name === "doublePrecision") return "double precision";
  if (name === "geometry") return `geometry(${settingOf(settings, "type") ?? "point"})`;
  const sizes = ["length", "dimensions", "fsp", "precision", "scale"].flatMap((key) => settingOf(settings, key) ?? []);
  const zone = settingOf(settings, "withTimezone") ? "tz" : "";
  const size = sizes.length > 0 && name !== "text" ? `(${sizes.join(", ")})` : "";
  return name + zone + size + (settingOf(settings, "unsigned") ? " unsigned" : "");
}

function readType(context: Context, table: Table, name: string, step: Step): ColumnType | undefined {
  const { builder } = context;
  const settings = step.args?.find((term) => term.kind !== "literal");
  const item = step.before && context.enums.get(step.before);
  if (item) return { kind: "enum", enumId: item.id };
  if (step.name === "mysqlEnum") {
    const values = itemsOf(settings).flatMap((value) => stringOf(value) ?? []);
    return values.length > 0
      ? { kind: "enum", enumId: builder.addEnum(`${table.name}_${name}`, values).id }
      : undefined;
  }
  const text = sqlType(context, step, settings);
  return text === undefined ? undefined : readLooseType(builder.dialect, text);
}

/** The term as JSON text, or nothing when a part of it is not a plain value. */
function jsonOf(whole: Term): string | undefined {
  // Constants can hold each other many times over, so the work is counted.
  let room = 10_000;
  const spell = (term: Term): string | undefined => {
    if (term.kind === "literal") return JSON.stringify(term.value);
    if ((term.kind !== "array" && term.kind !== "object") || (room -= itemsOf(term).length) < 0) return undefined;
    const items = itemsOf(term).map(spell);
    if (items.includes(undefined)) return undefined;
    if (term.kind === "array") return `[${items.join(",")}]`;
    return `{${Array.from(term.entries.keys(), (key, at) => `${JSON.stringify(key)}:${items[at]}`).join(",")}}`;
  };
  return spell(whole);
}

function readDefault(
  context: Context,
  table: Table,
  { type, array }: Column,
  term: Term,
  step: Step,
): ColumnDefault | undefined {
  const { builder } = context;
  const sql = term.kind === "sql" ? sqlOf(context, term) : undefined;
  if (sql !== undefined) return readSqlDefault(builder, table, sql, step.place);
  const literal = (item: Term): ReturnType<typeof builder.literal> => {
    // SQLite keeps a boolean in an integer.
    const isBit = item.kind === "literal" && typeof item.value === "boolean" && /^(integer|bigint)$/.test(type.kind);
    if (isBit) return builder.literal(type, String(Number(item.value)));
    const text = (type.kind === "json" ? undefined : stringOf(item)) ?? jsonOf(item);
    return text === undefined ? undefined : builder.literal(type, text);
  };
  if (!array || term.kind !== "array") return literal(term);
  const items = term.items.map(literal);
  return items.every((item) => item !== undefined) ? { kind: "list", items } : undefined;
}

/** `$defaultFn(() => createId())` gives the generator `createId`. */
function generatorOf({ resolver }: Context, term: Term | undefined): string {
  const name = stepsOf(resolver.apply(term, [])).findLast((step) => !/^to[A-Z]/.test(step.name))?.name ?? "";
  if (/uuid/i.test(name)) return "uuid";
  return name === "createId" ? "cuid" : name || "function";
}

function applyModifier(context: Context, table: Table, column: Column, step: Step): void {
  const [argument] = step.args ?? [];
  switch (step.name) {
    case "notNull":
      column.nullable = false;
      break;
    case "default":
      if (!argument || (argument.kind === "literal" && argument.value === null)) break;
      column.default = readDefault(context, table, column, argument, step);
      if (!column.default && argument.kind !== "sql")
        reportUnread(context, `the default of ${table.name}.${column.name}`, step.place);
      break;
    case "defaultNow":
      column.default = readSqlDefault(context.builder, table, "now()", step.place);
      break;
    case "defaultRandom":
      column.default = { kind: "uuid" };
      break;
    case "$default":
    case "$defaultFn":
      column.default ??= { kind: "application", generator: generatorOf(context, argument) };
      break;
    case "$onUpdate":
    case "$onUpdateFn":
      column.touchedBy = "application";
      break;
    case "onUpdateNow":
      column.touchedBy = "database";
      break;
    case "autoincrement":
      column.default = { kind: "autoIncrement" };
      break;
    case "primaryKey":
      if (settingOf(argument, "autoIncrement")) column.default = { kind: "autoIncrement" };
      break;
    case "generatedAlwaysAsIdentity":
    case "generatedByDefaultAsIdentity":
      column.nullable = false;
      column.default = {
        kind: "identity",
        always: flag(step.name.includes("Always")),
        sequenceName: stringOf(entryOf(argument, "name")),
        ...sequenceOptionsOf(argument),
      };
      break;
  }
}

export function sequenceOptionsOf(
  settings: Term | undefined,
): Omit<Extract<ColumnDefault, { kind: "identity" }>, "kind" | "always" | "sequenceName"> {
  const digits = (key: string): string | undefined => /^-?\d+$/.exec(String(settingOf(settings, key)))?.[0];
  return {
    start: digits("startWith"),
    increment: digits("increment"),
    min: digits("minValue"),
    max: digits("maxValue"),
    cache: digits("cache"),
    cycle: flag(settingOf(settings, "cycle")),
  };
}

/** Reads a column's own properties. Its keys and references wait until every table has its columns. */
export function readColumn(
  context: Context,
  table: Table,
  key: string,
  term: Term,
  place: Step["place"],
): { column: Column; steps: Step[] } | undefined {
  const { builder } = context;
  const chain = stepsOf(term);
  // A helper or an enum from a file that was not given still makes a column, whose type is unknown.
  const typeStep = typeStepOf(term) ?? chain.find(({ args }) => args);
  const name = stringOf(typeStep?.args?.[0]) ?? context.spell(key);
  if (!typeStep || builder.findColumn(table, name)) {
    reportUnread(context, `${table.name}.${key}`, "place" in term ? term.place : place);
    return undefined;
  }
  const type = readType(context, table, name, typeStep);
  if (!type) {
    const reason = "These columns are read as text, because their types are not declared in the files given";
    builder.losses.add("warning", reason, { ...typeStep.place, name: `${table.name}.${name}` });
  }
  const steps = chain.slice(chain.indexOf(typeStep) + 1);
  const counts = isSerial(typeStep.name);
  const column = builder.addColumn(table, {
    name,
    fieldName: key === name ? undefined : key,
    type: type ?? { kind: "text" },
    array: flag(steps.some((step) => step.name === "array")),
    nullable: !counts,
    default: counts ? { kind: "autoIncrement" } : undefined,
  });
  for (const step of steps) applyModifier(context, table, column, step);
  return { column, steps };
}
