import path from "node:path";
import { InvalidArgumentError, Option } from "commander";
import envPaths from "env-paths";
import type { Outcome } from "@/lib/schema/outcome";
import { StartupError } from "@/lib/server/startup-error";
import type { BackupOptions } from "@/lib/server/storage/backup/backup";
import type { Database } from "@/lib/server/storage/storage";
import { fileRefusal, Refusal, valueOrRefuse } from "./report";

export interface DataOptions {
  dataDir: string;
}

/** An empty host would listen on every interface, and an empty folder would be the current one. */
export function parseText(text: string): string {
  if (!text) throw new InvalidArgumentError("It must not be empty.");
  return text;
}

export function dataDirOption(): Option {
  return new Option("--data-dir <folder>", "where designs are stored, unless DATABASE_URL is set")
    .env("SCHEMAWRIGHT_DATA_DIR")
    .default(envPaths("schemawright", { suffix: "" }).data)
    .argParser(parseText);
}

function storageOf({ dataDir }: DataOptions): BackupOptions {
  return {
    dataDir: path.resolve(dataDir),
    databaseUrl: process.env.DATABASE_URL,
    // This file runs from the bundle in dist/.
    migrationsFolder: path.join(import.meta.dirname, "..", "prisma", "migrations"),
  };
}

/** Does an operator's work on a server's data. The server may be running. */
export async function withData<Value>(
  options: DataOptions,
  work: (db: Database) => Promise<Outcome<Value>>,
): Promise<Value> {
  const { openStorage } = await import("@/lib/server/storage/storage");
  const storage = await openStorage({ ...storageOf(options), besideServer: true }).catch((error: unknown) => {
    throw error instanceof StartupError ? new Refusal([{ message: error.message }]) : error;
  });
  return valueOrRefuse(await work(storage.db).finally(storage.close));
}

/** Writes or reads a backup. Ctrl-C lets the work take back what it has begun. */
export async function withBackupFile<Value>(
  action: "read" | "write",
  file: string,
  options: DataOptions,
  work: (storage: BackupOptions) => Promise<Value>,
): Promise<Value> {
  const stop = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"]) process.once(name, () => stop.abort());
  try {
    return await work({ ...storageOf(options), signal: stop.signal });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const { message, syscall, path: at = file } = error as NodeJS.ErrnoException;
    if (error instanceof StartupError) throw new Refusal([{ message }]);
    if (syscall && at.startsWith(file)) throw fileRefusal(action, file, error);
    const cause = stop.signal.aborted ? "It was interrupted" : `It failed (${message})`;
    throw new Refusal([{ message: `${cause}, and nothing was changed.` }]);
  }
}

/** `2 designs, 1 release and 3 users (140 rows)` */
export function describeContents(rows: ReadonlyMap<string, number>): string {
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
  const of = (table: string): string => counted(rows.get(table) ?? 0, table.toLowerCase());
  const total = [...rows.values()].reduce((sum, count) => sum + count, 0);
  return `${of("Design")}, ${of("Release")} and ${of("User")} (${counted(total, "row")})`;
}
