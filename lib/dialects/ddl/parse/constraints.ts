import type { ReferentialAction } from "@/lib/schema/kinds";
import { Cursor } from "../text/cursor";
import { StatementError, textOf, unwrapped, wordSet, type Token } from "../text/token";
import { acceptConflictClause, acceptStorageOption } from "./options";
import type { CheckSyntax, ConstraintSyntax, ForeignKeySyntax, IndexSyntax, PartSyntax } from "./syntax";

const PART_ENDS = wordSet("ASC DESC COLLATE AUTOINCREMENT");
const FILTER_ENDS = wordSet("WITH ON FILESTREAM_ON");
const DEFAULT_ENDS = wordSet("FOR");
const CONSTRAINT_KINDS = wordSet("PRIMARY UNIQUE FOREIGN CHECK");
const MYSQL_INDEXES = wordSet("KEY INDEX FULLTEXT SPATIAL");

export function nonEmpty(cursor: Cursor, tokens: Token[]): Token[] {
  return unwrapped(tokens).length ? tokens : cursor.fail("an expression");
}

function parsePart(cursor: Cursor, index: IndexSyntax): PartSyntax {
  let part: PartSyntax;
  if (cursor.mysql && !cursor.sees("(")) {
    part = { what: cursor.name("a column") };
    if (cursor.sees("(")) part.prefixLength = Number(cursor.bracketed(() => cursor.integer())[0]);
    if (cursor.sees("WITHOUT")) throw new StatementError("A key WITHOUT OVERLAPS cannot be kept.", cursor.start);
  } else {
    const inner = new Cursor(unwrapped(nonEmpty(cursor, cursor.until(PART_ENDS))), cursor.dialect);
    part = { what: inner.tokens.length === 1 && inner.seesName() ? inner.name() : inner.tokens };
  }
  if (cursor.accept("COLLATE")) part.collation = cursor.name("a collation");
  if (cursor.acceptAny("ASC", "DESC") === "DESC") part.descending = true;
  if (cursor.accept("AUTOINCREMENT")) index.options.autoIncrement = "true";
  return part;
}

export function parseParts(cursor: Cursor, index: IndexSyntax): void {
  index.parts = cursor.bracketed(() => parsePart(cursor, index));
}

/** What may stand before an index's columns: its method in MySQL, and its clustering in SQL Server. */
export function parseIndexType(cursor: Cursor, index: IndexSyntax): void {
  if (cursor.mysql && (cursor.sees("USING") || (cursor.sees("TYPE") && cursor.key(1) !== "("))) {
    cursor.at++;
    const method = cursor.name("an index method").toLowerCase();
    if (method === "btree") index.options.using = "BTREE";
    else index.method ??= method;
  }
  if (cursor.dialect !== "sqlserver") return;
  if (cursor.accept("UNIQUE")) index.kind = "uniqueIndex";
  const clustering = cursor.acceptAny("CLUSTERED", "NONCLUSTERED");
  if (clustering) index.options.clustered = String(clustering === "CLUSTERED");
  index.method ??= cursor.acceptAny("COLUMNSTORE", "HASH")?.toLowerCase();
}

function acceptMysqlIndexOption(cursor: Cursor, index: IndexSyntax): boolean {
  const { options } = index;
  if (cursor.sees("USING") || cursor.sees("TYPE")) parseIndexType(cursor, index);
  else if (cursor.accept("COMMENT")) index.comment = cursor.string() || undefined;
  else if (cursor.accept("WITH", "PARSER")) options.parser = cursor.name("a parser");
  else if (cursor.acceptAny("INVISIBLE", "IGNORED")) options.invisible = "true";
  else if (cursor.accept("VISIBLE") || cursor.accept("NOT", "IGNORED")) delete options.invisible;
  else if (cursor.acceptAny("ALGORITHM", "LOCK", "WAIT")) cursor.at += cursor.sees("=") ? 2 : 1;
  else if (cursor.sees("KEY_BLOCK_SIZE") || (cursor.seesName() && cursor.key(1) === "=")) {
    const name = cursor.name().toUpperCase();
    cursor.accept("=");
    options[name] = cursor.take("a value").raw;
  } else return cursor.accept("NOWAIT");
  return true;
}

/** What may follow an index's columns. */
export function parseIndexOptions(cursor: Cursor, index: IndexSyntax): void {
  for (;;) {
    if (cursor.mysql) {
      if (!acceptMysqlIndexOption(cursor, index)) return;
    } else if (cursor.accept("INCLUDE")) index.include = cursor.bracketed(() => cursor.name("a column"));
    else if (cursor.accept("WHERE")) index.where = nonEmpty(cursor, cursor.until(FILTER_ENDS));
    else if (cursor.accept("ORDER")) index.options.order = textOf(cursor.group());
    else if (!acceptConflictClause(cursor, index.options) && !acceptStorageOption(cursor, index.options)) return;
  }
}

function parseIndex(cursor: Cursor, index: IndexSyntax): IndexSyntax {
  if (cursor.mysql) cursor.acceptAny("KEY", "INDEX");
  index.ifNotExists ||= cursor.accept("IF", "NOT", "EXISTS");
  if (cursor.mysql ? !cursor.sees("(") && !cursor.sees("USING") : index.kind === "index") index.name = cursor.name();
  parseIndexType(cursor, index);
  if (index.method !== "columnstore" || cursor.sees("(")) parseParts(cursor, index);
  parseIndexOptions(cursor, index);
  return index;
}

