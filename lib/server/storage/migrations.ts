import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { StartupError } from "../startup-error";
import type { Provider } from "./storage";

export const LEDGER = "_migrations";
export const CREATE_LEDGER = `CREATE TABLE IF NOT EXISTS "${LEDGER}" ("name" TEXT NOT NULL PRIMARY KEY)`;
export const READ_LEDGER = `SELECT "name" FROM "${LEDGER}"`;

/** Called before data that exists is migrated, with the first migration that it lacks. It throws to prevent that. */
export type BeforeUpgrade = (migration: string) => Promise<void>;

export function migrationNames(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => /^\d+_\w+$/.test(name))
    .sort();
}

/** The migrations that a database lacks, in order. Throws if it has one that is unknown here. */
export function pendingNames(folder: string, applied: readonly string[]): string[] {
  const names = migrationNames(folder);
  if (applied.some((name) => !names.includes(name))) {
    throw new StartupError("This data was written by a newer Schemawright: upgrade to open it.");
  }
  return names.filter((name) => !applied.includes(name));
}

function sqlOf(folder: string, provider: Provider, name: string): string {
  return readFileSync(path.join(folder, name, `${provider}.sql`), "utf8");
}

/** Each script also enters its own name in the ledger. */
export function pendingScripts(folder: string, provider: Provider, applied: readonly string[]): string[] {
  return pendingNames(folder, applied).map(
    (name) => `${sqlOf(folder, provider, name)}\n; INSERT INTO "${LEDGER}" VALUES ('${name}')`,
  );
}

/** Like `pendingScripts`, once `beforeUpgrade` has agreed. */
export async function prepareUpgrade(
  folder: string,
  provider: Provider,
  applied: readonly string[],
  beforeUpgrade?: BeforeUpgrade,
): Promise<string[]> {
  const [first] = pendingNames(folder, applied);
  if (first && applied.length > 0) await beforeUpgrade?.(first);
  return pendingScripts(folder, provider, applied);
}

/** The tables or types that any migration makes, which tells them from those that an operator has put beside them. */
export function createdNames(folder: string, provider: Provider, kind: "TABLE" | "TYPE"): Set<string> {
  const sql = migrationNames(folder).map((name) => sqlOf(folder, provider, name));
  const creations = new RegExp(`(?:CREATE ${kind}|ALTER ${kind} "\\w+" RENAME TO) "(\\w+)"`, "g");
  return new Set(Array.from(sql.join("\n").matchAll(creations), ([, name = ""]) => name));
}
