import type { Check, Column, Index, Key, Relation, Table } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";
import { isUnbounded } from "../ddl/fit/indexes";
import { keyParts, settingsOf } from "../ddl/values";
import { bareOrQuoted, constraintName, defaultValue, foreignKeyDefinition, partList } from "../ddl/write/clauses";
import { bracketedLines, words, type Speller } from "../ddl/write/speller";
import { forClient } from "./client";

const INDEX_KINDS = new Set(["fulltext", "spatial", "vector"]);

export function columnType({ engine, lookup }: Speller, { type }: Column): string {
  if (type.kind === "domain") return "(deleted)";
  if (type.kind !== "enum") return engine.formatType(type);
  return `enum(${(lookup.enum(type.enumId)?.values ?? []).map(({ name }) => engine.quoteText(name)).join(",")})`;
}

/** What follows `DEFAULT`. Outside brackets MySQL takes no default for long values, and the time only for moments. */
export function columnDefault(speller: Speller, column: Column): string | undefined {
  const sql = defaultValue(speller, column);
  const kind = column.default?.kind;
  const isMoment = column.type.kind === "timestamp" || column.type.kind === "timestamptz";
  const needsBrackets = kind === "now" ? !isMoment : isUnbounded(column.type) && speller.engine.id === "mysql";
  return sql !== undefined && needsBrackets && !sql.startsWith("(") ? `(${sql})` : sql;
}

/** MariaDB keeps a check that was written in a column's definition with that column, and MODIFY replaces it. */
export function checkInColumn({ engine }: Speller, table: Table, column: Column): Check | undefined {
  if (engine.id !== "mariadb") return undefined;
  return table.checks.find((check) => check.options?.inColumn && idsInSql(check.sql)[0] === column.id);
}

/** The whole definition, as `CREATE TABLE`, `ADD COLUMN` and `MODIFY` take it. */
export function columnDefinition(speller: Speller, table: Table, column: Column): string {
  const { engine } = speller;
  const { generated, options = {}, nullable } = column;
  const value = columnDefault(speller, column);
  const check = checkInColumn(speller, table, column);
  const isComputed = !!generated || !!options.generatedAs;
  // Older servers make a timestamp NOT NULL unless told otherwise, and MariaDB takes neither for a generated column.
  const nullability = nullable ? column.type.kind === "timestamptz" && !isComputed && "NULL" : "NOT NULL";
  return words(
    speller.quote(column.name),
    columnType(speller, column),
    options.binary && "BINARY",
    options.compressed && "COMPRESSED",
    options.charset && `CHARACTER SET ${bareOrQuoted(speller, options.charset)}`,
    column.collation && `COLLATE ${bareOrQuoted(speller, column.collation)}`,
    generated && `GENERATED ALWAYS AS (${speller.sql(generated.sql)}) ${generated.stored ? "STORED" : "VIRTUAL"}`,
    options.generatedAs && `GENERATED ALWAYS AS ${options.generatedAs}`,
    !(isComputed && engine.id === "mariadb") && nullability,
    value !== undefined && `DEFAULT ${value}`,
    column.default?.kind === "autoIncrement" && "AUTO_INCREMENT",
    column.touchedBy === "database" && `ON UPDATE ${engine.now(column.type)}`,
    options.invisible && "INVISIBLE",
    options.unversioned && "WITHOUT SYSTEM VERSIONING",
    ...settingsOf(options).map(([name, setting]) => `${name}${name.endsWith("_ID") ? "=" : " "}${setting}`),
    column.comment && `COMMENT ${engine.quoteText(column.comment)}`,
    check && `CHECK (${speller.sql(check.sql)})`,
  );
}

