import { updateColumn } from "@/lib/schema/edits/columns";
import { putUnique, setPrimaryKey } from "@/lib/schema/edits/constraints";
import type { Edit } from "@/lib/schema/edits/edit";
import { removeObjects } from "@/lib/schema/edits/removal";
import { newId } from "@/lib/schema/ids";
import type { Column, Table } from "@/lib/schema/model";

export function togglePrimary(table: Table, { id }: Column): Edit {
  const ids = table.primaryKey?.columnIds ?? [];
  return setPrimaryKey(table.id, ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]);
}

export function toggleUnique(table: Table, { id }: Column): Edit {
  const own = table.uniques.filter(({ columnIds }) => columnIds.length === 1 && columnIds[0] === id);
  return own.length ? removeObjects(own.map((key) => key.id)) : putUnique(table.id, { id: newId(), columnIds: [id] });
}

/** A primary key's columns stay required. */
export function toggleOptional(table: Table, { id, nullable }: Column): Edit {
  return updateColumn(id, { nullable: !nullable && !table.primaryKey?.columnIds.includes(id) });
}
