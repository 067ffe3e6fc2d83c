import { isEmbedded } from "@/lib/schema/stores";
import type { LintRule } from "../rule";

export const referenceToEmbedded: LintRule = {
  id: "reference-to-embedded",
  title: "Reference to an embedded row",
  reason: "An embedded row has no collection, so it cannot be fetched by its key alone.",
  stage: "relations",
  level: "warning",
  check: ({ relations, lookup }) =>
    relations
      .filter(({ relation, target }) => !relation.nesting && target && isEmbedded(lookup, target))
      .map(({ where, label, target }) => ({
        ...where,
        message: `${label} refers to ${target?.name}, which is embedded in other documents.`,
      })),
};
