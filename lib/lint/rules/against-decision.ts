import { referringColumnIds } from "@/lib/review/conventions/convention";
import { standingAnswers } from "@/lib/review/conventions/standing";
import { lookupOf } from "@/lib/schema/lookup";
import type { Id, Table } from "@/lib/schema/model";
import type { LintRule } from "../rule";

/** A foreign key changes with the key that it points at, which is the other table's departure. */
function differs(table: Table, shaped: Table, referring: ReadonlySet<Id>): boolean {
  return (
    table.name !== shaped.name ||
    shaped.columns.length !== table.columns.length ||
    shaped.columns.some((column, at) => column !== table.columns[at] && !referring.has(column.id))
  );
}

export const againstDecision: LintRule = {
  id: "against-decision",
  title: "Table that departs from a decision",
  reason: "The brief would state a decision that the schema does not keep.",
  stage: "fields",
  level: "warning",
  check: ({ design, tables }) => {
    const referring = referringColumnIds(design);
    return standingAnswers(design).flatMap(({ decision, convention }) => {
      const shaped = lookupOf(convention()(design));
      return tables
        .filter(({ table }) => differs(table, shaped.table(table.id) ?? table, referring))
        .map(({ where, label, table }) => ({
          ...where,
          stage: table.junction ? where.stage : decision.stage,
          message: `${label} does not follow the decision “${decision.answer}”.`,
          fix: { label: "Follow the decision", edit: convention(new Set([table.id])) },
        }));
    });
  },
};
