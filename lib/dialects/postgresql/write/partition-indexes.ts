import { cached, groupBy, type Lookup } from "@/lib/schema/lookup";
import type { Design, Id, Index, Key, Table } from "@/lib/schema/model";
import { indexNameParts, keyNameParts, nameSourceOf, ruleName } from "../names";
import { createIndex, keyDefinition } from "./constraints";
import { nameOf } from "./spelling";
import { keysOf } from "./tables";

/** A key or an index, with its table. */
interface Placed {
  table: Table;
  item: Key | Index;
}

const partitionsOf = cached((design: Design) => groupBy(design.tables, (table) => table.partitionOf?.tableId));

const placedIn = (table: Table): Placed[] => [...keysOf(table), ...table.indexes].map((item) => ({ table, item }));

const placedById = cached(
  (design: Design) => new Map(design.tables.flatMap(placedIn).map((placed) => [placed.item.id, placed])),
);

function parentOf(lookup: Lookup, { item }: Placed): Placed | undefined {
  return item.partitionOf === undefined ? undefined : placedById(lookup.design).get(item.partitionOf);
}

function sortOf({ table, item }: Placed): string {
  return "parts" in item ? "index" : item === table.primaryKey ? "primary key" : "unique";
}

/** Whether PostgreSQL makes just this by itself when the parent's is made. */
function isImplied(lookup: Lookup, placed: Placed): boolean {
  const { table, item } = placed;
  const parent = parentOf(lookup, placed);
  if (!parent || parent.item.only || sortOf(parent) !== sortOf(placed)) return false;
  const source = nameSourceOf(lookup);
  const parts =
    "parts" in item
      ? indexNameParts(source, table.name, item)
      : keyNameParts(source, table.name, item, item === table.primaryKey);
  return item.name === ruleName(parts);
}

/** A partitioned table and all below it, parents first. */
export function partitionTree(lookup: Lookup, root: Table): Table[] {
  const tree = new Set([root]);
  for (const table of tree) for (const child of partitionsOf(lookup.design).get(table.id) ?? []) tree.add(child);
  return [...tree];
}

export function partitionRoots({ tables }: Design): Table[] {
  return tables.filter((table) => table.partitionBy && !table.partitionOf);
}

const tablesWithLateKeys = cached((lookup: Lookup): Set<Id> => {
  const isSpecial = (table: Table): boolean =>
    keysOf(table).some((item) => item.only ?? (item.partitionOf && !isImplied(lookup, { table, item })));
  const trees = partitionRoots(lookup.design).map((root) => partitionTree(lookup, root));
  return new Set(trees.flatMap((tree) => (tree.some(isSpecial) ? tree.map(({ id }) => id) : [])));
});

/** Whether the table's partition tree has keys that `CREATE TABLE` cannot make, so that all its keys come afterwards. */
export function hasLateKeys(lookup: Lookup, table: Table): boolean {
  return tablesWithLateKeys(lookup).has(table.id);
}

function create(lookup: Lookup, { table, item }: Placed): string {
  if ("parts" in item) return createIndex(lookup, table, item, { only: item.only });
  return `ALTER TABLE ${item.only ? "ONLY " : ""}${nameOf(lookup, table)} ADD ${keyDefinition(lookup, table, item)}`;
}

/**
 * The indexes, and any late keys, of a partition tree. A parent's index adopts the matching one that a partition
 * already has, so those with names of their own come before it, and those that stay unattached after it.
 */
export function partitionIndexes(lookup: Lookup, tree: Table[]): string[] {
  const explicit = tree
    .flatMap(placedIn)
    .filter((placed) => ("parts" in placed.item || hasLateKeys(lookup, placed.table)) && !isImplied(lookup, placed));
  const attached = explicit.filter((placed) => parentOf(lookup, placed));
  const indexName = ({ table, item }: Placed): string =>
    nameOf(lookup, { name: item.name ?? "", namespaceId: table.namespaceId });
  return [
    ...attached.toReversed().map((placed) => create(lookup, placed)),
    ...explicit.filter((placed) => !parentOf(lookup, placed)).map((placed) => create(lookup, placed)),
    ...attached.flatMap((placed) => {
      const parent = parentOf(lookup, placed);
      return parent?.item.only ? [`ALTER INDEX ${indexName(parent)} ATTACH PARTITION ${indexName(placed)}`] : [];
    }),
  ];
}
