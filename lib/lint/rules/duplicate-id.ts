import { groupBy } from "@/lib/schema/lookup";
import { allIdsOf } from "../ids";
import type { LintRule } from "../rule";

export const duplicateId: LintRule = {
  id: "duplicate-id",
  title: "Duplicate id",
  reason: "References go by id, so a design file with a copied id does not say which object is meant.",
  stage: "entities",
  level: "error",
  check: ({ design }) =>
    [...groupBy(allIdsOf(design), (id) => id)]
      .filter(([, uses]) => uses.length > 1)
      .map(([id, uses]) => ({
        at: id,
        message: `${uses.length} objects have the id ${id}. Give each its own in the design file.`,
      })),
};
