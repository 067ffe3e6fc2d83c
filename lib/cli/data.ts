import path from "node:path";
import { InvalidArgumentError, Option } from "commander";
import envPaths from "env-paths";
import type { Outcome } from "@/lib/schema/outcome";
import { StartupError } from "@/lib/server/startup-error";
import type { Database } from "@/lib/server/storage/storage";
import { Refusal, valueOrRefuse } from "./report";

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

/** Does an operator's work on a server's data. The server may be running. */
export async function withData<Value>(
  { dataDir }: DataOptions,
  work: (db: Database) => Promise<Outcome<Value>>,
): Promise<Value> {
  const { openStorage } = await import("@/lib/server/storage/storage");
  const storage = await openStorage({
    dataDir: path.resolve(dataDir),
    databaseUrl: process.env.DATABASE_URL,
    // This file runs from the bundle in dist/.
    migrationsFolder: path.join(import.meta.dirname, "..", "prisma", "migrations"),
    besideServer: true,
  }).catch((error: unknown) => {
    throw error instanceof StartupError ? new Refusal([{ message: error.message }]) : error;
  });
  return valueOrRefuse(await work(storage.db).finally(storage.close));
}
