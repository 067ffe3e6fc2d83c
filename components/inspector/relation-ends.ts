import { columnNames, displayName, type Lookup } from "@/lib/schema/lookup";
import type { Relation } from "@/lib/schema/model";

interface End {
  table: string;
  columns: string;
}

export function relationEnds(lookup: Lookup, { tableId, columnIds, target }: Relation): { from: End; to: End } {
  const end = (id: string, ids: string[]): End => ({
    table: displayName(lookup, lookup.table(id) ?? { name: "(deleted table)" }),
    columns: columnNames(lookup, ids).join(", "),
  });
  return {
    from: end(tableId, columnIds),
    to:
      target.kind === "table"
        ? end(target.tableId, target.columnIds)
        : { table: [target.namespace, target.name].filter(Boolean).join("."), columns: target.columns.join(", ") },
  };
}
