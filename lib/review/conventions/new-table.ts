import { addColumn } from "@/lib/schema/edits/columns";
import { combine, type Edit, type Patch } from "@/lib/schema/edits/edit";
import { addTable, updateTable } from "@/lib/schema/edits/tables";
import { lookupOf } from "@/lib/schema/lookup";
import type { Column, Id } from "@/lib/schema/model";
import { freeName } from "@/lib/schema/naming";
import { addedId, columnName } from "./convention";
import { namingOf, NAMINGS, tableNameIn } from "./naming";

interface NewTable {
  id: Id;
  words: string;
  purpose: string;
  lifecycle: string;
  /** By their names in words. Each is required text unless it says otherwise. */
  columns: Record<string, Patch<Column>>;
}

/** Adds a table, named and keyed like the design's others, unless it is there already. */
export function newTable({ id, words, purpose, lifecycle, columns }: NewTable): Edit {
  return (design) => {
    if (lookupOf(design).table(id)) return design;
    const name = freeName(tableNameIn(NAMINGS[namingOf(design).choice], words), [...design.tables, ...design.enums]);
    return combine(
      addTable(id, name),
      updateTable(id, { purpose, lifecycle }),
      ...Object.entries(columns).map(([column, patch]) =>
        addColumn(id, addedId({ id }, `own ${column}`), { name: columnName(design, column), ...patch }),
      ),
    )(design);
  };
}
