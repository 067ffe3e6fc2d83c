import type pg from "pg";
import { insertInto, quoted, typeAmong, type Connection, type Table } from "./connection";
import type { Row } from "./format";

const FETCH = { rows: 1000, bytes: 2 ** 24 };
const TYPES = {
  text: "text",
  "USER-DEFINED": "text",
  integer: "integer",
  boolean: "boolean",
  "timestamp without time zone": "time",
  bytea: "bytes",
} as const;

const COLUMNS = `SELECT column_name, data_type FROM information_schema.columns
  WHERE table_schema = current_schema() AND table_name = $1 ORDER BY ordinal_position`;
const PARENTS = `SELECT relname FROM pg_constraint JOIN pg_class ON pg_class.oid = confrelid
  WHERE conrelid = quote_ident($1)::regclass`;
const COUNTERS = `SELECT format('SELECT setval(%L, max(%I)) FROM %I', counter, column_name, table_name)
  FROM information_schema.columns, pg_get_serial_sequence(format('%I.%I', table_schema, table_name), column_name) counter
  WHERE table_schema = current_schema() AND table_name = ANY ($1) AND counter IS NOT NULL`;

/** The driver would take a time for a local one. */
const selected = ({ name, type }: Table["columns"][number]): string =>
  type === "time" ? `to_char(${quoted(name)}, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')` : quoted(name);

export function postgresqlConnection(client: pg.Client): Connection {
  const all = async <Value = string>(text: string, ...values: unknown[]): Promise<Value[][]> =>
    (await client.query<Value[]>({ text, values, rowMode: "array" })).rows;
  const list = async (query: string, ...values: unknown[]): Promise<string[]> =>
    (await all(query, ...values)).map(([first = ""]) => first);
  const loaded = new Set<string>();

  /** One row can hold a whole design. */
  async function rowsPerFetch({ name, columns }: Table): Promise<number> {
    const sizes = columns.flatMap((column) => {
      const value = quoted(column.name) + (column.type === "text" ? "::text" : "");
      return column.type === "text" || column.type === "bytes" ? `coalesce(octet_length(${value}), 0)` : [];
    });
    const [largest] = await list(`SELECT max(${["1::bigint", ...sizes].join(" + ")}) FROM ${quoted(name)}`);
    return Math.min(FETCH.rows, Math.ceil(FETCH.bytes / Number(largest)));
  }

  return {
    provider: "postgresql",
    run: async (script) => void (await client.query(script)),
    list,
    tableNames: () => list("SELECT tablename FROM pg_tables WHERE schemaname = current_schema()"),
    describe: async (name) => ({
      name,
      columns: (await all(COLUMNS, name)).map(([column = "", type = ""]) => ({
        name: column,
        type: typeAmong(TYPES, type),
      })),
      parents: await list(PARENTS, name),
    }),

    async *rowsOf(table) {
      const fetch = `FETCH ${await rowsPerFetch(table)} FROM backup`;
      await all(
        `DECLARE backup CURSOR FOR SELECT ${table.columns.map(selected).join(", ")} FROM ${quoted(table.name)}`,
      );
      for (let rows; (rows = await all<Row[number] | Buffer>(fetch)).length > 0;)
        for (const row of rows) yield row.map((value) => (Buffer.isBuffer(value) ? value.toString("base64") : value));
      await all("CLOSE backup");
    },

    async insert(table, rows) {
      const { columns } = table;
      const tuples = rows.map((_, row) => `(${columns.map((_, at) => `$${row * columns.length + at + 1}`).join()})`);
      const values = rows.flatMap((row) =>
        row.map((value, at) =>
          columns[at]?.type === "bytes" && typeof value === "string" ? Buffer.from(value, "base64") : value,
        ),
      );
      await client.query(`${insertInto(table)} ${tuples.join()}`, values);
      loaded.add(table.name);
    },
    async finishLoading() {
      for (const statement of await list(COUNTERS, [...loaded])) await all(statement);
    },
    close: () => client.end(),
  };
}
