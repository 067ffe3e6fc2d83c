import { remove } from "../bulk";
import type { LintRule } from "../rule";

export const emptyEnum: LintRule = {
  id: "empty-enum",
  title: "Enum with no values",
  reason: "A column of it can hold nothing, and only PostgreSQL will create it.",
  stage: "fields",
  level: "error",
  check: ({ design, engineOf }) =>
    design.enums
      .filter(({ values }) => values.length === 0)
      .map((item) => ({
        at: item.id,
        level: engineOf(item) === "postgresql" ? "warning" : "error",
        message: `The enum ${item.name} has no values.`,
        fix: { label: "Remove the enum", edit: remove(item.id) },
      })),
};
