import { updateColumn } from "@/lib/schema/edits/columns";
import type { Hit, LintRule } from "../rule";

export const optionalKeyColumn: LintRule = {
  id: "optional-key-column",
  title: "Optional column in a primary key",
  reason: "Most engines make it required, unlike the design; SQLite lets rows with no key in.",
  stage: "fields",
  level: "error",
  fixesLocally: true,
  check: ({ columns }) =>
    columns
      .filter(({ table, column }) => column.nullable && table.primaryKey?.columnIds.includes(column.id))
      .map(({ where, label, engine }): Hit => ({
        ...where,
        level: engine === "sqlite" ? "warning" : "error",
        message: `${label} is in the primary key, and is optional.`,
        fix: { label: "Make it required", edit: updateColumn(where.at, { nullable: false }) },
      })),
};
