import { STAGE_LABELS } from "@/lib/review/stages";
import { STAGES } from "@/lib/schema/kinds";
import { cached, columnNames, displayName, lookupOf, targetTableId } from "@/lib/schema/lookup";
import type { Design, Id, Table } from "@/lib/schema/model";

/** Something that a comment or a line of the log can be about, under the name that it has now. */
export interface Target {
  id: Id;
  kind: "stage" | "table" | "column" | "index" | "relation" | "enum" | "source";
  name: string;
  /** The table or other card on the canvas that it is, or is part of. */
  cardId?: Id;
}

const indexOwnersIn = cached(
  (tables: Table[]) =>
    new Map(tables.flatMap((table) => table.indexes.map((index) => [index.id, { table, index }] as const))),
);

/** A stage's id is its name. Gives nothing for what has been deleted. */
export function findTarget(design: Design, id: Id): Target | undefined {
  const stage = STAGES.find((name) => name === id);
  if (stage) return { id, kind: "stage", name: STAGE_LABELS[stage] };

  const lookup = lookupOf(design);
  const nameOf = (table: Table | undefined): string => (table ? displayName(lookup, table) : "elsewhere");
  for (const kind of ["table", "enum", "source"] as const) {
    const object = lookup[kind](id);
    if (object) return { id, kind, name: displayName(lookup, object), cardId: id };
  }
  const relation = lookup.relation(id);
  if (relation) {
    const ends = [relation.tableId, targetTableId(relation) ?? ""].map((end) => nameOf(lookup.table(end)));
    return { id, kind: "relation", name: ends.join(" → "), cardId: relation.tableId };
  }
  const table = lookup.tableOfColumn(id);
  if (table) return { id, kind: "column", name: `${nameOf(table)}.${lookup.column(id)?.name}`, cardId: table.id };
  const owner = indexOwnersIn(design.tables).get(id);
  if (!owner) return undefined;
  const columns = columnNames(
    lookup,
    owner.index.parts.flatMap((part) => ("columnId" in part ? [part.columnId] : [])),
  );
  return {
    id,
    kind: "index",
    name: owner.index.name ?? `${nameOf(owner.table)} (${columns.join(", ")})`,
    cardId: owner.table.id,
  };
}
