import { updateTable } from "@/lib/schema/edits/tables";
import type { LintRule } from "../rule";

export const policyNotEnforced: LintRule = {
  id: "policy-not-enforced",
  title: "Policy with row-level security off",
  reason: "A policy does nothing until row-level security is on, so every row is open.",
  stage: "entities",
  level: "warning",
  fixesLocally: true,
  check: ({ design, tables }) => {
    const guarded = new Set(design.sources.filter(({ kind }) => kind === "policy").map(({ onId }) => onId));
    return tables
      .filter(({ table, engine }) => engine === "postgresql" && guarded.has(table.id) && !table.rowSecurity)
      .map(({ where, label }) => ({
        ...where,
        message: `${label} has policies, and row-level security is off.`,
        fix: { label: "Turn it on", edit: updateTable(where.at, { rowSecurity: true }) },
      }));
  },
};
