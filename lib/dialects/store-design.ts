import { primaryStore } from "@/lib/schema/create";
import { isForeignKey } from "@/lib/schema/keys";
import { lookupOf } from "@/lib/schema/lookup";
import type { Design, Id, Store } from "@/lib/schema/model";

/** The part of a design that lives in some of its stores, with the relations that are foreign keys there. */
export function designOfStores(design: Design, stores: Store[]): Design {
  const lookup = lookupOf(design);
  const ids = new Set<Id | undefined>(stores.map(({ id }) => id));
  const inside = ({ storeId }: { storeId: Id }): boolean => ids.has(storeId);
  return {
    ...design,
    stores,
    namespaces: design.namespaces.filter(inside),
    extensions: design.extensions.filter(inside),
    enums: design.enums.filter(inside),
    domains: design.domains.filter(inside),
    sequences: design.sequences.filter(inside),
    tables: design.tables.filter(inside),
    relations: design.relations.filter(
      (relation) => ids.has(lookup.table(relation.tableId)?.storeId) && isForeignKey(lookup, relation),
    ),
    sources: design.sources.filter(inside),
  };
}

/** What a migration is for. Any other store is a database of its own, even on the same engine. */
export function primaryPart(design: Design): Design {
  return designOfStores(design, [primaryStore(design)]);
}
