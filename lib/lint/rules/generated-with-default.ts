import { updateColumn } from "@/lib/schema/edits/columns";
import type { LintRule } from "../rule";

export const generatedWithDefault: LintRule = {
  id: "generated-with-default",
  title: "Computed column with a default",
  reason: "A computed column always takes its value from its formula, so an engine refuses a default.",
  stage: "fields",
  level: "error",
  fixesLocally: true,
  check: ({ columns }) =>
    columns
      .filter(({ column }) => column.generated && column.default && column.default.kind !== "application")
      .map(({ where, label }) => ({
        ...where,
        message: `${label} is computed, and also has a default.`,
        fix: { label: "Remove the default", edit: updateColumn(where.at, { default: undefined }) },
      })),
};
