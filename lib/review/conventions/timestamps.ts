import { noCase } from "change-case";
import type { Column, Table } from "@/lib/schema/model";
import { addedColumn, eachTable, isEntity, type Convention } from "./convention";

export function recordsCreation({ columns }: Table): boolean {
  return columns.some(({ name }) => /^((created|inserted)( at| on| date)?|create (date|time))$/.test(noCase(name)));
}

export function recordsChange({ columns }: Table): boolean {
  return columns.some(
    ({ name, touchedBy }) =>
      touchedBy ?? /^((updated|modified)( at| on| date)?|last (update|updated|modified))$/.test(noCase(name)),
  );
}

const NOW: Omit<Column, "id" | "name"> = { type: { kind: "timestamptz" }, nullable: false, default: { kind: "now" } };

function timestamps(withChanges: boolean): Convention {
  return eachTable((table, design) => {
    const added = [
      ...(recordsCreation(table) ? [] : [addedColumn(design, table, "created at", { ...NOW, immutable: true })]),
      ...(withChanges && !recordsChange(table)
        ? [addedColumn(design, table, "updated at", { ...NOW, touchedBy: "application" })]
        : []),
    ].filter(({ id }) => !table.columns.some((column) => column.id === id));
    return isEntity(table) && added.length ? { columns: [...table.columns, ...added] } : {};
  });
}

export const auditTimestamps = timestamps(true);
export const creationTimestamps = timestamps(false);
