import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { PGlite } from "@electric-sql/pglite";
import Libsql from "libsql";
import { createConnection } from "mysql2/promise";
import pg from "pg";
import { onTestFinished } from "vitest";
import type { TestMariaDb } from "@/lib/dialects/mysql/testing/server";
import { readCatalog } from "@/lib/engines/postgresql/catalog";
import type { PostgresqlServer } from "@/lib/engines/testing/postgresql-server";
import type { TextFile } from "@/lib/schema/outcome";
import { type Database, inSession, type Session } from "./runner";

const TOOLS_OWN = /migration|^index public."PK_|sequelizemeta|drizzle|alembic|ar_internal|databasechangelog|sqlite_/i;

export function scratchFolder(): string {
  const folder = mkdtempSync(path.join(tmpdir(), "frameworks-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function writeFiles(root: string, files: readonly TextFile[]): void {
  for (const file of files) {
    mkdirSync(path.dirname(path.join(root, file.path)), { recursive: true });
    writeFileSync(path.join(root, file.path), file.text);
  }
}

let made = 0;

export async function postgresqlDatabase(server: PostgresqlServer): Promise<Database> {
  const name = `frameworks_${++made}`;
  const address = server.url(name);
  const open = async (url = address): Promise<pg.Client> => {
    const client = new pg.Client(url);
    await client.connect();
    return client;
  };
  const admin = await open(server.url("postgres"));
  await admin.query(`CREATE DATABASE ${name} STRATEGY FILE_COPY`).finally(() => admin.end());
  return {
    dialect: "postgresql",
    address,
    connect: async () => {
      const client = await open();
      const send: Session["send"] = async (text) =>
        [await client.query({ text, rowMode: "array" })].flat().at(-1)!.rows;
      return { send, close: () => client.end() };
    },
    catalog: async () => {
      const client = await open();
      const catalog = await readCatalog(client as unknown as PGlite).finally(() => client.end());
      return [...catalog].flatMap(([object, facts]) => (TOOLS_OWN.test(object) ? [] : `${object}: ${facts}`)).sort();
    },
  };
}

/** Foreign keys are on, as most drivers have them. */
export function sqliteDatabase(): Database {
  const address = path.join(scratchFolder(), "test.db");
  const database: Database = {
    dialect: "sqlite",
    address,
    connect: async () => {
      const file = new Libsql(address);
      file.exec("PRAGMA foreign_keys = ON");
      const send: Session["send"] = async (sql) =>
        sql.startsWith("SELECT") ? (file.prepare(sql).raw().all() as unknown[][]) : (file.exec(sql), []);
      return { send, close: async () => void file.close() };
    },
    catalog: async () => {
      const rows = await inSession(database, ({ send }) => send("SELECT name, sql FROM sqlite_master"));
      return rows
        .flatMap(([name, sql]) =>
          TOOLS_OWN.test(String(name))
            ? []
            : String(sql)
                .replace(/"(\w+)"/g, "$1")
                .trim(),
        )
        .sort();
    },
  };
  return database;
}

const MARIADB_CATALOG = `
  SELECT table_name, concat_ws(' ', column_name, column_type, is_nullable, column_default)
    FROM information_schema.columns WHERE table_schema = 'test'
  UNION ALL SELECT table_name, table_comment FROM information_schema.tables WHERE table_schema = 'test'
  UNION ALL SELECT table_name, check_clause FROM information_schema.check_constraints WHERE constraint_schema = 'test'
  UNION ALL SELECT trigger_name, action_statement FROM information_schema.triggers WHERE trigger_schema = 'test'`;

/** The server has one database, which this empties. */
export function mariadbDatabase(server: TestMariaDb): Database {
  server.run("");
  const database: Database = {
    dialect: "mariadb",
    address: server.socket(),
    connect: async () => {
      const options = { socketPath: server.socket(), user: "root", database: "test" };
      const connection = await createConnection({ ...options, multipleStatements: true, rowsAsArray: true });
      return { send: async (sql) => (await connection.query(sql))[0] as unknown[][], close: () => connection.end() };
    },
    catalog: async () => {
      const rows = await inSession(database, ({ send }) => send(MARIADB_CATALOG));
      return rows.flatMap(([name, facts]) => (TOOLS_OWN.test(String(name)) ? [] : `${name}: ${facts}`)).sort();
    },
  };
  return database;
}
