import { derivedId } from "@/lib/schema/ids";
import type { Column, Table } from "@/lib/schema/model";
import type { WriteContext } from "./context";

/** In MongoDB a model's id is the one field stored as `_id`. Any other primary key becomes a unique. */
export function withDocumentId({ notice }: WriteContext, table: Table): Table {
  const { primaryKey, columns, uniques } = table;
  const stored = columns.find(({ name }) => name === "_id");
  const [keyId, another] = primaryKey?.columnIds ?? [];
  const key = another === undefined ? columns.find(({ id }) => id === keyId) : undefined;
  if (key && key === stored) return table;
  if (key && !stored) {
    notice(key.id, "info", `${table.name}.${key.name} is stored as _id, as MongoDB demands of a primary key.`);
    const renamed = { ...key, name: "_id", fieldName: key.fieldName ?? key.name };
    return { ...table, columns: columns.map((column) => (column === key ? renamed : column)) };
  }
  notice(table.id, "info", `The id of ${table.name} is written as _id, as MongoDB demands.`);
  const id: Column = stored ?? {
    id: derivedId(table.id, "_id"),
    name: "_id",
    type: { kind: "text", native: "objectId" },
    nullable: false,
    default: { kind: "application", generator: "auto" },
  };
  return {
    ...table,
    columns: stored ? columns : [id, ...columns],
    primaryKey: { id: derivedId(id.id, "key"), columnIds: [id.id] },
    uniques: primaryKey ? [primaryKey, ...uniques] : uniques,
  };
}
