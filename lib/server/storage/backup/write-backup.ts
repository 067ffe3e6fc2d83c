import { randomBytes } from "node:crypto";
import { createWriteStream, mkdirSync, renameSync, rmSync } from "node:fs";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import manifest from "@/package.json";
import { StartupError } from "../../startup-error";
import { createdNames, LEDGER, pendingNames, READ_LEDGER } from "../migrations";
import type { Connection, Table } from "./connection";
import { backupLines, type Heading, type Row } from "./format";

export interface Contents {
  /** The number of rows in each table. */
  rows: Map<string, number>;
  /** ISO 8601, in UTC. */
  createdAt: string;
}

const SNAPSHOT = {
  sqlite: "BEGIN",
  postgresql: "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL statement_timeout = 0",
};

export async function appliedMigrations(connection: Connection): Promise<string[]> {
  return (await connection.tableNames()).includes(LEDGER) ? connection.list(READ_LEDGER) : [];
}

/** Schemawright's own, with each after those that it refers to, so that they can be loaded in that order. */
export async function ownTables(connection: Connection, migrationsFolder: string): Promise<Table[]> {
  const created = createdNames(migrationsFolder, connection.provider, "TABLE");
  const ordered: Table[] = [];
  const seen = new Set<string>();
  async function add(name: string): Promise<void> {
    if (seen.has(name) || !created.has(name)) return;
    seen.add(name);
    const table = await connection.describe(name);
    for (const parent of table.parents.sort()) await add(parent);
    ordered.push(table);
  }
  for (const name of (await connection.tableNames()).sort()) await add(name);
  return ordered;
}

async function* entriesOf(
  connection: Connection,
  tables: Table[],
  rows: Contents["rows"],
): AsyncGenerator<Heading | Row> {
  for (const table of tables) {
    yield { table: table.name, columns: table.columns.map(({ name }) => name) };
    let count = 0;
    for await (const row of connection.rowsOf(table)) {
      count++;
      yield row;
    }
    rows.set(table.name, count);
  }
}

/** Writes the data as it is at one moment, and closes the connection. The file appears whole or not at all. */
export async function writeBackup(
  connection: Connection,
  file: string,
  { migrationsFolder, signal }: { migrationsFolder: string; signal?: AbortSignal },
): Promise<Contents> {
  const partial = `${file}.${randomBytes(4).toString("hex")}.partial`;
  try {
    await connection.run(SNAPSHOT[connection.provider]);
    const migrations = (await appliedMigrations(connection)).sort();
    if (migrations.length === 0) throw new StartupError("This database holds no Schemawright data to back up.");
    pendingNames(migrationsFolder, migrations);
    const contents: Contents = { rows: new Map(), createdAt: new Date().toISOString() };
    const header = { createdAt: contents.createdAt, writtenBy: manifest.version, migrations };
    const entries = entriesOf(connection, await ownTables(connection, migrationsFolder), contents.rows);
    // It holds the session secret and the passwords' hashes.
    const output = createWriteStream(partial, { flags: "wx", mode: 0o600, flush: true });
    await pipeline(backupLines(header, entries), createGzip(), output, { signal });
    renameSync(partial, file);
    return contents;
  } finally {
    await connection.close();
    rmSync(partial, { force: true });
  }
}

/** Where the data is kept as it was before Schemawright changed all of it. */
export function keptFile(dataDir: string, name: string): string {
  mkdirSync(path.join(dataDir, "backups"), { recursive: true, mode: 0o700 });
  return path.join(dataDir, "backups", name);
}

/** Nothing may be changed without it. Gives the file. */
export async function writeSafetyBackup(
  connect: () => Connection | Promise<Connection>,
  before: string,
  { dataDir, migrationsFolder }: { dataDir: string; migrationsFolder: string },
): Promise<string> {
  try {
    const file = keptFile(dataDir, `before-${before}.backup`);
    await writeBackup(await connect(), file, { migrationsFolder });
    return file;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new StartupError(
      `The data was left as it is, since it could not first be backed up in ${dataDir} (${code || message}): make room there, or choose another folder with --data-dir.`,
    );
  }
}
