import { existingDatabaseFile } from "../data-folder";
import { connectPostgresql } from "../postgresql-client";
import type { StorageOptions } from "../storage";
import { checkBackup } from "./load-backup";
import { postgresqlConnection } from "./postgresql-connection";
import { restorePostgresql } from "./restore-postgresql";
import { restoreSqlite } from "./restore-sqlite";
import { connectSqlite } from "./sqlite-connection";
import { writeBackup, type Contents } from "./write-backup";

export interface BackupOptions extends Pick<StorageOptions, "dataDir" | "databaseUrl" | "migrationsFolder"> {
  signal?: AbortSignal;
}

export interface RestoreOptions extends BackupOptions {
  /** Replaces data that is there already. */
  force?: boolean;
}

/** Only reads, so the server may be running. */
export async function backUp(file: string, options: BackupOptions): Promise<Contents> {
  const connection = options.databaseUrl
    ? postgresqlConnection(await connectPostgresql(options.databaseUrl))
    : connectSqlite(existingDatabaseFile(options.dataDir));
  return writeBackup(connection, file, options);
}

/** Restores all of a backup or none of it. `kept` is a copy of the data that it replaced. */
export async function restore(file: string, options: RestoreOptions): Promise<Contents & { kept?: string }> {
  const { databaseUrl, migrationsFolder, signal } = options;
  const backup = await checkBackup(file, migrationsFolder, signal);
  const occasion = `restore-${new Date().toISOString().replace(/[-:.]/g, "")}`;
  const kept = await (databaseUrl
    ? restorePostgresql(backup, { ...options, databaseUrl }, occasion)
    : restoreSqlite(backup, options, occasion));
  return { rows: backup.rows, createdAt: backup.createdAt, kept };
}
