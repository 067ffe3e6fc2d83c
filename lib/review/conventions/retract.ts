import { changeTables, combine, filterShared, mapShared, patched, type Edit } from "@/lib/schema/edits/edit";
import { removeObjects } from "@/lib/schema/edits/removal";
import type { Index, Key } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";
import { addedId } from "./convention";

/**
 * Takes back columns that an earlier answer added, by the words that they were added under. The uniques and indexes
 * that the answer widened or narrowed with them stay, as they were before.
 */
export function retractColumns(...words: string[]): Edit {
  return (design) => {
    const added = design.tables.flatMap((table) => {
      const ids = words.map((word) => addedId(table, word));
      return table.columns.filter(({ id }) => ids.includes(id));
    });
    if (added.length === 0) return design;
    const gone = new Set(added.map(({ id }) => id));
    const freeKey = (key: Key): Key => {
      const columnIds = filterShared(key.columnIds, (id) => !gone.has(id));
      return columnIds.length ? patched(key, { columnIds }) : key;
    };
    const freeIndex = (index: Index): Index => {
      const parts = filterShared(index.parts, (part) => part.kind !== "column" || !gone.has(part.columnId));
      const tested = idsInSql(index.where);
      const where = tested.length && tested.every((id) => gone.has(id)) ? undefined : index.where;
      return parts.length ? patched(index, { parts, where }) : index;
    };
    return combine(
      changeTables(({ uniques, indexes }) => ({
        uniques: mapShared(uniques, freeKey),
        indexes: mapShared(indexes, freeIndex),
      })),
      removeObjects([...gone]),
    )(design);
  };
}
