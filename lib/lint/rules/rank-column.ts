import { isNumberType } from "@/lib/dialects/ddl/values";
import type { LintRule } from "../rule";

export const rankColumn: LintRule = {
  id: "rank-column",
  title: "Nothing to rank by",
  reason: "A sorted set's score, and Typesense's default sorting field, must be a number or a time that every row has.",
  stage: "fields",
  level: "warning",
  storeKinds: ["redis", "typesense"],
  check: ({ tables, lookup }) =>
    tables.flatMap(({ table, label, engine }) => {
      if (engine === "redis" ? table.valueKind !== "sortedSet" : !table.rankColumnId) return [];
      const column = lookup.column(table.rankColumnId ?? "");
      const isNumeric = column && (isNumberType(column.type) || /^(date|timestamp)/.test(column.type.kind));
      if (isNumeric && !column.nullable && !column.array) return [];
      const message = column
        ? `${label} is ranked by ${column.name}, which is not one required number.`
        : `${label} has no field to be ranked by.`;
      return { at: table.id, tableId: table.id, message };
    }),
};
