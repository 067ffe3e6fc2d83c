import { remove } from "../bulk";
import type { LintRule } from "../rule";

export const emptyIndex: LintRule = {
  id: "empty-index",
  title: "Index with no columns",
  reason: "An index needs at least one column or expression.",
  stage: "indexes",
  level: "error",
  check: ({ indexes }) =>
    indexes
      // SQL Server's clustered columnstore index holds the whole table, and lists no columns.
      .filter(({ index }) => index.parts.length === 0 && !index.method?.includes("columnstore"))
      .map(({ where, table }) => ({
        ...where,
        message: `An index of ${table.name} has no columns.`,
        fix: { label: "Remove the index", edit: remove(where.at) },
      })),
};
