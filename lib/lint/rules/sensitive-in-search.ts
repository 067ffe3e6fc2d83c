import type { LintRule } from "../rule";

export const sensitiveInSearch: LintRule = {
  id: "sensitive-in-search",
  title: "Sensitive field in a search index",
  reason:
    "A search returns whole documents, often to a key that browsers hold, and a deleted row stays until it is indexed again.",
  stage: "fields",
  level: "warning",
  storeKinds: ["elasticsearch", "typesense"],
  check: ({ columns }) =>
    columns
      .filter(({ column }) => column.sensitive)
      .map(({ where, label }) => ({ ...where, message: `${label} is sensitive, and is copied into a search index.` })),
};
