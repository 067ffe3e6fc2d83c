import { departures } from "@/lib/review/conventions/standing";
import type { Id } from "@/lib/schema/model";
import { batched } from "../bulk";
import type { LintRule } from "../rule";
import { WITH_SQL } from "../store-kinds";

export const againstDecision: LintRule = {
  id: "against-decision",
  title: "Table that departs from a decision",
  reason: "The brief would state a decision that the schema does not keep.",
  stage: "fields",
  level: "warning",
  storeKinds: WITH_SQL,
  check: ({ design, tables }) =>
    departures(design).flatMap(({ decision, convention, tables: departing }) => {
      const found = new Set(departing);
      const follow = batched((ids: Id[]) => convention(new Set(ids)));
      return tables
        .filter(({ table }) => found.has(table))
        .map(({ where, label, table }) => ({
          ...where,
          // No real schema keeps a habit in every table, and confirming the habit promised no rewrite.
          level: decision.confirmed ? "info" : "warning",
          stage: table.junction ? where.stage : decision.stage,
          message: `${label} does not follow the decision “${decision.answer}”.`,
          fix: { label: "Follow the decision", edit: follow(table.id) },
        }));
    }),
};
