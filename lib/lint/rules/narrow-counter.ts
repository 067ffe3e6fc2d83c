import type { ColumnType } from "@/lib/schema/model";
import { retype } from "../bulk";
import type { LintRule } from "../rule";
import { WITH_SQL } from "../store-kinds";

const CAPACITY: Partial<Record<ColumnType["kind"], number>> = { smallint: 2 ** 15, integer: 2 ** 31 };
const COUNTERS = ["autoIncrement", "identity", "sequence"];

/** Rolled-back inserts and deleted rows use up numbers too. */
const HEADROOM = 4;

export const narrowCounter: LintRule = {
  id: "narrow-counter",
  title: "Counter that may run out",
  reason: "Inserts stop at the type's limit, and widening a key then rewrites the table and all that refer to it.",
  stage: "fields",
  level: "warning",
  storeKinds: WITH_SQL,
  check: ({ columns, typeOf }) =>
    columns
      .filter(({ engine, column }) => engine !== "sqlite" && COUNTERS.includes(column.default?.kind ?? ""))
      .filter(({ table, type }) => (table.expectedRows ?? 0) * HEADROOM > (CAPACITY[type.kind] ?? Infinity))
      .map(({ where, label, table, column }) => ({
        ...where,
        message: `${label} counts in ${typeOf(column)}, and ${table.expectedRows?.toLocaleString("en")} rows are expected.`,
        fix: { label: "Use bigint", edit: retype(column.id, { kind: "bigint" }) },
      })),
};
