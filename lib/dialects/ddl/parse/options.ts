import type { Cursor } from "../text/cursor";
import { splitAtCommas, textOf, wordSet } from "../text/token";
import type { Options, TableOptionsSyntax } from "./syntax";

/** Settings that SSMS spells out though they are the defaults. */
const DEFAULT_SETTINGS = wordSet(`PAD_INDEX=OFF STATISTICS_NORECOMPUTE=OFF IGNORE_DUP_KEY=OFF ALLOW_ROW_LOCKS=ON
  ALLOW_PAGE_LOCKS=ON OPTIMIZE_FOR_SEQUENTIAL_KEY=OFF STATISTICS_INCREMENTAL=OFF DATA_COMPRESSION=NONE FILLFACTOR=0`);
/** Settings that say how to build an index, and leave no trace in it. */
const BUILD_SETTINGS = wordSet("SORT_IN_TEMPDB ONLINE MAXDOP RESUMABLE MAX_DURATION");
const MYSQL_TABLE_OPTIONS = wordSet(`ENGINE TYPE AUTO_INCREMENT AUTOEXTEND_SIZE AVG_ROW_LENGTH CHECKSUM TABLE_CHECKSUM
  COMPRESSION CONNECTION DELAY_KEY_WRITE ENCRYPTION ENGINE_ATTRIBUTE SECONDARY_ENGINE SECONDARY_ENGINE_ATTRIBUTE
  INSERT_METHOD KEY_BLOCK_SIZE MAX_ROWS MIN_ROWS PACK_KEYS PAGE_CHECKSUM PASSWORD ROW_FORMAT STATS_AUTO_RECALC
  STATS_PERSISTENT STATS_SAMPLE_PAGES TABLESPACE STORAGE TRANSACTIONAL UNION SEQUENCE`);
const PARTITIONING_ENDS = wordSet("AS SELECT");

/** SQLite's `ON CONFLICT REPLACE`. */
export function acceptConflictClause(cursor: Cursor, options: Options, option = "onConflict"): boolean {
  if (!cursor.accept("ON", "CONFLICT")) return false;
  options[option] = cursor.acceptAny("ROLLBACK", "ABORT", "FAIL", "IGNORE", "REPLACE") ?? cursor.fail("a resolution");
  return true;
}

/** SQL Server's `(FILLFACTOR = 80, …)`. Each setting is kept under its own name, in upper case. */
export function parseSettings(cursor: Cursor, options: Options): void {
  const settings = cursor.sees("(")
    ? splitAtCommas(cursor.group())
    : [cursor.tokens.slice(cursor.at, (cursor.at += 3))];
  for (const [first, equals, ...rest] of settings) {
    if (!first?.key || equals?.key !== "=" || BUILD_SETTINGS.has(first.key)) continue;
    const value = rest.length === 1 ? rest[0]?.key || textOf(rest) : textOf(rest);
    if (!DEFAULT_SETTINGS.has(`${first.key}=${value}`)) options[first.key] = value;
  }
}

/** SQL Server's `WITH (…)` and `ON filegroup`, after a table or an index. */
export function acceptStorageOption(cursor: Cursor, options: Options): boolean {
  if (cursor.dialect !== "sqlserver") return false;
  if (cursor.sees("WITH", "(") || cursor.sees("WITH", "FILLFACTOR")) {
    cursor.at++;
    parseSettings(cursor, options);
    return true;
  }
  const word = cursor.acceptAny("ON", "TEXTIMAGE_ON", "FILESTREAM_ON");
  if (!word) return false;
  const from = cursor.at;
  const place = cursor.peek()?.kind === "string" ? cursor.string() : cursor.name("a filegroup");
  if (cursor.sees("(")) cursor.group();
  const option = { ON: "on", TEXTIMAGE_ON: "textImageOn", FILESTREAM_ON: "filestreamOn" }[word];
  if (!/^(primary|default)$/i.test(place)) options[option] = textOf(cursor.since(from));
  return true;
}

function valueAfterEquals(cursor: Cursor): string {
  cursor.accept("=");
  return cursor.sees("(") ? `(${textOf(cursor.group())})` : cursor.take("a value").raw;
}

function settingName(cursor: Cursor): string {
  cursor.accept("=");
  return cursor.take("a name").value;
}

export function acceptCharset(cursor: Cursor): string | undefined {
  const seen = cursor.accept("CHARACTER", "SET") || cursor.accept("CHAR", "SET") || cursor.accept("CHARSET");
  return seen ? settingName(cursor).toLowerCase() : undefined;
}

function parsePartitioning(cursor: Cursor, table: TableOptionsSyntax): void {
  table.partitionBy = cursor.until(PARTITIONING_ENDS);
  if (!table.partitionBy.length) cursor.fail("a kind of partitioning");
}

function acceptMysqlTableOption(cursor: Cursor, table: TableOptionsSyntax): boolean {
  const { options } = table;
  cursor.accept("DEFAULT");
  const charset = acceptCharset(cursor);
  if (charset) options.CHARSET = charset;
  else if (cursor.accept("COLLATE")) options.COLLATE = settingName(cursor).toLowerCase();
  else if (cursor.acceptAny("ENGINE", "TYPE")) options.ENGINE = settingName(cursor);
  else if (cursor.accept("COMMENT")) {
    cursor.accept("=");
    table.comment = cursor.string();
  } else if (cursor.accept("PARTITION", "BY")) parsePartitioning(cursor, table);
  else if (cursor.accept("WITH", "SYSTEM", "VERSIONING")) options.systemVersioning = "true";
  else if (cursor.key(1) === "DIRECTORY") {
    const name = `${cursor.key()} DIRECTORY`;
    cursor.at += 2;
    options[name] = valueAfterEquals(cursor);
  } else if (MYSQL_TABLE_OPTIONS.has(cursor.key()) || (cursor.seesName() && cursor.key(1) === "=")) {
    const name = cursor.name().toUpperCase();
    const value = valueAfterEquals(cursor);
    options[name] = name === "ROW_FORMAT" ? value.toUpperCase() : value;
  } else return false;
  return true;
}

export function acceptTableOption(cursor: Cursor, table: TableOptionsSyntax): boolean {
  if (cursor.mysql) return acceptMysqlTableOption(cursor, table);
  const { options } = table;
  if (cursor.accept("WITHOUT", "ROWID")) options.withoutRowid = "true";
  else if (cursor.accept("STRICT")) options.strict = "true";
  else if (cursor.accept("AS", "NODE")) options.graph = "NODE";
  else if (cursor.accept("AS", "EDGE")) options.graph = "EDGE";
  else return acceptStorageOption(cursor, options);
  return true;
}

export function parseTableOptions(cursor: Cursor): TableOptionsSyntax {
  const table: TableOptionsSyntax = { options: {} };
  while (acceptTableOption(cursor, table)) cursor.accept(",");
  return table;
}
