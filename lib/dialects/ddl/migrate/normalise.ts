import { type Lookup, lookupOf } from "@/lib/schema/lookup";
import type { Column, Design, SourceObject, SqlText, Table } from "@/lib/schema/model";
import { idsInSource } from "@/lib/schema/references";
import type { Engine } from "../engine";
import { physicalOf } from "../physical";
import { type Speller, spellerOf } from "../write/speller";
import { withEnumValues } from "./enum-values";

function withValuesSpelled({ sql: spell }: Speller, sql: SqlText): SqlText {
  return sql.map((part) => (typeof part === "object" && part.kind === "enumValue" ? spell([part]) : part));
}

function storedColumn(speller: Speller, given: Lookup, column: Column): Column {
  const { default: value, generated, touchedBy } = column;
  const literal = value?.kind === "enumValue" ? given.enumValue(value.valueId)?.name : undefined;
  const stored: Column = {
    ...column,
    formats: undefined,
    touchedBy: touchedBy === "database" ? touchedBy : undefined,
    generated: generated && { ...generated, sql: withValuesSpelled(speller, generated.sql) },
    default: literal !== undefined ? { kind: "literal", value: literal } : value,
  };
  if (generated || value?.kind === "application") stored.default = undefined;
  else if (value?.kind === "expression") stored.default = { ...value, sql: withValuesSpelled(speller, value.sql) };
  const type = given.column(column.id)?.type;
  const item = type?.kind === "enum" ? given.enum(type.enumId) : undefined;
  return item ? withEnumValues(stored, item) : stored;
}

function storedTable(speller: Speller, given: Lookup, table: Table): Table {
  return {
    ...table,
    columns: table.columns.map((column) => storedColumn(speller, given, column)),
    checks: table.checks.map((check) => ({ ...check, sql: withValuesSpelled(speller, check.sql) })),
    indexes: table.indexes.map((index) => ({
      ...index,
      where: index.where && withValuesSpelled(speller, index.where),
    })),
  };
}

/** As plain text, so that a rename underneath is a change: these engines keep a definition as it was typed. */
function storedSource(speller: Speller, source: SourceObject): SourceObject {
  const { lookup, sql } = speller;
  const dependsOn = idsInSource(source).filter((id) => !lookup.enumValue(id) && !lookup.enum(id));
  return {
    ...source,
    sql: [sql(source.sql)],
    followUps: source.followUps?.map((text) => [sql(text)]),
    dependsOn: [...new Set(dependsOn)],
  };
}

export function sourceText({ sql: [text] }: SourceObject): string {
  return typeof text === "string" ? text : "";
}

/** What the schema file builds, without enums. `finish` gives each table the engine's one spelling. */
export function storedDesign(
  engine: Engine,
  design: Design,
  finish: (table: Table, speller: Speller) => Table,
): Design {
  const built = physicalOf(engine, design);
  const speller = spellerOf(engine, built);
  return {
    ...built,
    enums: [],
    tables: built.tables.map((table) => finish(storedTable(speller, lookupOf(design), table), speller)),
    sources: built.sources.map((source) => storedSource(speller, source)),
  };
}
