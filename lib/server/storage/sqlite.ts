import { accessSync, constants, existsSync, mkdirSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { StartupError } from "../startup-error";
import { PrismaClient } from "./generated/client";
import { CREATE_LEDGER, pendingScripts, READ_LEDGER } from "./migrations";
import type { Storage, StorageOptions } from "./storage";

function prepareFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new StartupError(`Cannot write to the data folder ${folder} (${code}): choose another with --data-dir.`);
  }
}

/** The lock is SQLite's own, on a file of its own, so the system drops it however the process ends. */
async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const lock = await new PrismaLibSql({ url: pathToFileURL(path.join(folder, "server.lock")).href }).connect();
  try {
    await lock.executeScript("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT");
  } catch {
    await lock.dispose();
    throw new StartupError(`Another Schemawright is using ${folder}: stop it, or choose another with --data-dir.`);
  }
  return async () => {
    // In normal mode the next read lets go of the lock.
    await lock.executeScript("PRAGMA locking_mode = NORMAL; SELECT count(*) FROM sqlite_master");
    await lock.dispose();
  };
}

/** Applies the migrations that the database lacks, each whole or not at all. */
export async function migrateSqlite(url: string, folder: string): Promise<void> {
  const connection = await new PrismaLibSql({ url }).connect();
  try {
    await connection.executeScript(CREATE_LEDGER);
    const { rows } = await connection.queryRaw({ sql: READ_LEDGER, args: [], argTypes: [] });
    const scripts = pendingScripts(
      folder,
      "sqlite",
      rows.map(([name]) => name as string),
    );
    // SQLite alters a table by rebuilding it, and with foreign keys on, dropping the old one would delete its children.
    await connection.executeScript("PRAGMA journal_mode = WAL; PRAGMA foreign_keys = OFF");
    for (const script of scripts) await connection.executeScript(`BEGIN IMMEDIATE; ${script}; COMMIT`);
  } finally {
    await connection.dispose();
  }
}

export async function openSqlite({ dataDir, migrationsFolder, besideServer }: StorageOptions): Promise<Storage> {
  const file = path.join(dataDir, "schemawright.db");
  if (besideServer && !existsSync(file)) {
    throw new StartupError(`There is no Schemawright data in ${dataDir}: name its folder with --data-dir.`);
  }
  prepareFolder(dataDir);
  const unlock = besideServer ? undefined : await lockFolder(dataDir);
  const url = pathToFileURL(file).href;
  try {
    await migrateSqlite(url, migrationsFolder);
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
