import { crossesStores } from "@/lib/schema/stores";
import type { LintRule } from "../rule";

export const cacheWithoutTtl: LintRule = {
  id: "cache-without-ttl",
  title: "Key that outlives its row",
  reason: "Nothing deletes a key when the row that it belongs to goes, so without a time to live Redis only fills up.",
  stage: "entities",
  level: "warning",
  storeKinds: ["redis"],
  check: ({ tables, lookup }) =>
    tables
      .filter(
        ({ table }) => !table.ttlSeconds && lookup.relationsFrom(table.id).some((it) => crossesStores(lookup, it)),
      )
      .map(({ where, label }) => ({ ...where, message: `${label} refers to another store, and never expires.` })),
};
