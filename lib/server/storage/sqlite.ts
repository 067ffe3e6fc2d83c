import { pathToFileURL } from "node:url";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { StartupError } from "../startup-error";
import { connectSqlite } from "./backup/sqlite-connection";
import { databaseFile, existingDatabaseFile, lockFolder, prepareFolder } from "./data-folder";
import { PrismaClient } from "./generated/client";
import { CREATE_LEDGER, prepareUpgrade, READ_LEDGER, type BeforeUpgrade } from "./migrations";
import type { Storage, StorageOptions } from "./storage";
import { backingUpFirst } from "./upgrade";

/** Applies the migrations that the database lacks, each whole or not at all. */
export async function migrateSqlite(url: string, folder: string, beforeUpgrade?: BeforeUpgrade): Promise<void> {
  const connection = await new PrismaLibSql({ url }).connect();
  try {
    await connection.executeScript(CREATE_LEDGER);
    const { rows } = await connection.queryRaw({ sql: READ_LEDGER, args: [], argTypes: [] });
    const applied = rows.map(([name]) => name as string);
    const scripts = await prepareUpgrade(folder, "sqlite", applied, beforeUpgrade);
    // SQLite alters a table by rebuilding it, and with foreign keys on, dropping the old one would delete its children.
    await connection.executeScript("PRAGMA journal_mode = WAL; PRAGMA foreign_keys = OFF");
    for (const script of scripts) await connection.executeScript(`BEGIN IMMEDIATE; ${script}; COMMIT`);
  } finally {
    await connection.dispose();
  }
}

export async function openSqlite(options: StorageOptions): Promise<Storage> {
  const { dataDir, migrationsFolder, besideServer } = options;
  const file = besideServer ? existingDatabaseFile(dataDir) : databaseFile(dataDir);
  prepareFolder(dataDir);
  const taken = `Another Schemawright is using ${dataDir}: stop it, or choose another with --data-dir.`;
  const unlock = besideServer ? undefined : await lockFolder(dataDir, taken);
  const url = pathToFileURL(file).href;
  try {
    await migrateSqlite(
      url,
      migrationsFolder,
      backingUpFirst(options, () => connectSqlite(file)),
    );
  } catch (error) {
    await unlock?.();
    if (error instanceof StartupError) throw error;
    throw new StartupError(`Cannot open ${file}: ${(error as Error).message}`);
  }
  // There is one connection, so a transaction waits its turn behind the storing of a large import.
  const transactionOptions = { maxWait: 60_000, timeout: 60_000 };
  const db = new PrismaClient({ adapter: new PrismaLibSql({ url }), transactionOptions });
  return {
    db,
    provider: "sqlite",
    async close() {
      await db.$disconnect();
      await unlock?.();
    },
  };
}
