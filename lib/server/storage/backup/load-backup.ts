import { StartupError } from "../../startup-error";
import { CREATE_LEDGER, migrationNames, pendingScripts } from "../migrations";
import { quoted, type Connection, type Table } from "./connection";
import { damaged, readBackup, tooNew, type Heading, type Row } from "./format";
import { ownTables, type Contents } from "./write-backup";

const BATCH = { rows: 500, characters: 2 ** 22 };

export interface CheckedBackup extends Contents {
  file: string;
  migrations: string[];
}

/** Reads all of it, so that a fault is known by its own cause, and before anything is touched. */
export async function checkBackup(
  file: string,
  migrationsFolder: string,
  signal?: AbortSignal,
): Promise<CheckedBackup> {
  const checked: CheckedBackup = { file, migrations: [], createdAt: "", rows: new Map() };
  let heading: Heading | undefined;
  for await (const entry of readBackup(file, signal)) {
    if (Array.isArray(entry)) {
      if (heading?.columns.length !== entry.length) throw damaged(file, "a row does not fit its table");
      checked.rows.set(heading.table, (checked.rows.get(heading.table) ?? 0) + 1);
    } else if ("table" in entry) checked.rows.set((heading = entry).table, 0);
    else Object.assign(checked, entry.header);
  }
  const known = migrationNames(migrationsFolder);
  if (checked.migrations.some((name) => !known.includes(name))) throw tooNew(file);
  if (checked.migrations.length === 0) throw damaged(file, "it names no version of the data");
  return checked;
}

/** The table with its columns in the backup's order, which the other provider need not share. */
function tableFor(file: string, tables: Table[], heading: Heading): Table {
  const table = tables.find(({ name }) => name === heading.table);
  const columns = heading.columns.flatMap((name) => table?.columns.find((column) => column.name === name) ?? []);
  if (!table || columns.length !== table.columns.length || columns.length !== heading.columns.length)
    throw new StartupError(`${file} cannot be restored: its table ${heading.table} has been altered.`);
  return { ...table, columns };
}

async function loadRows(connection: Connection, file: string, tables: Table[], signal?: AbortSignal): Promise<void> {
  let table: Table | undefined;
  let batch: Row[] = [];
  let characters = 0;
  async function flush(): Promise<void> {
    if (!table || batch.length === 0) return;
    const { name } = table;
    await connection.insert(table, batch).catch((error: Error) => {
      throw new StartupError(`The database refused a row of ${name}, so nothing was restored: ${error.message}`);
    });
    [batch, characters] = [[], 0];
  }
  for await (const entry of readBackup(file, signal)) {
    if (Array.isArray(entry)) {
      batch.push(entry);
      for (const value of entry) characters += String(value).length;
      if (batch.length >= BATCH.rows || characters >= BATCH.characters) await flush();
    } else if ("table" in entry) {
      await flush();
      table = tableFor(file, tables, entry);
    }
  }
  await flush();
}

/** In the caller's transaction: builds the tables as they were then, fills them, and migrates them to today's. */
export async function loadBackup(
  connection: Connection,
  { file, migrations, rows }: CheckedBackup,
  { migrationsFolder, signal }: { migrationsFolder: string; signal?: AbortSignal },
): Promise<void> {
  const later = pendingScripts(migrationsFolder, connection.provider, migrations);
  const earlier = pendingScripts(migrationsFolder, connection.provider, []).filter((sql) => !later.includes(sql));
  for (const script of [CREATE_LEDGER, ...earlier]) await connection.run(script);
  const tables = await ownTables(connection, migrationsFolder);
  for (const { name } of tables.toReversed()) {
    if (!rows.has(name)) throw damaged(file, `it lacks the table ${name}`);
    // What a migration put there is in the backup too, unless it has been deleted since.
    await connection.run(`DELETE FROM ${quoted(name)}`);
  }
  await loadRows(connection, file, tables, signal);
  await connection.finishLoading();
  for (const script of later) await connection.run(script);
}
