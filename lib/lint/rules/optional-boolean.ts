import { updateColumn } from "@/lib/schema/edits/columns";
import type { LintRule } from "../rule";

export const optionalBoolean: LintRule = {
  id: "optional-boolean",
  title: "Optional boolean with a default",
  reason: "The default says that it always has an answer, yet null is a third state that a test for false misses.",
  stage: "fields",
  level: "info",
  fixesLocally: true,
  check: ({ columns }) =>
    columns
      .filter(({ column }) => column.type.kind === "boolean" && column.nullable && column.default && !column.array)
      .map(({ where, label }) => ({
        ...where,
        message: `${label} has a default, and can still be null.`,
        fix: { label: "Make it required", edit: updateColumn(where.at, { nullable: false }) },
      })),
};