function parseAction(cursor: Cursor): ReferentialAction {
  if (cursor.accept("CASCADE")) return "cascade";
  if (cursor.accept("RESTRICT")) return "restrict";
  if (cursor.accept("SET", "NULL")) return "setNull";
  if (cursor.accept("SET", "DEFAULT")) return "setDefault";
  return cursor.accept("NO", "ACTION")
    ? "noAction"
    : cursor.fail("CASCADE, RESTRICT, SET NULL, SET DEFAULT or NO ACTION");
}

export function acceptDeferral(cursor: Cursor, key: Pick<ForeignKeySyntax, "deferral">): boolean {
  if (cursor.accept("DEFERRABLE")) key.deferral = "immediate";
  else if (cursor.accept("INITIALLY", "DEFERRED")) key.deferral &&= "deferred";
  else return cursor.accept("NOT", "DEFERRABLE") || cursor.accept("INITIALLY", "IMMEDIATE");
  return true;
}

/** From `REFERENCES` on. */
export function parseReferences(cursor: Cursor, columns: string[], name?: string): ForeignKeySyntax {
  const { start } = cursor;
  cursor.expect("REFERENCES");
  const target = cursor.qualifiedName("a table");
  const targetColumns = cursor.sees("(") ? cursor.bracketed(() => cursor.name("a column")) : [];
  const actions = { onDelete: "noAction", onUpdate: "noAction" } as const;
  const key: ForeignKeySyntax = {
    kind: "foreignKey",
    name,
    start,
    columns,
    target,
    targetColumns,
    options: {},
    ...actions,
  };
  for (;;) {
    if (cursor.accept("ON", "DELETE")) key.onDelete = parseAction(cursor);
    else if (cursor.accept("ON", "UPDATE")) key.onUpdate = parseAction(cursor);
    else if (cursor.accept("MATCH")) cursor.name("a kind of match");
    else if (cursor.accept("NOT", "FOR", "REPLICATION")) key.options.notForReplication = "true";
    else if (!acceptDeferral(cursor, key)) return key;
  }
}

/** After the word `CHECK`. */
export function parseCheck(cursor: Cursor, name?: string): CheckSyntax {
  const check: CheckSyntax = { kind: "check", name, start: cursor.start, expression: [], options: {} };
  if (cursor.accept("NOT", "FOR", "REPLICATION")) check.options.notForReplication = "true";
  check.expression = nonEmpty(cursor, cursor.group());
  if (cursor.accept("NOT", "ENFORCED")) check.options.disabled = "true";
  cursor.accept("ENFORCED");
  acceptConflictClause(cursor, {});
  return check;
}

function parseForeignKey(cursor: Cursor, name?: string): ForeignKeySyntax {
  const ifNotExists = cursor.accept("IF", "NOT", "EXISTS");
  const indexName = cursor.sees("(") ? undefined : cursor.name();
  const columns = cursor.bracketed(() => cursor.name("a column"));
  return { ...parseReferences(cursor, columns, name), indexName, ifNotExists };
}

/** After the word `CONSTRAINT`, where MySQL lets the name be left out. */
export function parseConstraintName(cursor: Cursor): string | undefined {
  return CONSTRAINT_KINDS.has(cursor.key()) ? undefined : cursor.name("the constraint's name") || undefined;
}

export function seesConstraint(cursor: Cursor): boolean {
  const key = cursor.key();
  if (key === "CONSTRAINT" || CONSTRAINT_KINDS.has(key) || cursor.sees("PERIOD", "FOR")) return true;
  if (cursor.mysql) return MYSQL_INDEXES.has(key) || cursor.sees("VECTOR", "KEY") || cursor.sees("VECTOR", "INDEX");
  return cursor.dialect === "sqlserver" && (key === "INDEX" || key === "DEFAULT");
}

/** A constraint or index that stands among a table's columns. */
export function parseConstraint(cursor: Cursor): ConstraintSyntax {
  const { start, at } = cursor;
  const isNamed = cursor.accept("CONSTRAINT");
  const ifNotExists = isNamed && cursor.accept("IF", "NOT", "EXISTS");
  const common = { name: isNamed ? parseConstraintName(cursor) : undefined, start, options: {}, ifNotExists };
  if (cursor.accept("PRIMARY", "KEY")) return parseIndex(cursor, { ...common, kind: "primaryKey", parts: [] });
  if (cursor.accept("UNIQUE")) return parseIndex(cursor, { ...common, kind: "unique", parts: [] });
  if (cursor.accept("FOREIGN", "KEY")) return parseForeignKey(cursor, common.name);
  if (cursor.accept("CHECK")) return { ...parseCheck(cursor, common.name), ifNotExists };
  if (cursor.accept("PERIOD", "FOR")) {
    cursor.name("a period");
    cursor.group();
    return { ...common, kind: "period", text: textOf(cursor.since(at).slice(2)) };
  }
  if (cursor.accept("DEFAULT")) {
    const expression = nonEmpty(cursor, cursor.until(DEFAULT_ENDS));
    cursor.expect("FOR");
    const column = cursor.name("a column");
    cursor.accept("WITH", "VALUES");
    return { ...common, kind: "default", column, expression };
  }
  const word = cursor.acceptAny("KEY", "INDEX", "FULLTEXT", "SPATIAL", "VECTOR") ?? cursor.fail("a constraint");
  const method = word === "KEY" || word === "INDEX" ? undefined : word.toLowerCase();
  return parseIndex(cursor, { ...common, kind: "index", parts: [], method });
}
