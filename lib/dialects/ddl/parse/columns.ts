import type { Cursor } from "../text/cursor";
import { textOf, wordSet, type Token } from "../text/token";
import {
  acceptDeferral,
  nonEmpty,
  parseCheck,
  parseConstraint,
  parseConstraintName,
  parseIndexOptions,
  parseIndexType,
  parseParts,
  parseReferences,
  seesConstraint,
} from "./constraints";
import { acceptCharset, acceptConflictClause } from "./options";
import type { ColumnSyntax, ElementSyntax, IndexSyntax } from "./syntax";
import { CONSTRAINT_WORDS, parseTypeTokens } from "./types";

const SQLSERVER_EXPRESSION_ENDS = wordSet(
  `${CONSTRAINT_WORDS} FOREIGN PERSISTED IDENTITY ROWGUIDCOL SPARSE WITH INDEX`,
);
const MYSQL_OPERATORS = wordSet("+ - * / % || =");
const MYSQL_SETTINGS = wordSet("SRID COLUMN_FORMAT STORAGE ENGINE_ATTRIBUTE SECONDARY_ENGINE_ATTRIBUTE REF_SYSTEM_ID");
const FLAGS = {
  INVISIBLE: "invisible",
  HIDDEN: "hidden",
  SPARSE: "sparse",
  ROWGUIDCOL: "rowGuid",
  FILESTREAM: "filestream",
};

function skipTerm(cursor: Cursor): void {
  cursor.acceptAny("-", "+");
  if (cursor.sees("(")) return void cursor.group();
  if (cursor.atBoundary) cursor.fail("a default value");
  if (cursor.mysql && cursor.accept("NEXT", "VALUE", "FOR")) return void cursor.qualifiedName("a sequence");
  const { key } = cursor.take("a default value");
  if (!cursor.mysql) return;
  if (cursor.sees("(")) cursor.group();
  else if (key.startsWith("_")) cursor.take("a string");
  while (cursor.peek()?.kind === "string") cursor.at++;
}

export function parseDefault(cursor: Cursor): Token[] {
  const from = cursor.at;
  if (cursor.dialect === "sqlserver") {
    if (!cursor.accept("NULL")) cursor.until(SQLSERVER_EXPRESSION_ENDS);
  } else skipTerm(cursor);
  while (cursor.mysql && MYSQL_OPERATORS.has(cursor.key())) {
    cursor.at++;
    skipTerm(cursor);
  }
  return nonEmpty(cursor, cursor.since(from));
}

function addKey(cursor: Cursor, column: ColumnSyntax, kind: IndexSyntax["kind"], name?: string): void {
  const descending = cursor.acceptAny("ASC", "DESC") === "DESC" || undefined;
  const key: IndexSyntax = { kind, name, start: cursor.start, parts: [{ what: column.name, descending }], options: {} };
  if (descending) key.options.inline = "true";
  if (!cursor.mysql) {
    parseIndexType(cursor, key);
    // SQL Server reads a key with its own column list even when the comma before it is missing.
    if (cursor.sees("(")) parseParts(cursor, key);
    parseIndexOptions(cursor, key);
  }
  column.constraints.push(key);
}

function acceptConstraint(cursor: Cursor, column: ColumnSyntax, name?: string): boolean {
  if (cursor.accept("PRIMARY", "KEY") || (cursor.mysql && cursor.accept("KEY")))
    addKey(cursor, column, "primaryKey", name);
  else if (cursor.accept("UNIQUE", "KEY") || cursor.accept("UNIQUE")) addKey(cursor, column, "unique", name);
  else if (cursor.dialect === "sqlserver" && cursor.accept("INDEX")) addKey(cursor, column, "index", cursor.name());
  else if (cursor.accept("CHECK")) column.constraints.push({ ...parseCheck(cursor, name), column: column.name });
  else if (cursor.accept("FOREIGN", "KEY") || cursor.sees("REFERENCES")) {
    const columns = cursor.sees("(") ? cursor.bracketed(() => cursor.name("a column")) : [column.name];
    column.constraints.push({ ...parseReferences(cursor, columns, name), inline: true });
  } else if (cursor.accept("DEFAULT")) {
    column.default = parseDefault(cursor);
    if (name && cursor.dialect === "sqlserver") column.options.defaultName = name;
  } else if (cursor.accept("NOT", "NULL")) {
    column.nullable = false;
    acceptConflictClause(cursor, column.options);
  } else if (cursor.accept("NULL")) {
    if (cursor.mysql || column.nullable === undefined) column.nullable = true;
    acceptConflictClause(cursor, {});
  } else return false;
  return true;
}

function acceptGeneration(cursor: Cursor, column: ColumnSyntax): boolean {
  if (!cursor.accept("GENERATED", "ALWAYS", "AS") && !cursor.accept("AS")) return false;
  const period = cursor.acceptAny("ROW", "TRANSACTION_ID", "SEQUENCE_NUMBER");
  if (period) {
    column.options.generatedAs = `${period} ${cursor.acceptAny("START", "END") ?? cursor.fail("START or END")}`;
    return true;
  }
  const expression = cursor.dialect === "sqlserver" ? cursor.until(SQLSERVER_EXPRESSION_ENDS) : cursor.group();
  const storage = cursor.acceptAny("VIRTUAL", "STORED", "PERSISTENT", "PERSISTED") ?? "VIRTUAL";
  column.generated = { expression: nonEmpty(cursor, expression), stored: storage !== "VIRTUAL" };
  return true;
}

