import { remove } from "../bulk";
import type { LintRule } from "../rule";

export const foreignKeyColumns: LintRule = {
  id: "foreign-key-columns",
  title: "Foreign key with the wrong number of columns",
  reason: "A foreign key pairs each of its columns with one of its target's.",
  stage: "relations",
  level: "error",
  check: ({ relations }) =>
    relations.flatMap(({ where, table, relation: { id, columnIds, target } }) => {
      const wanted = target.kind === "table" ? target.columnIds.length : target.columns.length || columnIds.length;
      if (wanted === columnIds.length && wanted > 0) return [];
      return {
        ...where,
        message: `A relation pairs ${columnIds.length} of the columns of ${table.name} with ${wanted} of its target's.`,
        fix: { label: "Remove the relation", edit: remove(id) },
      };
    }),
};
