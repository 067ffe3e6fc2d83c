import Database from "libsql";
import { insertInto, quoted, typeAmong, type ColumnType, type Connection } from "./connection";
import type { Row } from "./format";

const BUSY_MS = 10_000;
const TYPES = { TEXT: "text", INTEGER: "integer", BOOLEAN: "boolean", DATETIME: "time", BLOB: "bytes" } as const;

type Value = Row[number];

function fromStored(value: unknown, type?: ColumnType): Value {
  if (value === null) return null;
  if (type === "boolean") return Boolean(value);
  if (type === "bytes") return Buffer.from(value as ArrayBuffer).toString("base64");
  if (type !== "time") return value as Value;
  // SQLite's own CURRENT_TIMESTAMP is in UTC, and does not say so.
  return new Date(typeof value === "string" ? value.replace(/ ([\d:.]+)$/, "T$1Z") : Number(value)).toISOString();
}

function toStored(value: Value, type?: ColumnType): unknown {
  if (typeof value === "boolean") return Number(value);
  if (typeof value !== "string") return value;
  // Times are compared as text, so they are spelled as Prisma spells them.
  return type === "bytes" ? Buffer.from(value, "base64") : type === "time" ? value.replace("Z", "+00:00") : value;
}

/** The driver is synchronous. */
const promised = <Result>(work: () => Result): Promise<Result> => Promise.resolve().then(work);

export function connectSqlite(file: string): Connection {
  const db = new Database(file, { timeout: BUSY_MS });
  const all = (query: string, ...values: string[]): string[][] => db.prepare(query).raw().all(values) as string[][];
  const list = (query: string, ...values: string[]): string[] => all(query, ...values).map(([first = ""]) => first);
  return {
    provider: "sqlite",
    run: (script) => promised(() => void db.exec(script)),
    list: (query) => promised(() => list(query)),
    tableNames: () =>
      promised(() => list("SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*'")),
    describe: (name) =>
      promised(() => ({
        name,
        columns: all("SELECT name, type FROM pragma_table_info(?)", name).map(([column = "", type = ""]) => ({
          name: column,
          type: typeAmong(TYPES, type),
        })),
        parents: list('SELECT "table" FROM pragma_foreign_key_list(?)', name),
      })),

    // One by one: the driver's iterator reads a hundred rows ahead, and one row can hold a whole design.
    *rowsOf({ name, columns }) {
      const names = columns.map((column) => quoted(column.name)).join(", ");
      const next = db.prepare(`SELECT rowid, ${names} FROM ${quoted(name)} WHERE rowid > ? ORDER BY rowid LIMIT 1`);
      const after = (rowid: unknown): unknown[] | undefined => next.raw().get([rowid]) as unknown[] | undefined;
      for (let row = after(Number.MIN_SAFE_INTEGER); row; row = after(row[0]))
        yield row.slice(1).map((value, at) => fromStored(value, columns[at]?.type));
    },

    insert: (table, rows) =>
      promised(() => {
        const statement = db.prepare(`${insertInto(table)} (${table.columns.map(() => "?").join(", ")})`);
        for (const row of rows) statement.run(row.map((value, at) => toStored(value, table.columns[at]?.type)));
      }),
    finishLoading: () =>
      promised(() => {
        const [orphan] = list('SELECT "table" FROM pragma_foreign_key_check LIMIT 1');
        if (orphan) throw new Error(`A row of ${orphan} refers to one that is missing.`);
      }),
    close: () =>
      promised(() => {
        // The driver keeps the file open, and so its locks, until its statements are collected.
        if (db.inTransaction) db.exec("ROLLBACK");
        db.close();
      }),
  };
}
