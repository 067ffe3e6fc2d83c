import { stat } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import Database from "libsql";
import { LiveError, type Session } from "../session";

/** The engine itself opens the file, so what a running application still has in its write-ahead log is read too. */
export async function openSqlite(file: string, timeoutMs: number): Promise<Session> {
  const found = await stat(file).catch(() => undefined);
  if (!found?.isFile()) throw new LiveError("There is no such file.");
  const database = new Database(`${pathToFileURL(file).href}?mode=ro`, { timeout: timeoutMs });
  return {
    dialect: "sqlite",
    rows: <Row>(sql: string, values: unknown[] = []) => Promise.resolve(database.prepare(sql).all(values) as Row[]),
    close: () => Promise.resolve(void database.close()),
  };
}
