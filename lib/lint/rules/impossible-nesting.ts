import { edgesOnCycles } from "@/lib/schema/cycles";
import { updateRelation } from "@/lib/schema/edits/relations";
import { STORE_LABELS } from "@/lib/schema/kinds";
import type { Lookup } from "@/lib/schema/lookup";
import { isEmbedded, nestingOf } from "@/lib/schema/stores";
import type { RelationSite } from "../context";
import type { LintRule } from "../rule";

function obstacle(lookup: Lookup, { relation, table, target, engine }: RelationSite): string | undefined {
  if (target?.storeId !== table.storeId) return "its target is outside the store";
  if (target === table) return "that is the same table";
  if (!nestingOf(lookup, relation)) return `${STORE_LABELS[engine]} cannot do that`;
  if (relation.nesting === "embedded") return undefined;
  if (isEmbedded(lookup, table) || isEmbedded(lookup, target)) return "an embedded table has no collection";
  const first = lookup.relationsFrom(table.id).find(({ nesting }) => nesting);
  return first === relation ? undefined : "a subcollection has one parent";
}

export const impossibleNesting: LintRule = {
  id: "impossible-nesting",
  title: "Nesting that cannot be",
  reason: "A row can be kept under another only in the same store, and never under itself.",
  stage: "relations",
  level: "error",
  check: ({ relations, lookup }) => {
    const nested = relations.filter(({ relation }) => relation.nesting);
    const circular = new Set(
      edgesOnCycles(nested.map((site) => ({ from: site.table, to: site.target, site }))).map(({ site }) => site),
    );
    return nested.flatMap((site) => {
      const cause = obstacle(lookup, site) ?? (circular.has(site) && "they would end up under themselves");
      if (!cause) return [];
      return {
        ...site.where,
        message: `The rows of ${site.table.name} cannot be kept under those of ${site.target?.name ?? "their target"}: ${cause}.`,
        fix: { label: "Make it a reference", edit: updateRelation(site.relation.id, { nesting: undefined }) },
      };
    });
  },
};
