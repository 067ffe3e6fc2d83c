import { addKeyFix } from "../id-column";
import type { LintRule } from "../rule";
import { WITH_INDEXES } from "../store-kinds";

export const emptyTable: LintRule = {
  id: "empty-table",
  title: "Table with no columns",
  reason: "It can hold nothing, and only PostgreSQL will create it.",
  stage: "fields",
  level: "error",
  storeKinds: WITH_INDEXES,
  check: ({ tables }) =>
    tables
      .filter(({ table }) => table.columns.length === 0)
      .map((site) => ({
        ...site.where,
        stage: "fields",
        level: site.engine === "postgresql" ? "warning" : "error",
        message: `${site.label} has no columns.`,
        fix: addKeyFix(site),
      })),
};
