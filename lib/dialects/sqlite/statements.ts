import type { Check, Column, Index, Key, Table } from "@/lib/schema/model";
import { tokensOf } from "../ddl/text/lexer";
import { booleanOf, isIntegerType, keyParts } from "../ddl/values";
import { bareOrQuoted, constraintName, defaultValue, foreignKeyDefinition, partList } from "../ddl/write/clauses";
import { bracketedLines, words, type Speller } from "../ddl/write/speller";

const STRICT_TYPES = /^(INT|INTEGER|REAL|TEXT|BLOB|ANY)$/i;

/** A STRICT table knows six types, so any other is declared as the one that stores it. */
export function columnType({ engine }: Speller, table: Table, { type }: Column): string {
  const declared = type.kind === "enum" || type.kind === "domain" ? "TEXT" : engine.formatType(type);
  if (!table.options?.strict || STRICT_TYPES.test(declared)) return declared;
  if (isIntegerType(type) || type.kind === "boolean") return "INT";
  return type.kind === "other" || type.kind === "decimal" ? "ANY" : type.kind === "binary" ? "BLOB" : "TEXT";
}

/** What follows `DEFAULT`: the spelling that was read, for as long as it says what the design does. */
export function columnDefault(speller: Speller, column: Column): string | undefined {
  const spelling = column.options?.defaultSpelling;
  const { default: value } = column;
  if (spelling === undefined || column.generated) return defaultValue(speller, column);
  if (!value) return spelling === "NULL" ? spelling : undefined;
  const text = tokensOf(spelling, "sqlite")
    .map((token) => token.value)
    .join("");
  const isSame = value.kind === "literal" && value.value === (column.type.kind === "boolean" ? booleanOf(text) : text);
  return isSame && spelling !== "NULL" ? spelling : defaultValue(speller, column);
}

function conflictClause({ options }: Key | Column): string | undefined {
  return options?.onConflict && `ON CONFLICT ${options.onConflict}`;
}

/** A primary key of one column stands in that column's definition, the only place where it may say AUTOINCREMENT. */
function keyInColumn({ primaryKey }: Table): Key | undefined {
  const [only, another] = primaryKey ? keyParts(primaryKey) : [];
  return only && !another && !only.collation ? primaryKey : undefined;
}

export function columnDefinition(speller: Speller, table: Table, column: Column): string {
  const { generated, options = {} } = column;
  const value = columnDefault(speller, column);
  const key = keyInColumn(table)?.columnIds[0] === column.id ? table.primaryKey : undefined;
  const isImplied = options.notNull === "implied" && !!table.primaryKey?.columnIds.includes(column.id);
  return words(
    speller.quote(column.name),
    columnType(speller, table, column),
    !column.nullable && !isImplied && words("NOT NULL", conflictClause(column)),
    key &&
      words(constraintName(speller, key), "PRIMARY KEY", keyParts(key)[0]?.descending && "DESC", conflictClause(key)),
    key && column.default?.kind === "autoIncrement" && "AUTOINCREMENT",
    value !== undefined && `DEFAULT ${value}`,
    column.collation && `COLLATE ${bareOrQuoted(speller, column.collation)}`,
    generated && `GENERATED ALWAYS AS (${speller.sql(generated.sql)}) ${generated.stored ? "STORED" : "VIRTUAL"}`,
  );
}

export function keyDefinition(speller: Speller, kind: string, key: Key): string {
  return words(constraintName(speller, key), kind, partList(speller, keyParts(key)), conflictClause(key));
}

export function checkDefinition(speller: Speller, check: Check): string {
  return words(constraintName(speller, check), `CHECK (${speller.sql(check.sql)})`);
}

/** SQLite has no comments on objects, but keeps those in a table's text. */
function remark(comment: string | undefined): string {
  return comment ? `/* ${comment.replace(/\s+/g, " ").replaceAll("*/", "* /")} */ ` : "";
}

/** The table with all its constraints. A rebuild passes the name of its temporary copy. */
export function createTable(speller: Speller, table: Table, name = table.name): string {
  const { primaryKey, options = {} } = table;
  const lines = [
    ...table.columns.map((column) => words(columnDefinition(speller, table, column), remark(column.comment).trimEnd())),
    ...(primaryKey && !keyInColumn(table) ? [keyDefinition(speller, "PRIMARY KEY", primaryKey)] : []),
    ...table.uniques.map((key) => keyDefinition(speller, "UNIQUE", key)),
    ...table.checks.map((check) => checkDefinition(speller, check)),
    ...speller.lookup.relationsFrom(table.id).map((relation) => foreignKeyDefinition(speller, relation)),
  ];
  const settings = [options.strict && "STRICT", options.withoutRowid && "WITHOUT ROWID"].filter(Boolean).join(", ");
  return words(`CREATE TABLE ${speller.quote(name)}`, remark(table.comment) + bracketedLines(lines), settings);
}

export function createIndex(speller: Speller, table: Table, index: Index): string {
  return words(
    `CREATE ${index.unique ? "UNIQUE " : ""}INDEX ${speller.quote(index.name)} ON ${speller.name(table)}`,
    partList(speller, index.parts),
    index.where && `WHERE ${speller.sql(index.where)}`,
  );
}

export function joinStatements(statements: readonly string[]): string {
  return statements.map((statement) => `${statement};\n`).join("\n");
}
