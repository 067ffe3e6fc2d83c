import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { onTestFinished } from "vitest";
import type { RunningServer } from "../../../server";
import { startPagelessServer } from "../../../testing/pageless-server";
import { temporaryFolder } from "../../../testing/visitor";
import { Prisma } from "../../generated/client";
import { openStorage } from "../../storage";
import { restore, type BackupOptions } from "../backup";

export const FIXTURE = path.join(import.meta.dirname, "../../fixtures/format-1/schemawright.backup");

/** Somewhere to keep data, as yet empty. */
export function newPlace(databaseUrl?: string): BackupOptions {
  return { dataDir: path.join(temporaryFolder(), "data"), databaseUrl, migrationsFolder: "prisma/migrations" };
}

export const newFile = () => path.join(temporaryFolder(), "all.backup");

export async function filled(place: BackupOptions): Promise<BackupOptions> {
  await restore(FIXTURE, place);
  return place;
}

/** It is closed at the end of the test, unless it has been before. */
export async function serve({ dataDir, databaseUrl }: BackupOptions): Promise<RunningServer> {
  const server = await startPagelessServer(dataDir, 0, { DATABASE_URL: databaseUrl });
  let closing: Promise<void> | undefined;
  const close = () => (closing ??= server.close());
  onTestFinished(close);
  return { ...server, close };
}

/** Every row of every model as Prisma reads it, which shares no code with backups. */
export async function everythingIn(place: BackupOptions): Promise<Record<string, string[]>> {
  const { db, close } = await openStorage({ ...place, besideServer: true });
  const models = db as unknown as Record<string, { findMany: () => Promise<object[]> }>;
  const readable = (_key: string, value: unknown) =>
    value instanceof Uint8Array ? Buffer.from(value).toString("hex") : value;
  const tables: Record<string, string[]> = {};
  for (const name of Object.keys(Prisma.ModelName)) {
    const rows = await models[name[0]!.toLowerCase() + name.slice(1)]!.findMany();
    tables[name] = rows.map((row) => JSON.stringify(row, readable)).sort();
  }
  await close();
  return tables;
}

/** The same place, as a later version sees it whose next migration is `sql`. */
export function inLaterVersion(place: BackupOptions, sql: string): BackupOptions {
  const migrationsFolder = temporaryFolder();
  cpSync(place.migrationsFolder, migrationsFolder, { recursive: true });
  mkdirSync(path.join(migrationsFolder, "999_later"));
  for (const provider of ["sqlite", "postgresql"])
    writeFileSync(path.join(migrationsFolder, "999_later", `${provider}.sql`), sql);
  return { ...place, migrationsFolder };
}
