import { COLORS, DIALECT_IDS, type Color, type StoreKind } from "./kinds";
import { displayName, findById, lookupOf, targetTableId, type Lookup } from "./lookup";
import type { Design, Id, Relation, Store, Table } from "./model";
import { idsInSql } from "./references";

export function speaksSql(kind: StoreKind): boolean {
  return DIALECT_IDS.some((id) => id === kind);
}

export function storeKindOf(lookup: Lookup, object: { storeId: Id } | undefined): StoreKind {
  return lookup.store(object?.storeId ?? "")?.kind ?? "postgresql";
}

const STORE_COLORS = COLORS.filter((color) => color !== "slate");

/** The colour of the store's tables, until they are given one of their own. Neighbours in the list differ clearly. */
export function storeColor({ stores }: Design, storeId: Id): Color {
  const at = stores.findIndex(({ id }) => id === storeId);
  return STORE_COLORS[(Math.max(at, 0) * 2) % STORE_COLORS.length] ?? "blue";
}

export function crossesStores(lookup: Lookup, relation: Relation): boolean {
  const target = lookup.table(targetTableId(relation) ?? "");
  return !!target && target.storeId !== lookup.table(relation.tableId)?.storeId;
}

/** The ways in which a store can keep rows under the row that they belong to. */
export function nestingsIn(kind: StoreKind): NonNullable<Relation["nesting"]>[] {
  if (kind === "firestore") return ["embedded", "subcollection"];
  return speaksSql(kind) || kind === "redis" ? [] : ["embedded"];
}

/** The relation's nesting, where its store can do that. */
export function nestingOf(lookup: Lookup, relation: Relation): Relation["nesting"] {
  const { nesting, target, tableId } = relation;
  if (!nesting || target.kind !== "table" || target.tableId === tableId || crossesStores(lookup, relation))
    return undefined;
  return nestingsIn(storeKindOf(lookup, lookup.table(tableId))).includes(nesting) ? nesting : undefined;
}

/** Whether the table's rows are kept inside other documents, so that it has no collection of its own. */
export function isEmbedded(lookup: Lookup, table: Table): boolean {
  return lookup.relationsFrom(table.id).some((relation) => nestingOf(lookup, relation) === "embedded");
}

/** Keeps the stores' own objects, and leaves the relations to the caller. */
export function withObjectsOf(design: Design, stores: Store[]): Design {
  const inside = ({ storeId }: { storeId: Id }): boolean => !!findById(stores, storeId);
  return {
    ...design,
    stores,
    namespaces: design.namespaces.filter(inside),
    extensions: design.extensions.filter(inside),
    enums: design.enums.filter(inside),
    domains: design.domains.filter(inside),
    sequences: design.sequences.filter(inside),
    tables: design.tables.filter(inside),
    sources: design.sources.filter(inside),
  };
}

/** The design with only these stores. A relation that leaves them points at a table outside the design. */
export function onlyStores(design: Design, stores: Store[]): Design {
  if (stores.length === design.stores.length && stores.every((store) => design.stores.includes(store))) return design;
  const lookup = lookupOf(design);
  const ids = new Set(stores.map(({ id }) => id));
  const inside = (object: { storeId: Id } | undefined): boolean => !!object && ids.has(object.storeId);
  const relations = design.relations.flatMap((relation): Relation[] => {
    if (!inside(lookup.table(relation.tableId))) return [];
    const target = lookup.table(targetTableId(relation) ?? "");
    if (!target || inside(target) || relation.target.kind !== "table") return [relation];
    const columns = relation.target.columnIds.flatMap((id) => lookup.column(id)?.name ?? []);
    const place = { namespace: lookup.store(target.storeId)?.name, name: displayName(lookup, target) };
    return [{ ...relation, unenforced: true, target: { kind: "external", ...place, columns } }];
  });
  const leftOut = new Set(
    [...design.tables, ...design.enums, ...design.sources].flatMap((object) => (inside(object) ? [] : object.id)),
  );
  return {
    ...withObjectsOf(design, stores),
    relations,
    review: {
      ...design.review,
      queries: design.review.queries.filter(({ sql }) => !idsInSql(sql).some((id) => leftOut.has(id))),
    },
    layout: { ...design.layout, placements: design.layout.placements.filter(({ id }) => !leftOut.has(id)) },
  };
}

/** For a format that describes one database: the store alone, without the relations that leave it. */
export function oneStore(design: Design, store: Store): Design {
  if (design.stores.length === 1) return design;
  const relations = design.relations.filter((relation) => !crossesStores(lookupOf(design), relation));
  return onlyStores({ ...design, relations }, [store]);
}
