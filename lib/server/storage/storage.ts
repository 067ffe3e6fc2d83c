import { randomBytes } from "node:crypto";
import type { Logger } from "pino";
import type { PrismaClient } from "./generated/client";

export type Database = PrismaClient;
export type Provider = "sqlite" | "postgresql";

export interface Storage {
  db: Database;
  provider: Provider;
  close: () => Promise<void>;
}

export interface StorageOptions {
  dataDir: string;
  /** PostgreSQL, in place of the SQLite file in `dataDir`. */
  databaseUrl?: string;
  migrationsFolder: string;
  /** For an operator's command, which opens the data of a server that may be running. */
  besideServer?: boolean;
  log?: Logger;
}

export async function openStorage(options: StorageOptions): Promise<Storage> {
  return options.databaseUrl
    ? (await import("./postgresql")).openPostgresql(options.databaseUrl, options.migrationsFolder, options)
    : (await import("./sqlite")).openSqlite(options);
}

/** The secret of this name, made on first use. Of instances that start together, the first to store its own wins. */
export async function secretNamed(db: Database, name: string): Promise<string> {
  const create = { name, value: randomBytes(32).toString("base64url") };
  return (await db.secret.upsert({ where: { name }, create, update: { name } })).value;
}
