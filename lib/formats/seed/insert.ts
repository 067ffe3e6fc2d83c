import { quoteName, quoteText } from "@/lib/dialects/postgresql/quoting";
import { nameOf } from "@/lib/dialects/postgresql/write/spelling";
import type { Lookup } from "@/lib/schema/lookup";
import type { SeededTable } from "./rows";

/** For PostgreSQL. */
export function insertStatement(lookup: Lookup, { table, columns, rows }: SeededTable): string {
  const name = nameOf(lookup, table);
  if (columns.length === 0) return `INSERT INTO ${name} SELECT FROM generate_series(1, ${rows.length});`;
  const values = rows.map((row) => `(${row.map((value) => (value === null ? "NULL" : quoteText(value))).join(", ")})`);
  return `INSERT INTO ${name} (${columns.map((column) => quoteName(column.name)).join(", ")}) OVERRIDING SYSTEM VALUE VALUES\n${values.join(",\n")};`;
}
