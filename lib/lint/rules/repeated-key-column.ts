import { putUnique, setPrimaryKey } from "@/lib/schema/edits/constraints";
import type { LintRule } from "../rule";

export const repeatedKeyColumn: LintRule = {
  id: "repeated-key-column",
  title: "Column twice in a key",
  reason: "An engine refuses a key that lists a column twice.",
  stage: "relations",
  level: "error",
  fixesLocally: true,
  check: ({ keys }) =>
    keys.flatMap(({ where, label, table, key, primary }) => {
      const columnIds = [...new Set(key.columnIds)];
      if (columnIds.length === key.columnIds.length) return [];
      const edit = primary ? setPrimaryKey(table.id, columnIds) : putUnique(table.id, { ...key, columnIds });
      return { ...where, message: `The ${label} lists a column twice.`, fix: { label: "List it once", edit } };
    }),
};
