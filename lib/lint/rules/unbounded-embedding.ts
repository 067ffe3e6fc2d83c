import { updateRelation } from "@/lib/schema/edits/relations";
import { nestingOf } from "@/lib/schema/stores";
import type { LintRule } from "../rule";

const MOST_PER_DOCUMENT = 200;

export const unboundedEmbedding: LintRule = {
  id: "unbounded-embedding",
  title: "Too much in one document",
  reason: "A document is read and written whole, and ends at 16 MB in MongoDB and 1 MB in Firestore.",
  stage: "relations",
  level: "warning",
  check: ({ relations, lookup }) =>
    relations.flatMap(({ where, relation, table, target, engine }) => {
      const each = Math.round((table.expectedRows ?? 0) / (target?.expectedRows || Infinity));
      if (each <= MOST_PER_DOCUMENT || nestingOf(lookup, relation) !== "embedded") return [];
      const nesting = engine === "firestore" ? "subcollection" : undefined;
      return {
        ...where,
        message: `Each document of ${target?.name} is expected to embed ${each.toLocaleString("en")} rows of ${table.name}.`,
        fix: { label: `Make it a ${nesting ?? "reference"}`, edit: updateRelation(relation.id, { nesting }) },
      };
    }),
};
