import { updateTable } from "@/lib/schema/edits/tables";
import { columnsInKey } from "@/lib/schema/key-pattern";
import { columnNames } from "@/lib/schema/lookup";
import type { LintRule } from "../rule";

export const keyMissesId: LintRule = {
  id: "key-misses-id",
  title: "Key that rows share",
  reason: "A hash, a string or a JSON document holds one row, so rows with the same key overwrite each other.",
  stage: "entities",
  level: "warning",
  storeKinds: ["redis"],
  check: ({ tables, lookup }) =>
    tables.flatMap(({ where, label, table: { id, keyPattern, primaryKey, valueKind = "hash" } }) => {
      if (!keyPattern || !["hash", "string", "json"].includes(valueKind)) return [];
      const missing = (primaryKey?.columnIds ?? []).filter((columnId) => !columnsInKey(keyPattern).includes(columnId));
      if (missing.length === 0) return [];
      const names = columnNames(lookup, missing).join(", ");
      const longer = [...keyPattern, ...missing.flatMap((columnId) => [":", { columnId }])];
      return {
        ...where,
        message: `The key of ${label} lacks ${names}, which tells its rows apart.`,
        fix: { label: `Add ${names} to the key`, edit: updateTable(id, { keyPattern: longer }) },
      };
    }),
};
