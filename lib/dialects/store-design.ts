import { primaryStore } from "@/lib/schema/create";
import { isForeignKey } from "@/lib/schema/keys";
import { lookupOf } from "@/lib/schema/lookup";
import type { Design, Id, Store } from "@/lib/schema/model";
import { withObjectsOf } from "@/lib/schema/stores";

/** The part of a design that lives in some of its stores, with the relations that are foreign keys there. */
export function designOfStores(design: Design, stores: Store[]): Design {
  const lookup = lookupOf(design);
  const ids = new Set<Id | undefined>(stores.map(({ id }) => id));
  const relations = design.relations.filter(
    (relation) => ids.has(lookup.table(relation.tableId)?.storeId) && isForeignKey(lookup, relation),
  );
  return { ...withObjectsOf(design, stores), relations };
}

/** What a migration is for. Any other store is a database of its own, even on the same engine. */
export function primaryPart(design: Design): Design {
  return designOfStores(design, [primaryStore(design)]);
}
