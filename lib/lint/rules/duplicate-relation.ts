import { changeTable, mapShared, patched, type Edit } from "@/lib/schema/edits/edit";
import { groupBy } from "@/lib/schema/lookup";
import type { Relation } from "@/lib/schema/model";
import { inBulk, remove, withinTables } from "../bulk";
import type { LintRule } from "../rule";

/** An index that was made for the copy stays, for the original. */
function removeCopy(copy: Relation, original: Relation): Edit {
  return inBulk([
    withinTables(
      [copy.tableId],
      changeTable(copy.tableId, ({ indexes }) => ({
        indexes: mapShared(indexes, (index) =>
          index.relationId === copy.id ? patched(index, { relationId: original.id }) : index,
        ),
      })),
    ),
    remove(copy.id),
  ]);
}

export const duplicateRelation: LintRule = {
  id: "duplicate-relation",
  title: "Duplicate relation",
  reason: "Each write is checked twice, and if their rules differ it is unclear which one applies.",
  stage: "relations",
  level: "warning",
  check: ({ relations }) => {
    const ends = groupBy(relations, ({ relation: { columnIds, target } }) =>
      JSON.stringify([
        columnIds,
        target.kind === "table" ? target.columnIds : [target.namespace, target.name, target.columns],
      ]),
    );
    return [...ends.values()].flatMap(([original, ...copies]) =>
      copies.map(({ where, label, table, relation }) => ({
        ...where,
        message: `${label} has a second relation to the same target.`,
        // Removing any relation of a junction table removes the table.
        fix:
          original && !table.junction
            ? { label: "Remove the second", edit: removeCopy(relation, original.relation) }
            : undefined,
      })),
    );
  },
};
