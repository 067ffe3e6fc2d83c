import { chmodSync, copyFileSync, existsSync, renameSync, rmSync } from "node:fs";
import { StartupError } from "../../startup-error";
import { databaseFile, lockFolder, prepareFolder } from "../data-folder";
import type { RestoreOptions } from "./backup";
import { loadBackup, type CheckedBackup } from "./load-backup";
import { connectSqlite } from "./sqlite-connection";
import { keptFile } from "./write-backup";

function removeAll(file: string, suffixes: string[]): void {
  for (const suffix of suffixes) rmSync(file + suffix, { force: true });
}

async function build(file: string, backup: CheckedBackup, options: RestoreOptions): Promise<void> {
  const connection = connectSqlite(file);
  try {
    chmodSync(file, 0o600);
    await connection.run("PRAGMA foreign_keys = OFF; BEGIN");
    await loadBackup(connection, backup, options);
    await connection.run("COMMIT");
  } finally {
    await connection.close();
  }
}

/** The file itself is kept, since being damaged may be why it is replaced. It is left whole without its log. */
async function setAside(file: string, kept: string): Promise<void> {
  copyFileSync(file, kept);
  if (!existsSync(`${file}-wal`)) return;
  copyFileSync(`${file}-wal`, `${kept}-wal`);
  const connection = connectSqlite(file);
  await connection.run("PRAGMA wal_checkpoint(TRUNCATE)").catch(() => undefined);
  await connection.close();
}

/** The database is built beside the old one, and takes its place in one rename. Gives where the old one is kept. */
export async function restoreSqlite(
  backup: CheckedBackup,
  options: RestoreOptions,
  occasion: string,
): Promise<string | undefined> {
  const { dataDir, force } = options;
  prepareFolder(dataDir);
  const unlock = await lockFolder(dataDir, `Schemawright is running on ${dataDir}: stop it, then restore.`);
  const file = databaseFile(dataDir);
  const partial = `${file}.partial`;
  try {
    if (existsSync(file) && !force) throw new StartupError(`${dataDir} holds data already. Add --force to replace it.`);
    removeAll(partial, ["", "-journal"]);
    await build(partial, backup, options);
    const kept = existsSync(file) ? keptFile(dataDir, `before-${occasion}.db`) : undefined;
    if (kept) await setAside(file, kept);
    // SQLite would apply the old file's log to the new one.
    removeAll(file, ["-wal", "-shm", "-journal"]);
    renameSync(partial, file);
    return kept;
  } finally {
    removeAll(partial, ["", "-journal"]);
    await unlock();
  }
}
