import type { StoreKind } from "../kinds";
import { lookupOf, targetTableId } from "../lookup";
import type { Design, Id, Store } from "../model";
import { freeName } from "../naming";
import { changeTables, combine, filterShared, mapShared, patched, patchItem, type Edit, type Patch } from "./edit";
import { removeObjects } from "./removal";

export function addStore(id: Id, kind: StoreKind, name?: string): Edit {
  return (design) => ({
    ...design,
    stores: [...design.stores, { id, kind, name: name ?? freeName(kind, design.stores) }],
  });
}

export function updateStore(id: Id, patch: Omit<Patch<Store>, "kind">): Edit {
  return (design) => patched(design, { stores: patchItem(design.stores, id, patch) });
}

/** The ids of the store's tables, types and other objects, without its namespaces. */
function contentsOfStore(design: Design, id: Id): Id[] {
  const { extensions, enums, domains, sequences, tables, sources } = design;
  const objects = [extensions, enums, domains, sequences, tables, sources].flat();
  return objects.flatMap((object) => (object.storeId === id ? object.id : []));
}

/** A column that refers into the store holds data in another one, so it outlives its relation. */
function keepReferringColumns(storeId: Id): Edit {
  return (design) => {
    const lookup = lookupOf(design);
    const inward = design.relations.filter((it) => lookup.table(targetTableId(it) ?? "")?.storeId === storeId);
    const columnIds = new Set(inward.flatMap((relation) => relation.columnIds));
    const relationIds = new Set<Id | undefined>(inward.map(({ id }) => id));
    return changeTables(({ id, columns, indexes, junction }) => ({
      junction: lookup.relationsFrom(id).some((it) => relationIds.has(it.id)) ? undefined : junction,
      columns: mapShared(columns, (it) => (columnIds.has(it.id) ? patched(it, { forRelation: undefined }) : it)),
      indexes: mapShared(indexes, (it) =>
        relationIds.has(it.relationId) ? patched(it, { relationId: undefined }) : it,
      ),
    }))(design);
  };
}

/** Removes a store with all that is in it. The primary store stays, since releases migrate it from one to the next. */
export function removeStore(id: Id): Edit {
  return (design) =>
    design.stores[0]?.id === id
      ? design
      : combine(keepReferringColumns(id), removeObjects([id, ...contentsOfStore(design, id)]), (rest) =>
          patched(rest, {
            stores: filterShared(rest.stores, (store) => store.id !== id),
            namespaces: filterShared(rest.namespaces, ({ storeId }) => storeId !== id),
          }),
        )(design);
}