function acceptMysqlAttribute(cursor: Cursor, column: ColumnSyntax): boolean {
  const { options, start } = column;
  const charset = acceptCharset(cursor);
  if (charset) options.charset = charset;
  else if (cursor.accept("AUTO_INCREMENT")) column.counter = { kind: "autoIncrement" };
  else if (cursor.accept("SERIAL", "DEFAULT", "VALUE")) {
    Object.assign(column, { counter: { kind: "autoIncrement" }, nullable: false });
    column.constraints.push({ kind: "unique", start, parts: [{ what: column.name }], options: {} });
  } else if (cursor.accept("COMMENT")) column.comment = cursor.string() || undefined;
  else if (cursor.accept("ON", "UPDATE")) {
    skipTerm(cursor);
    column.touched = true;
  } else if (cursor.sees("BINARY")) column.type.push(cursor.take("BINARY"));
  else if (cursor.accept("COMPRESSED")) {
    if (cursor.accept("=")) cursor.name("a method");
    options.compressed = "true";
  } else if (cursor.accept("WITHOUT", "SYSTEM", "VERSIONING")) options.unversioned = "true";
  else if (MYSQL_SETTINGS.has(cursor.key())) {
    const { key } = cursor.take("a setting");
    cursor.accept("=");
    options[key] = cursor.take("a value").raw;
  } else if (cursor.accept("FIRST")) column.position = "first";
  else if (cursor.accept("AFTER")) column.position = { after: cursor.name("a column") };
  else return cursor.accept("VISIBLE") || cursor.accept("NOT", "SECONDARY");
  return true;
}

function acceptSqlServerAttribute(cursor: Cursor, column: ColumnSyntax): boolean {
  const { options } = column;
  if (cursor.accept("IDENTITY")) {
    const [start = "1", increment = "1"] = cursor.sees("(") ? cursor.bracketed(() => cursor.integer()) : [];
    const isPlain = start === "1" && increment === "1";
    column.counter = isPlain ? { kind: "autoIncrement" } : { kind: "identity", start, increment };
  } else if (cursor.accept("NOT", "FOR", "REPLICATION")) options.notForReplication = "true";
  else if (cursor.accept("MASKED", "WITH")) options.masked = textOf(cursor.group());
  else if (cursor.accept("ENCRYPTED", "WITH")) options.encrypted = textOf(cursor.group());
  else if (cursor.accept("COLUMN_SET", "FOR", "ALL_SPARSE_COLUMNS")) options.columnSet = "true";
  else if (cursor.accept("WITH", "VALUES")) return true;
  else return cursor.accept("WITH") && !!cursor.group();
  return true;
}

/** The option that a word such as `SPARSE` stands for. */
export function acceptFlag(cursor: Cursor): string | undefined {
  return Object.entries(FLAGS).find(([word]) => cursor.accept(word))?.[1];
}

function acceptAttribute(cursor: Cursor, column: ColumnSyntax): boolean {
  if (acceptGeneration(cursor, column)) return true;
  if (cursor.accept("COLLATE")) {
    column.collation = cursor.take("a collation").value;
    return true;
  }
  if (cursor.dialect === "sqlite") {
    // A deferral belongs to the column's last foreign key, whatever stands between them.
    if (acceptDeferral(cursor, column.constraints.findLast((item) => item.kind === "foreignKey") ?? {})) return true;
    if (!cursor.accept("AUTOINCREMENT")) return false;
    column.counter = { kind: "autoIncrement" };
    return true;
  }
  const flag = acceptFlag(cursor);
  if (flag) column.options[flag] = "true";
  return !!flag || (cursor.mysql ? acceptMysqlAttribute(cursor, column) : acceptSqlServerAttribute(cursor, column));
}

export function parseColumn(cursor: Cursor): ColumnSyntax {
  const { start } = cursor;
  const name = cursor.name("a column or a constraint");
  const type = cursor.dialect === "sqlserver" && cursor.sees("AS") ? [] : parseTypeTokens(cursor);
  const column: ColumnSyntax = { kind: "column", name, start, type, options: {}, constraints: [] };
  while (!cursor.atBoundary) {
    const isNamed = cursor.accept("CONSTRAINT");
    const constraintName = isNamed ? parseConstraintName(cursor) : undefined;
    if (!acceptConstraint(cursor, column, constraintName) && !acceptAttribute(cursor, column) && !isNamed) break;
  }
  return column;
}

export function parseElement(cursor: Cursor): ElementSyntax {
  return seesConstraint(cursor) ? parseConstraint(cursor) : parseColumn(cursor);
}

/** A table's columns and constraints. SQLite needs no comma between constraints, and SQL Server allows a last one. */
export function parseElements(cursor: Cursor): ElementSyntax[] {
  cursor.expect("(");
  const elements = [parseElement(cursor)];
  while (!cursor.accept(")") && !(cursor.dialect === "sqlserver" && cursor.accept(",", ")"))) {
    const needsNoComma = !cursor.mysql && elements.at(-1)?.kind !== "column" && seesConstraint(cursor);
    if (!cursor.accept(",") && !needsNoComma) cursor.fail('"," or ")"');
    elements.push(parseElement(cursor));
  }
  return elements;
}
