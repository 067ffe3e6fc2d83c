import { emptyTable, primaryStore } from "../create";
import { derivedId } from "../ids";
import { findById } from "../lookup";
import type { Column, Design, Id, Store, Table } from "../model";
import { freeName, spell, tableStyleOf } from "../naming";
import { speaksSql } from "../stores";
import { changeTable, patched, type Edit, type Patch } from "./edit";

const GENERATED_KEYS = ["autoIncrement", "identity", "uuid", "application"];

/** A key like the ones the design already has, so that a new table fits in. */
function keyColumnFor(design: Design, { id: storeId, kind }: Store, id: Id): Column {
  if (kind === "mongodb") {
    const value = { kind: "application", generator: "auto" } as const;
    return {
      id,
      name: "_id",
      fieldName: "id",
      type: { kind: "text", native: "objectId" },
      nullable: false,
      default: value,
    };
  }
  if (kind === "elasticsearch") return { id, name: "id", type: { kind: "text", native: "keyword" }, nullable: false };
  if (!speaksSql(kind)) return { id, name: "id", type: { kind: "text" }, nullable: false };
  for (const { columns, primaryKey } of design.tables.filter((table) => table.storeId === storeId)) {
    const key = columns.find((column) => column.id === primaryKey?.columnIds[0]);
    if (key?.default && GENERATED_KEYS.includes(key.default.kind) && primaryKey?.columnIds.length === 1) {
      const value = "sequenceName" in key.default ? patched(key.default, { sequenceName: undefined }) : key.default;
      return { id, name: key.name === "Id" ? "Id" : "id", type: key.type, nullable: false, default: value };
    }
  }
  return kind === "postgresql"
    ? { id, name: "id", type: { kind: "uuid" }, nullable: false, default: { kind: "uuid" } }
    : { id, name: "id", type: { kind: "integer" }, nullable: false, default: { kind: "autoIncrement" } };
}

/** Adds a table that has only its primary key, to the primary store unless another is given. */
export function addTable(id: Id, name?: string, storeId?: Id): Edit {
  return (design) => {
    const store = findById(design.stores, storeId) ?? primaryStore(design);
    const key = keyColumnFor(design, store, derivedId(id, "key column"));
    const tableName = name ?? freeName(spell(tableStyleOf(design), "new table"), design.tables);
    const table: Table = {
      ...emptyTable(id, tableName, store.id),
      columns: [key],
      primaryKey: { id: derivedId(id, "primary key"), columnIds: [key.id] },
    };
    return { ...design, tables: [...design.tables, table] };
  };
}

export function updateTable(id: Id, patch: Patch<Table>): Edit {
  return changeTable(id, () => patch);
}

export function renameDesign(name: string): Edit {
  return (design) => patched(design, { name });
}
