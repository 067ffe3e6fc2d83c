import { remove } from "../bulk";
import type { LintRule } from "../rule";

export const emptyKey: LintRule = {
  id: "empty-key",
  title: "Key with no columns",
  reason: "A primary key or a unique needs at least one column.",
  stage: "relations",
  level: "error",
  check: ({ keys }) =>
    keys
      .filter(({ key }) => key.columnIds.length === 0)
      .map(({ where, table, primary }) => ({
        ...where,
        message: `${primary ? "The primary key" : "A unique"} of ${table.name} has no columns.`,
        fix: { label: "Remove it", edit: remove(where.at) },
      })),
};
