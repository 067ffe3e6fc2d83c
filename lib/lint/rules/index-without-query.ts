import { isOwnTable } from "../context";
import { relationServedBy } from "../index-use";
import type { LintRule } from "../rule";

export const indexWithoutQuery: LintRule = {
  id: "index-without-query",
  title: "Index with no query",
  reason: "Every index slows writes, and one that nobody can explain is never removed.",
  stage: "indexes",
  level: "info",
  check: ({ indexes, lookup }) =>
    indexes
      .filter(isOwnTable)
      .filter(({ index }) => !index.unique && !index.queryIds?.length && !index.reason && !index.comment)
      .filter(({ table, index }) => relationServedBy(lookup, table, index)?.columnIds.length !== index.parts.length)
      .map(({ where, label }) => ({ ...where, message: `The ${label} names no query that it serves.` })),
};
