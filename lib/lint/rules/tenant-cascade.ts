import { updateRelation } from "@/lib/schema/edits/relations";
import type { LintRule } from "../rule";

export const tenantCascade: LintRule = {
  id: "tenant-cascade",
  title: "Cascade from the tenant",
  reason: "One mistaken delete erases a whole customer, in one long transaction.",
  stage: "relations",
  level: "warning",
  fixesLocally: true,
  check: ({ relations }) =>
    relations
      .filter(({ relation, target }) => relation.onDelete === "cascade" && target?.tenancy?.kind === "root")
      .map(({ where, table, target }) => ({
        ...where,
        message: `Deleting a tenant from ${target?.name} deletes all its rows in ${table.name}.`,
        fix: { label: "Refuse the delete instead", edit: updateRelation(where.at, { onDelete: "restrict" }) },
      })),
};
