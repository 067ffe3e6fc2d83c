import type { SourceKind, Stage } from "@/lib/schema/kinds";
import type { Column, Table } from "@/lib/schema/model";

export const SOURCE_STAGES: Record<SourceKind, Stage> = {
  view: "entities",
  materializedView: "entities",
  virtualTable: "entities",
  other: "entities",
  type: "fields",
  function: "relations",
  procedure: "relations",
  aggregate: "relations",
  trigger: "relations",
  policy: "relations",
  rule: "relations",
  index: "indexes",
};

/** A junction table exists for a relation, and is reviewed with it. */
export function stageOfTable(table: Table): Stage {
  return table.junction ? "relations" : "entities";
}

export function stageOfColumn(table: Table, column: Column): Stage {
  return column.forRelation || table.junction === "implicit" ? "relations" : "fields";
}
