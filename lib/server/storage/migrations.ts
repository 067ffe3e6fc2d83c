import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { StartupError } from "../startup-error";
import type { Provider } from "./storage";

export const CREATE_LEDGER = `CREATE TABLE IF NOT EXISTS "_migrations" ("name" TEXT NOT NULL PRIMARY KEY)`;
export const READ_LEDGER = `SELECT "name" FROM "_migrations"`;

/** The migrations that a database lacks, in order. Each script also enters its own name in the ledger. */
export function pendingScripts(folder: string, provider: Provider, applied: readonly string[]): string[] {
  const names = readdirSync(folder)
    .filter((name) => /^\d+_\w+$/.test(name))
    .sort();
  if (applied.some((name) => !names.includes(name))) {
    throw new StartupError("This data was written by a newer Schemawright: upgrade to open it.");
  }
  return names
    .filter((name) => !applied.includes(name))
    .map((name) => {
      const sql = readFileSync(path.join(folder, name, `${provider}.sql`), "utf8");
      return `${sql}\n; INSERT INTO "_migrations" VALUES ('${name}')`;
    });
}
