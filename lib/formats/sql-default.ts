import type { ColumnDefault, Table } from "@/lib/schema/model";
import type { Place } from "@/lib/schema/outcome";
import type { DesignBuilder } from "./design-builder";

const NOW = /^\(?(now|current_timestamp|getdate|sysdatetime)(\(\d?\))?\)?$/i;
const UUID = /^\(?(?:public\.)?(gen_random_uuid|uuid_generate_v4|uuid|newid)\(\)\)?$/i;

/** A default that a file gives as SQL. The current time and a random UUID are known in every engine's spelling. */
export function readSqlDefault(
  builder: DesignBuilder,
  table: Table,
  sql: string,
  place: Place,
): ColumnDefault | undefined {
  const text = sql.trim();
  const postgres = builder.dialect.id === "postgresql";
  if (text === "" || /^null$/i.test(text)) return undefined;
  if (NOW.test(text)) return { kind: "now", native: postgres && /^now\(\)$/i.test(text) ? "now()" : undefined };
  const generator = UUID.exec(text)?.[1]?.toLowerCase();
  if (!generator) return { kind: "expression", sql: builder.sql(table, text, place) };
  if (!postgres || generator !== "uuid_generate_v4") return { kind: "uuid" };
  builder.addExtension("uuid-ossp");
  return { kind: "uuid", native: "uuid_generate_v4()" };
}
