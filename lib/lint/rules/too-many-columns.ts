import type { StoreKind } from "@/lib/schema/kinds";
import type { LintRule } from "../rule";

const MOST: Partial<Record<StoreKind, number>> = {
  postgresql: 1600,
  mysql: 1017,
  mariadb: 1017,
  sqlite: 2000,
  sqlserver: 1024,
};

export const tooManyColumns: LintRule = {
  id: "too-many-columns",
  title: "Too many columns",
  reason: "Each engine limits the columns of one table.",
  stage: "fields",
  level: "error",
  check: ({ tables }) =>
    tables
      .filter(({ table, engine }) => table.columns.length > (MOST[engine] ?? Infinity))
      .map(({ table, label, engine }) => ({
        at: table.id,
        tableId: table.id,
        message: `${label} has ${table.columns.length} columns, and the limit is ${MOST[engine]}.`,
      })),
};
