import { accessSync, constants, existsSync, mkdirSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { StartupError } from "../startup-error";

const lockFile = (folder: string): string => path.join(folder, "server.lock");

export const databaseFile = (folder: string): string => path.join(folder, "schemawright.db");

export function existingDatabaseFile(folder: string): string {
  if (existsSync(databaseFile(folder))) return databaseFile(folder);
  throw new StartupError(`There is no Schemawright data in ${folder}: name its folder with --data-dir.`);
}

export function prepareFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    // SQLite would open a file that it may not write, and fail only at the first edit.
    for (const name of [folder, lockFile(folder), databaseFile(folder)].filter(existsSync))
      accessSync(name, constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new StartupError(`Cannot write to the data folder ${folder} (${code}): choose another with --data-dir.`);
  }
}

/** The lock is SQLite's own, on a file of its own, so the system drops it however the process ends. */
export async function lockFolder(folder: string, ifTaken: string): Promise<() => Promise<void>> {
  const lock = await new PrismaLibSql({ url: pathToFileURL(lockFile(folder)).href }).connect();
  try {
    await lock.executeScript("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT");
  } catch {
    await lock.dispose();
    throw new StartupError(ifTaken);
  }
  return async () => {
    // In normal mode the next read lets go of the lock.
    await lock.executeScript("PRAGMA locking_mode = NORMAL; SELECT count(*) FROM sqlite_master");
    await lock.dispose();
  };
}
