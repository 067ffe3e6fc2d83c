import { groupBy } from "@/lib/schema/lookup";
import type { LintRule } from "../rule";
import { WITH_SQL } from "../store-kinds";

const FEWEST = 3;

export const repeatingGroup: LintRule = {
  id: "repeating-group",
  title: "Repeating group",
  reason: "Numbered columns cap the count and make each search name them all; rows in a child table do neither.",
  stage: "fields",
  level: "warning",
  storeKinds: WITH_SQL,
  check: ({ columns }) => {
    const numbered = columns.filter(
      ({ words }) => /\D\d{1,2}( id)?$/.test(words) && !/address|line|street|^p\d/.test(words),
    );
    const groups = groupBy(
      numbered,
      ({ table, words, type }) => `${table.id} ${type.kind} ${words.replace(/\d{1,2}(?=( id)?$)/, "")}`,
    );
    return [...groups.values()].flatMap((group) => {
      const [first] = group;
      if (!first || group.length < FEWEST) return [];
      return {
        ...first.where,
        message: `${first.label} to ${group.at(-1)?.column.name} repeat one field ${group.length} times.`,
      };
    });
  },
};
