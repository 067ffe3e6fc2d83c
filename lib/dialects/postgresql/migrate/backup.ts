import type { Lookup } from "@/lib/schema/lookup";
import type { Table } from "@/lib/schema/model";
import { nameOf } from "../write/spelling";

/** Each name is SQL. */
export function dumpCommand(tableNames: readonly string[]): string {
  const shellWord = (text: string): string => (/^[\w.]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`);
  const selection = tableNames.map((name) => `--table=${shellWord(name)}`);
  return `pg_dump --format=custom --file=backup.dump ${selection.join(" ")} "$DATABASE_URL"`;
}

export function backupCommand(tables: readonly Table[], lookup: Lookup): string {
  const line = new Set(tables);
  for (const { id, partitionBy } of line) {
    for (const table of partitionBy ? lookup.design.tables : []) if (table.partitionOf?.tableId === id) line.add(table);
  }
  return dumpCommand([...line].map((table) => nameOf(lookup, table)));
}
