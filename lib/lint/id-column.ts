import { addColumn } from "@/lib/schema/edits/columns";
import { setPrimaryKey } from "@/lib/schema/edits/constraints";
import { combine } from "@/lib/schema/edits/edit";
import { derivedId } from "@/lib/schema/ids";
import type { Column } from "@/lib/schema/model";
import { freeName } from "@/lib/schema/naming";
import type { TableSite } from "./context";
import type { Fix } from "./rule";

/** Adds a generated column as the table's primary key. */
export function addKeyFix({ table, engine }: TableSite): Fix {
  const id = derivedId(table.id, "added key");
  const name = freeName("id", table.columns);
  const shape: Partial<Column> =
    engine === "postgresql"
      ? { type: { kind: "bigint" }, default: { kind: "identity" } }
      : { type: { kind: "integer" }, default: { kind: "autoIncrement" } };
  const edit = combine(addColumn(table.id, id, { name, ...shape }, 0), setPrimaryKey(table.id, [id]));
  return { label: `Add ${name} as the primary key`, edit };
}
