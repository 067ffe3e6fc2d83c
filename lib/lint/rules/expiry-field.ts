import { isEmbedded } from "@/lib/schema/stores";
import { baseTypeOf } from "../context";
import type { LintRule } from "../rule";

export const expiryField: LintRule = {
  id: "expiry-field",
  title: "Expiry that never happens",
  reason: "MongoDB and Firestore expire only whole documents, by a field that holds a date, and say nothing otherwise.",
  stage: "fields",
  level: "warning",
  storeKinds: ["mongodb", "firestore"],
  check: ({ tables, lookup, typeOf }) =>
    tables.flatMap(({ table, label }) => {
      if (!table.ttlColumnId && !table.ttlSeconds) return [];
      const column = lookup.column(table.ttlColumnId ?? "");
      const isDate = column && /^(date|timestamp)/.test(baseTypeOf(lookup, column.type).kind);
      if (isDate && !isEmbedded(lookup, table)) return [];
      const cause = isDate
        ? "it is embedded"
        : column
          ? `${column.name} is ${typeOf(column)}`
          : "no field says from when";
      return { at: table.id, tableId: table.id, message: `${label} is to expire, but ${cause}.` };
    }),
};
