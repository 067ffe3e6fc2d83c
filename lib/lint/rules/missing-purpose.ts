import type { LintRule } from "../rule";

export const missingPurpose: LintRule = {
  id: "missing-purpose",
  title: "Table with no purpose",
  reason: "A reviewer cannot judge a table without knowing what one of its rows stands for.",
  stage: "entities",
  level: "info",
  check: ({ tables }) =>
    tables
      .filter(({ table }) => !table.junction && !table.partitionOf && !table.purpose?.trim() && !table.comment?.trim())
      .map(({ where, label }) => ({ ...where, message: `${label} does not say what it is for.` })),
};
