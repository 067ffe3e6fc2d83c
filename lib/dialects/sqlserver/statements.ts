import type { Check, Column, ColumnType, Domain, Index, Key, Namespace, Relation, Table } from "@/lib/schema/model";
import { keyParts, settingsOf } from "../ddl/values";
import { bareOrQuoted, constraintName, defaultValue, foreignKeyDefinition, partList } from "../ddl/write/clauses";
import { bracketedLines, words, type Speller } from "../ddl/write/speller";

/** Settings that `CREATE TABLE` does not take. */
const ALTER_ONLY = new Set(["LOCK_ESCALATION"]);

export function columnType(speller: Speller, type: ColumnType): string {
  if (type.kind === "domain") return speller.name(speller.lookup.domain(type.domainId) ?? { name: "(deleted)" });
  return speller.engine.formatType(type.kind === "enum" ? { kind: "varchar" } : type);
}

/** The named `DEFAULT`, as a column's definition takes it. `ALTER TABLE … ADD` takes it with `FOR column` after it. */
export function defaultConstraint(speller: Speller, column: Column): string | undefined {
  const value = defaultValue(speller, column);
  return value && words(constraintName(speller, { name: column.options?.defaultName }), `DEFAULT ${value}`);
}

function identity({ default: value }: Column): string | undefined {
  if (value?.kind === "identity") return `IDENTITY(${value.start ?? 1},${value.increment ?? 1})`;
  return value?.kind === "autoIncrement" ? "IDENTITY(1,1)" : undefined;
}

export function columnDefinition(speller: Speller, column: Column): string {
  const { generated, nullable, options = {} } = column;
  const name = speller.quote(column.name);
  if (generated) {
    return words(
      name,
      `AS (${speller.sql(generated.sql)})`,
      generated.stored && words("PERSISTED", !nullable && "NOT NULL"),
    );
  }
  if (options.columnSet) return `${name} xml COLUMN_SET FOR ALL_SPARSE_COLUMNS`;
  return words(
    name,
    columnType(speller, column.type),
    options.filestream && "FILESTREAM",
    column.collation && `COLLATE ${bareOrQuoted(speller, column.collation)}`,
    options.sparse && "SPARSE",
    options.masked && `MASKED WITH (${options.masked})`,
    options.encrypted && `ENCRYPTED WITH (${options.encrypted})`,
    identity(column),
    options.notForReplication && "NOT FOR REPLICATION",
    options.generatedAs && `GENERATED ALWAYS AS ${options.generatedAs}`,
    options.hidden && "HIDDEN",
    options.rowGuid && "ROWGUIDCOL",
    nullable ? "NULL" : "NOT NULL",
    defaultConstraint(speller, column),
  );
}

function settingList(settings: [string, string][]): string {
  return `(${settings.map(([name, value]) => `${name} = ${value}`).join(", ")})`;
}

function withClause(options: Table["options"]): string | undefined {
  const settings = settingsOf(options).filter(([name]) => !ALTER_ONLY.has(name));
  return settings.length ? `WITH ${settingList(settings)}` : undefined;
}

function storage({ options }: Key | Index): string {
  return words(withClause(options), options?.on && `ON ${options.on}`);
}

/** A table has one clustered index. That is its primary key, unless the design says otherwise. */
export function clustering(table: Table, item: Key | Index): string {
  const isTaken = [...table.uniques, ...table.indexes].some(({ options }) => options?.clustered === "true");
  const clustered = item.options?.clustered ?? String(item.id === table.primaryKey?.id && !isTaken);
  return clustered === "true" ? "CLUSTERED" : "NONCLUSTERED";
}

/** The primary key or a unique constraint. */
export function keyDefinition(speller: Speller, table: Table, key: Key): string {
  const kind = key.id === table.primaryKey?.id ? "PRIMARY KEY" : "UNIQUE";
  return words(
    constraintName(speller, key),
    kind,
    clustering(table, key),
    key.options?.using,
    partList(speller, keyParts(key)),
    storage(key),
  );
}

export function checkDefinition(speller: Speller, check: Check): string {
  const replication = check.options?.notForReplication && "NOT FOR REPLICATION";
  return words(constraintName(speller, check), "CHECK", replication, `(${speller.sql(check.sql)})`);
}

