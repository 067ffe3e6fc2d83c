import { updateRelation } from "@/lib/schema/edits/relations";
import type { LintRule } from "../rule";
import { WITH_INDEXES } from "../store-kinds";

export const setDefaultMissing: LintRule = {
  id: "set-default-missing",
  title: "SET DEFAULT with no default",
  reason: "A required column with no default cannot be reset, so the delete fails.",
  stage: "relations",
  level: "warning",
  fixesLocally: true,
  storeKinds: WITH_INDEXES,
  check: ({ relations }) =>
    relations
      .filter(({ relation: { onDelete, onDeleteColumnIds, columnIds }, columns }) => {
        const reset = onDelete === "setDefault" ? (onDeleteColumnIds ?? columnIds) : [];
        return columns.some((column) => reset.includes(column.id) && !column.nullable && !column.default);
      })
      .map(({ where, label }) => ({
        ...where,
        message: `${label} is reset when its target is deleted, but has no default.`,
        fix: {
          label: "Refuse the delete instead",
          edit: updateRelation(where.at, { onDelete: "noAction", onDeleteColumnIds: undefined }),
        },
      })),
};
