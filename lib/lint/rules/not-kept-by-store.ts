import { updateColumn } from "@/lib/schema/edits/columns";
import { STORE_LABELS } from "@/lib/schema/kinds";
import { isCounted } from "@/lib/formats/plain-column";
import type { LintRule } from "../rule";
import { WITHOUT_SQL } from "../store-kinds";
import { uniquesOf } from "../uniques";

export const notKeptByStore: LintRule = {
  id: "not-kept-by-store",
  title: "Rule that the store does not keep",
  reason:
    "Without SQL there are no counters, and only MongoDB has uniques and checks, so the application must keep them.",
  stage: "relations",
  level: "warning",
  storeKinds: WITHOUT_SQL,
  check: (context) => [
    ...context.columns
      .filter(({ column }) => isCounted(column))
      .map(({ where, label, engine }) => ({
        ...where,
        message: `${label} is numbered by a counter, and ${STORE_LABELS[engine]} has none.`,
        fix: { label: "Remove the default", edit: updateColumn(where.at, { default: undefined }) },
      })),
    ...uniquesOf(context)
      .filter(({ engine }) => engine !== "mongodb")
      .map(({ where, label, engine }) => ({
        ...where,
        message: `${STORE_LABELS[engine]} does not keep the ${label}.`,
      })),
    ...context.tables.flatMap(({ table, label, engine }) =>
      (engine === "mongodb" ? [] : table.checks).map(({ id }) => ({
        at: id,
        tableId: table.id,
        message: `${STORE_LABELS[engine]} does not keep a check on ${label}.`,
      })),
    ),
  ],
};
