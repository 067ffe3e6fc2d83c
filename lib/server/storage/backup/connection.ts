import type { Provider } from "../storage";
import type { Row } from "./format";

export type ColumnType = "text" | "integer" | "boolean" | "time" | "bytes";

export interface Table {
  name: string;
  columns: { name: string; type: ColumnType }[];
  /** The tables that its foreign keys lead to. */
  parents: string[];
}

/**
 * Storage as plain tables. Prisma's client knows only the latest schema, and a backup is also taken before a
 * migration and restored after many.
 */
export interface Connection {
  provider: Provider;
  run: (script: string) => Promise<void>;
  /** The first column of each row. */
  list: (query: string) => Promise<string[]>;
  tableNames: () => Promise<string[]>;
  describe: (name: string) => Promise<Table>;
  rowsOf: (table: Table) => AsyncIterable<Row> | Iterable<Row>;
  insert: (table: Table, rows: Row[]) => Promise<void>;
  /** Makes the loaded rows ready for use, or throws if they do not hold together. */
  finishLoading: () => Promise<void>;
  close: () => Promise<void>;
}

export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export function typeAmong(types: Record<string, ColumnType>, declared: string): ColumnType {
  const type = types[declared];
  if (!type) throw new Error(`A backup cannot hold a column of type ${declared}.`);
  return type;
}

export function insertInto({ name, columns }: Table): string {
  return `INSERT INTO ${quoted(name)} (${columns.map((column) => quoted(column.name)).join(", ")}) VALUES`;
}
