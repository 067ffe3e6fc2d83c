import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { StartupError } from "../startup-error";

/** Applies the `migration.sql` files that the database lacks, each whole or not at all. */
export async function migrate(url: string, folder: string): Promise<void> {
  const names = readdirSync(folder)
    .filter((name) => /^\d+_\w+$/.test(name))
    .sort();
  const connection = await new PrismaLibSql({ url }).connect();
  try {
    await connection.executeScript(`CREATE TABLE IF NOT EXISTS "_migrations" ("name" TEXT NOT NULL PRIMARY KEY)`);
    const { rows } = await connection.queryRaw({ sql: `SELECT "name" FROM "_migrations"`, args: [], argTypes: [] });
    const applied = rows.map(([name]) => name as string);
    if (applied.some((name) => !names.includes(name))) {
      throw new StartupError("This data was written by a newer Schemawright: upgrade to open it.");
    }
    // SQLite alters a table by rebuilding it, and with foreign keys on, dropping the old one would delete its children.
    await connection.executeScript("PRAGMA journal_mode = WAL; PRAGMA foreign_keys = OFF");
    for (const name of names.filter((name) => !applied.includes(name))) {
      const sql = readFileSync(path.join(folder, name, "migration.sql"), "utf8");
      await connection.executeScript(`BEGIN IMMEDIATE; ${sql}\n; INSERT INTO "_migrations" VALUES ('${name}'); COMMIT`);
    }
  } finally {
    await connection.dispose();
  }
}