function indexOptions(speller: Speller, { options = {}, comment }: Key | Index, method?: string): string {
  const using = method && !INDEX_KINDS.has(method) ? method.toUpperCase() : options.using;
  return words(
    using && `USING ${using}`,
    options.parser && `WITH PARSER ${bareOrQuoted(speller, options.parser)}`,
    ...settingsOf(options).map(([name, value]) => `${name}=${value}`),
    comment && `COMMENT ${speller.engine.quoteText(comment)}`,
    options.invisible && (speller.engine.id === "mariadb" ? "IGNORED" : "INVISIBLE"),
  );
}

export function primaryKeyDefinition(speller: Speller, key: Key): string {
  return words(`PRIMARY KEY ${partList(speller, keyParts(key))}`, indexOptions(speller, key));
}

export function uniqueDefinition(speller: Speller, key: Key): string {
  return words(`UNIQUE KEY ${speller.quote(key.name)} ${partList(speller, keyParts(key))}`, indexOptions(speller, key));
}

export function indexDefinition(speller: Speller, index: Index): string {
  const { method = "" } = index;
  const kind = INDEX_KINDS.has(method) ? method.toUpperCase() : index.unique && "UNIQUE";
  return words(
    kind,
    `KEY ${speller.quote(index.name)}`,
    partList(speller, index.parts),
    indexOptions(speller, index, method),
  );
}

export function checkDefinition(speller: Speller, check: Check): string {
  const isOff = check.options?.disabled && speller.engine.id === "mysql";
  return words(constraintName(speller, check), `CHECK (${speller.sql(check.sql)})`, isOff && "NOT ENFORCED");
}

/** What follows the columns, and what `ALTER TABLE` takes too. Partitioning is not among it. */
export function tableOptions(speller: Speller, { options = {}, comment }: Table): string {
  const { ENGINE: storage, CHARSET: charset, COLLATE: collation, ...rest } = options;
  return words(
    storage && `ENGINE=${bareOrQuoted(speller, storage)}`,
    charset && `DEFAULT CHARSET=${bareOrQuoted(speller, charset)}`,
    collation && `COLLATE=${bareOrQuoted(speller, collation)}`,
    ...settingsOf(rest).map(([name, value]) => `${name}${name === "STORAGE" ? " " : "="}${value}`),
    comment && `COMMENT=${speller.engine.quoteText([...comment].slice(0, 2048).join(""))}`,
    options.systemVersioning && "WITH SYSTEM VERSIONING",
  );
}

/** The table with its keys, indexes and checks. Foreign keys come after, by `addForeignKeys`. */
export function createTable(speller: Speller, table: Table): string {
  const inColumns = new Set(
    table.checks.length ? table.columns.map((column) => checkInColumn(speller, table, column)) : [],
  );
  const lines = [
    ...table.columns.map((column) => columnDefinition(speller, table, column)),
    ...(table.options?.period ? [`PERIOD FOR ${table.options.period}`] : []),
    ...(table.primaryKey ? [primaryKeyDefinition(speller, table.primaryKey)] : []),
    ...table.uniques.map((key) => uniqueDefinition(speller, key)),
    ...table.indexes.map((index) => indexDefinition(speller, index)),
    ...table.checks.filter((check) => !inColumns.has(check)).map((check) => checkDefinition(speller, check)),
  ];
  const partitioning = table.partitionBy ? `\nPARTITION BY ${speller.sql(table.partitionBy)}` : "";
  return (
    words(`CREATE TABLE ${speller.name(table)}`, bracketedLines(lines), tableOptions(speller, table)) + partitioning
  );
}

export function alterTable(speller: Speller, table: Pick<Table, "name">, clauses: readonly string[]): string {
  return `ALTER TABLE ${speller.name(table)}${clauses.length > 1 ? "\n  " : " "}${clauses.join(",\n  ")}`;
}

export function addForeignKeys(speller: Speller, table: Table, relations: readonly Relation[]): string {
  return alterTable(
    speller,
    table,
    relations.map((relation) => `ADD ${foreignKeyDefinition(speller, relation)}`),
  );
}

export function joinStatements(statements: readonly string[]): string {
  return statements.map((statement) => `${forClient(`${statement};`)}\n`).join("\n");
}
