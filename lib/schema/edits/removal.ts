import { groupBy, lookupOf } from "../lookup";
import type { Column, Design, Id, Table, Tenancy } from "../model";
import { idsInDefault, idsInSql, idsInType, needsOf, type Need } from "../references";
import { setColumnType } from "./columns";
import { changeTables, combine, filterShared, mapShared, patched, type Edit, type Patch } from "./edit";

/** What exists only for a relation or a partition key, and so goes with it. */
function* companionsOf(design: Design): Generator<Need> {
  const lookup = lookupOf(design);
  for (const table of design.tables) {
    const relations = lookup.relationsFrom(table.id);
    const keyIds = new Set(relations.flatMap((relation) => relation.columnIds));
    if (table.junction && table.columns.every(({ id }) => keyIds.has(id))) {
      yield { id: table.id, needs: relations.map((relation) => relation.id) };
    }
    if (table.partitionOf)
      yield { id: table.id, needs: idsInSql(lookup.table(table.partitionOf.tableId)?.partitionBy) };
    for (const { id, relationId } of table.indexes) if (relationId) yield { id, needs: [relationId] };
    for (const { id } of table.columns.filter((column) => column.forRelation)) {
      const [only, another] = relations.filter((relation) => relation.columnIds.includes(id));
      if (only && !another) yield { id, needs: [only.id] };
    }
  }
}

/** The ids of these objects and of everything that goes with them. */
export function removalOf(design: Design, ids: readonly Id[]): Set<Id> {
  const pairs = [...needsOf(design), ...companionsOf(design)].flatMap(({ id, needs }) =>
    needs.map((need) => ({ id, need })),
  );
  const dependants = groupBy(pairs, (pair) => pair.need);
  const gone = new Set(ids);
  for (const id of gone) for (const dependant of dependants.get(id) ?? []) gone.add(dependant.id);
  return gone;
}

/** A column outlives its type: it falls back to the domain's base type, or to text. */
function retypeColumns(design: Design, gone: ReadonlySet<Id>): Edit[] {
  const isGone = (id: Id): boolean => gone.has(id);
  const columns = design.tables.flatMap((table) => table.columns).filter(({ type }) => idsInType(type).some(isGone));
  return columns.map(({ id, type }) => {
    const base = type.kind === "domain" ? lookupOf(design).domain(type.domainId)?.type : undefined;
    return setColumnType(id, base && !idsInType(base).some(isGone) ? base : { kind: "text" });
  });
}

function withoutGone<Item extends { id: Id }>(items: Item[], gone: ReadonlySet<Id>): Item[] {
  return filterShared(items, ({ id }) => !gone.has(id));
}

function remainingTenancy(tenancy: Tenancy | undefined, gone: ReadonlySet<Id>): Tenancy | undefined {
  if (tenancy?.kind !== "scoped") return tenancy;
  const paths = filterShared(tenancy.paths, (path) => ![...path.relationIds, path.columnId].some((id) => gone.has(id)));
  return paths.length ? patched(tenancy, { paths }) : undefined;
}

function remainsOfTable(table: Table, gone: ReadonlySet<Id>): Patch<Table> {
  const isGone = (id: Id): boolean => gone.has(id);
  const withUsableDefault = (column: Column): Column =>
    idsInDefault(column.default).some(isGone) ? patched(column, { default: undefined }) : column;
  return {
    columns: mapShared(withoutGone(table.columns, gone), withUsableDefault),
    primaryKey: table.primaryKey && isGone(table.primaryKey.id) ? undefined : table.primaryKey,
    uniques: withoutGone(table.uniques, gone),
    checks: withoutGone(table.checks, gone),
    exclusions: withoutGone(table.exclusions, gone),
    indexes: mapShared(withoutGone(table.indexes, gone), (index) => {
      if (!index.queryIds?.some(isGone)) return index;
      const queryIds = index.queryIds.filter((id) => !isGone(id));
      return patched(index, { queryIds: queryIds.length ? queryIds : undefined });
    }),
    partitionBy: idsInSql(table.partitionBy).some(isGone) ? undefined : table.partitionBy,
    tenancy: remainingTenancy(table.tenancy, gone),
    keyPattern:
      table.keyPattern && filterShared(table.keyPattern, (it) => typeof it === "string" || !isGone(it.columnId)),
    ttlColumnId: isGone(table.ttlColumnId ?? "") ? undefined : table.ttlColumnId,
    ttlSeconds: isGone(table.ttlColumnId ?? "") ? undefined : table.ttlSeconds,
    rankColumnId: isGone(table.rankColumnId ?? "") ? undefined : table.rankColumnId,
  };
}

function dropListed(gone: ReadonlySet<Id>): Edit {
  const keep = <Item extends { id: Id }>(items: Item[]): Item[] => withoutGone(items, gone);
  return (design) => {
    const { review, layout } = design;
    return patched(design, {
      extensions: keep(design.extensions),
      enums: mapShared(keep(design.enums), (item) => patched(item, { values: keep(item.values) })),
      domains: mapShared(keep(design.domains), (item) => patched(item, { checks: keep(item.checks) })),
      sequences: keep(design.sequences),
      tables: keep(design.tables),
      relations: keep(design.relations),
      sources: keep(design.sources),
      review: patched(review, {
        assumptions: keep(review.assumptions),
        decisions: keep(review.decisions),
        openQuestions: keep(review.openQuestions),
        queries: keep(review.queries),
        acceptedFindings: filterShared(keep(review.acceptedFindings), ({ objectId }) => !gone.has(objectId)),
      }),
      layout: patched(layout, {
        placements: mapShared(keep(layout.placements), (placement) =>
          placement.groupId && gone.has(placement.groupId) ? patched(placement, { groupId: undefined }) : placement,
        ),
        groups: keep(layout.groups),
        notes: keep(layout.notes),
      }),
    });
  };
}

/** Removes objects of any kind but stores and namespaces, with all that `removalOf` lists. Nothing is left dangling. */
export function removeObjects(ids: readonly Id[]): Edit {
  return (design) => {
    const gone = removalOf(design, ids);
    return combine(
      ...retypeColumns(design, gone),
      dropListed(gone),
      changeTables((table) => remainsOfTable(table, gone)),
    )(design);
  };
}
