import type { Lookup } from "@/lib/schema/lookup";
import type { Index, Relation, Table } from "@/lib/schema/model";

/** The relation whose rows the index finds, in a join or when their target is deleted. */
export function relationServedBy(lookup: Lookup, table: Table, index: Index): Relation | undefined {
  if (index.where) return undefined;
  return lookup.relationsFrom(table.id).find(({ columnIds }) => {
    const leading = index.parts.slice(0, columnIds.length).map((part) => part.kind === "column" && part.columnId);
    return columnIds.length > 0 && columnIds.every((id) => leading.includes(id));
  });
}
