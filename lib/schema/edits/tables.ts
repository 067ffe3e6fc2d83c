import { emptyTable, primaryStore } from "../create";
import { derivedId } from "../ids";
import type { Column, Design, Id, Table } from "../model";
import { freeName, spell, tableStyleOf } from "../naming";
import { changeTable, patched, type Edit, type Patch } from "./edit";

const GENERATED_KEYS = ["autoIncrement", "identity", "uuid", "application"];

/** A key like the ones the design already has, so that a new table fits in. */
function keyColumnFor(design: Design, id: Id): Column {
  for (const { columns, primaryKey } of design.tables) {
    const key = columns.find((column) => column.id === primaryKey?.columnIds[0]);
    if (key?.default && GENERATED_KEYS.includes(key.default.kind) && primaryKey?.columnIds.length === 1) {
      const value = "sequenceName" in key.default ? patched(key.default, { sequenceName: undefined }) : key.default;
      return { id, name: key.name === "Id" ? "Id" : "id", type: key.type, nullable: false, default: value };
    }
  }
  return primaryStore(design).kind === "postgresql"
    ? { id, name: "id", type: { kind: "uuid" }, nullable: false, default: { kind: "uuid" } }
    : { id, name: "id", type: { kind: "integer" }, nullable: false, default: { kind: "autoIncrement" } };
}

/** Adds a table that has only its primary key. */
export function addTable(id: Id, name?: string): Edit {
  return (design) => {
    const key = keyColumnFor(design, derivedId(id, "key column"));
    const tableName = name ?? freeName(spell(tableStyleOf(design), "new table"), design.tables);
    const table: Table = {
      ...emptyTable(id, tableName, primaryStore(design).id),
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
