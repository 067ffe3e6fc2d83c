import loadSqlite, { type Database, type Sqlite3Static } from "@sqlite.org/sqlite-wasm";

let loading: Promise<Sqlite3Static> | undefined;

/** A database in WebAssembly's memory. Its files are in memory too, so `ATTACH` reaches nothing on the host. */
export async function openDatabase(): Promise<Database> {
  const { oo1, capi, config } = await (loading ??= loadSqlite());
  // It would print each error as well as throw it.
  config.warn = () => undefined;
  const database = new oo1.DB();
  // This build refuses a string in double quotes, which the builds that applications use accept.
  capi.sqlite3_db_config(database, capi.SQLITE_DBCONFIG_DQS_DDL, 1, 0);
  capi.sqlite3_db_config(database, capi.SQLITE_DBCONFIG_DQS_DML, 1, 0);
  database.exec("PRAGMA foreign_keys = ON");
  return database;
}

/** The engine's complaint, if it has one. Any other error is not the SQL's fault, and is thrown. */
export function attempt(database: Database, sql: string): string | undefined {
  try {
    if (sql) database.exec(sql);
    return undefined;
  } catch (error) {
    if (!(error instanceof Error) || error.name !== "SQLite3Error") throw error;
    return error.message.replace(/^SQLITE_\w+: sqlite3 result code \d+: /, "");
  }
}

/** The values of a query with one column of text. */
export function texts(database: Database, query: string, parameter?: string): string[] {
  return database.selectValues(query, parameter).filter((value) => typeof value === "string");
}
