import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import Database from "libsql";
import { onTestFinished } from "vitest";

/** A throwaway database, which stays open as an application's would. */
export function sqliteFile(script: string): { file: string; url: string } {
  const folder = mkdtempSync(path.join(tmpdir(), "sqlite-"));
  const file = path.join(folder, "shop.db");
  const database = new Database(file);
  onTestFinished(() => {
    database.close();
    rmSync(folder, { recursive: true });
  });
  database.exec(`PRAGMA synchronous = OFF; PRAGMA journal_mode = WAL; PRAGMA foreign_keys = OFF; ${script}`);
  return { file, url: `sqlite:${file}` };
}