function indexColumns(speller: Speller, index: Index): string {
  return words(
    index.parts.length > 0 && partList(speller, index.parts),
    index.options?.order && `ORDER (${index.options.order})`,
    !!index.include?.length && `INCLUDE (${speller.columns(index.include)})`,
    index.where && `WHERE ${speller.sql(index.where)}`,
    storage(index),
  );
}

export function createIndex(speller: Speller, table: Table, index: Index): string {
  const kind = words(index.unique && "UNIQUE", clustering(table, index), index.method?.toUpperCase());
  return words(
    `CREATE ${kind} INDEX ${speller.quote(index.name)} ON ${speller.name(table)}`,
    indexColumns(speller, index),
  );
}

function addConstraint(speller: Speller, table: Table, item: Check | Relation, definition: string): string[] {
  const alter = `ALTER TABLE ${speller.name(table)}`;
  const add = words(alter, item.notValid && "WITH NOCHECK", `ADD ${definition}`);
  return item.options?.disabled ? [add, `${alter} NOCHECK CONSTRAINT ${speller.quote(item.name)}`] : [add];
}

export function addCheck(speller: Speller, table: Table, check: Check): string[] {
  return addConstraint(speller, table, check, checkDefinition(speller, check));
}

export function addForeignKey(speller: Speller, table: Table, relation: Relation): string[] {
  return addConstraint(speller, table, relation, foreignKeyDefinition(speller, relation));
}

/** The table with its keys, checks and indexes. Foreign keys and descriptions come after. */
export function createTable(speller: Speller, table: Table): string[] {
  const { options = {} } = table;
  const isLate = ({ notValid, options: own }: Check): boolean => !!notValid || !!own?.disabled;
  // A table in memory takes indexes only in its definition.
  const inMemory = options.MEMORY_OPTIMIZED === "ON";
  const inlineIndex = (index: Index): string =>
    words(
      `INDEX ${speller.quote(index.name)}`,
      index.unique && "UNIQUE",
      clustering(table, index),
      index.method?.toUpperCase(),
      indexColumns(speller, index),
    );
  const lines = [
    ...table.columns.map((column) => columnDefinition(speller, column)),
    ...(options.period ? [`PERIOD FOR ${options.period}`] : []),
    ...[...(table.primaryKey ? [table.primaryKey] : []), ...table.uniques].map((key) =>
      keyDefinition(speller, table, key),
    ),
    ...table.checks.filter((check) => !isLate(check)).map((check) => checkDefinition(speller, check)),
    ...(inMemory ? table.indexes.map(inlineIndex) : []),
  ];
  const later = settingsOf(options).filter(([name]) => ALTER_ONLY.has(name));
  return [
    words(
      `CREATE TABLE ${speller.name(table)} ${bracketedLines(lines)}`,
      options.graph && `AS ${options.graph}`,
      options.on && `ON ${options.on}`,
      options.textImageOn && `TEXTIMAGE_ON ${options.textImageOn}`,
      options.filestreamOn && `FILESTREAM_ON ${options.filestreamOn}`,
      withClause(options),
    ),
    ...(later.length ? [`ALTER TABLE ${speller.name(table)} SET ${settingList(later)}`] : []),
    ...table.checks.filter(isLate).flatMap((check) => addCheck(speller, table, check)),
    ...(inMemory ? [] : table.indexes.map((index) => createIndex(speller, table, index))),
  ];
}

export function createSchema(speller: Speller, namespace: Namespace): string {
  return `CREATE SCHEMA ${speller.quote(namespace.name)}`;
}

export function createType(speller: Speller, domain: Domain): string {
  return `CREATE TYPE ${speller.name(domain)} FROM ${columnType(speller, domain.type)} ${domain.nullable ? "NULL" : "NOT NULL"}`;
}

/** A script for sqlcmd and SSMS. Each statement is a batch, since views, routines and schemas must be. */
export function joinStatements(statements: readonly string[]): string {
  return statements.map((statement) => `${statement};\nGO\n`).join("\n");
}
