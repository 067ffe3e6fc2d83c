import { randomBytes } from "node:crypto";
import { accessSync, constants, mkdirSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { StartupError } from "../startup-error";
import { PrismaClient } from "./generated/client";
import { migrate } from "./migrations";

export type Database = PrismaClient;

export interface Storage {
  db: Database;
  close: () => Promise<void>;
}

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

export async function openStorage(folder: string, migrationsFolder: string): Promise<Storage> {
  prepareFolder(folder);
  const unlock = await lockFolder(folder);
  const file = path.join(folder, "schemawright.db");
  const url = pathToFileURL(file).href;
  try {
    await migrate(url, migrationsFolder);
  } catch (error) {
    await unlock();
    if (error instanceof StartupError) throw error;
    throw new StartupError(`Cannot open ${file}: ${(error as Error).message}`);
  }
  // There is one connection, so a transaction waits its turn behind the storing of a large import.
  const transactionOptions = { maxWait: 60_000, timeout: 60_000 };
  const db = new PrismaClient({ adapter: new PrismaLibSql({ url }), transactionOptions });
  return {
    db,
    async close() {
      await db.$disconnect();
      await unlock();
    },
  };
}

/** The secret of this name, made on first use. */
export async function secretNamed(db: Database, name: string): Promise<string> {
  const create = { name, value: randomBytes(32).toString("base64url") };
  return (await db.secret.upsert({ where: { name }, create, update: {} })).value;
}
