import { keyPatternOf, keyPatternText } from "@/lib/schema/key-pattern";
import { groupBy } from "@/lib/schema/lookup";
import type { LintRule } from "../rule";

export const keyClash: LintRule = {
  id: "key-clash",
  title: "Two kinds of row under one key",
  reason: "Redis has one space of keys, so equal patterns overwrite each other or fail with WRONGTYPE.",
  stage: "entities",
  level: "error",
  storeKinds: ["redis"],
  check: ({ tables, lookup }) => {
    const byShape = groupBy(tables, ({ table }) =>
      [table.storeId, " ", ...keyPatternOf(table).map((part) => (typeof part === "string" ? part : "\0"))].join(""),
    );
    return [...byShape.values()].flatMap(([first, ...others]) =>
      others.map(({ where, label, table }) => ({
        ...where,
        message: `${label} has keys of the same form as ${first?.label}: ${keyPatternText(lookup, keyPatternOf(table))}.`,
      })),
    );
  },
};
