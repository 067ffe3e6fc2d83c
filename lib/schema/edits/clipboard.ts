import { emptyDesign } from "../create";
import { columnNames, lookupOf, targetTableId, type Lookup } from "../lookup";
import type { Design, Id, Relation, Table } from "../model";
import { idsInDefault, idsInSource, idsInType } from "../references";
import { patched } from "./edit";

/** A relation that leaves the fragment keeps its target by name, to be found again wherever it is pasted. */
function detached(lookup: Lookup, relation: Relation, ids: ReadonlySet<Id>): Relation {
  const { target } = relation;
  const table = lookup.table(targetTableId(relation) ?? "");
  if (target.kind !== "table" || !table || ids.has(table.id)) return relation;
  const namespace = lookup.namespace(table.namespaceId)?.name;
  const columns = columnNames(lookup, target.columnIds);
  return { ...relation, target: { kind: "external", ...(namespace && { namespace }), name: table.name, columns } };
}

/** Without what ties it to tables, queries and relations that stay behind. */
function selfContained(lookup: Lookup, table: Table, ids: ReadonlySet<Id>): Table {
  const inherits = table.inherits?.filter((id) => ids.has(id));
  const isCopied = (columnId: Id | undefined): boolean => ids.has(lookup.tableOfColumn(columnId ?? "")?.id ?? "");
  const { tenancy } = table;
  return patched(table, {
    inherits: inherits?.length ? inherits : undefined,
    tenancy:
      tenancy?.kind === "scoped" && !tenancy.paths.every((path) => isCopied(path.columnId)) ? undefined : tenancy,
    columns: table.columns.map((column) =>
      isCopied(column.inheritedFrom) ? column : patched(column, { inheritedFrom: undefined }),
    ),
    indexes: table.indexes.map((index) => patched(index, { queryIds: undefined })),
  });
}

/** The chosen objects, and those that cannot be drawn or built apart from them. */
function closureOf(design: Design, chosen: readonly Id[]): Set<Id> {
  const ids = new Set(chosen);
  for (let size = -1; size !== ids.size;) {
    size = ids.size;
    for (const { id, groupId } of design.layout.placements) if (groupId && chosen.includes(groupId)) ids.add(id);
    for (const { id, partitionOf } of design.tables) {
      if (partitionOf && ids.has(partitionOf.tableId)) ids.add(id);
      if (partitionOf && ids.has(id)) ids.add(partitionOf.tableId);
    }
    const isIn = ({ id }: { id: Id }): boolean => ids.has(id);
    const typed = [...design.tables.filter(isIn).flatMap(({ columns }) => columns), ...design.domains.filter(isIn)];
    for (const id of typed.flatMap((item) => [...idsInType(item.type), ...idsInDefault(item.default)])) ids.add(id);
    // A view is SQL over its tables, so it cannot travel without them.
    for (const id of design.sources.filter(isIn).flatMap(idsInSource)) ids.add(id);
  }
  return ids;
}

/** A design of its own that holds the chosen tables, enums, views, groups and notes: what Copy puts on the clipboard. */
export function fragmentOf(design: Design, chosen: readonly Id[]): Design {
  const lookup = lookupOf(design);
  const ids = closureOf(design, chosen);
  const kept = <Item extends { id: Id }>(items: Item[]): Item[] => items.filter(({ id }) => ids.has(id));
  const objects = {
    enums: kept(design.enums),
    domains: kept(design.domains),
    sequences: kept(design.sequences).map((sequence) =>
      ids.has(lookup.tableOfColumn(sequence.ownedBy ?? "")?.id ?? "")
        ? sequence
        : patched(sequence, { ownedBy: undefined }),
    ),
    tables: kept(design.tables).map((table) => selfContained(lookup, table, ids)),
    sources: kept(design.sources),
  };
  const used = new Set(
    Object.values(objects)
      .flat()
      .flatMap(({ storeId, namespaceId }) => [storeId, namespaceId]),
  );
  return {
    ...emptyDesign(design.name),
    ...objects,
    stores: design.stores.filter(({ id }, at) => at === 0 || used.has(id)),
    namespaces: design.namespaces.filter(({ id }) => used.has(id)),
    relations: design.relations.filter(({ tableId }) => ids.has(tableId)).map((each) => detached(lookup, each, ids)),
    layout: {
      placements: kept(design.layout.placements).map((placement) =>
        ids.has(placement.groupId ?? "") ? placement : patched(placement, { groupId: undefined }),
      ),
      groups: kept(design.layout.groups),
      notes: kept(design.layout.notes),
    },
  };
}
