import { derivedId } from "../ids";
import type { Check, Id, Index, Key } from "../model";
import { updateColumn } from "./columns";
import { changeTable, combine, putItem, type Edit } from "./edit";

/** Makes these columns the primary key, and required. No columns removes the key. */
export function setPrimaryKey(tableId: Id, columnIds: Id[]): Edit {
  return combine(
    changeTable(tableId, ({ primaryKey }) => ({
      primaryKey: columnIds.length ? { id: derivedId(tableId, "primary key"), ...primaryKey, columnIds } : undefined,
    })),
    ...columnIds.map((id) => updateColumn(id, { nullable: false })),
  );
}

export function putUnique(tableId: Id, unique: Key): Edit {
  return changeTable(tableId, ({ uniques }) => ({ uniques: putItem(uniques, unique) }));
}

export function putCheck(tableId: Id, check: Check): Edit {
  return changeTable(tableId, ({ checks }) => ({ checks: putItem(checks, check) }));
}

export function putIndex(tableId: Id, index: Index): Edit {
  return changeTable(tableId, ({ indexes }) => ({ indexes: putItem(indexes, index) }));
}

export function indexOn(id: Id, columnIds: readonly Id[]): Index {
  return { id, parts: columnIds.map((columnId) => ({ kind: "column", columnId })) };
}
