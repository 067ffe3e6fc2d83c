import { cached, groupBy, targetTableId, type Lookup } from "@/lib/schema/lookup";
import type { Design, Id, Index, Key, Relation, Table } from "@/lib/schema/model";
import { inDependencyOrder } from "../../dependency-order";
import { indexNameParts, keyNameParts, nameSourceOf, ruleName } from "../names";
import { counterSequence, defaultSql, serialType } from "./columns";
import { constraintComments, tableComments } from "./comments";
import { checkDefinition, createIndex, foreignKeyDefinition, keyDefinition } from "./constraints";
import { defaultNeeds, indexNeeds, sqlNeeds, tableNeeds } from "./needs";
import { createSequence, ownSequence } from "./objects";
import { alterTable, createTable, defaultAction, keysOf, tableSettings } from "./tables";

/** Statements that stand together in the script. */
export interface Block {
  id: Id;
  needs: Id[];
  /** `isMade` tells whether an object comes earlier in the script. `postpone` adds statements to the script's end. */
  write: (isMade: (id: Id) => boolean, postpone: (statement: string) => void) => string[];
}

const partitionsOf = cached((design: Design) => groupBy(design.tables, (table) => table.partitionOf?.tableId));

function inPartitionTree({ partitionBy, partitionOf }: Table): boolean {
  return !!(partitionBy ?? partitionOf);
}

/** Whether PostgreSQL makes just this key or index by itself when the parent's is made. */
function isImplied(lookup: Lookup, table: Table, item: Key | Index): boolean {
  const source = nameSourceOf(lookup);
  const parts =
    "parts" in item
      ? indexNameParts(source, table.name, item)
      : keyNameParts(source, table.name, item, item === table.primaryKey);
  return !!item.partitionOf && item.name === ruleName(parts);
}

function treeOf(lookup: Lookup, root: Table): Table[] {
  const tree = new Set([root]);
  for (const table of tree) for (const child of partitionsOf(lookup.design).get(table.id) ?? []) tree.add(child);
  return [...tree];
}

const rootOf = (lookup: Lookup, table: Table): Table => {
  const line = new Set([table]);
  for (const { partitionOf } of line) line.add((partitionOf && lookup.table(partitionOf.tableId)) ?? table);
  return [...line].at(-1) ?? table;
};

/** The partitioned tables in whose tree an attached key has a name of its own, so that keys must follow the tables. */
const treesWithLateKeys = cached((lookup: Lookup) => {
  const hasOwnName = (table: Table): boolean =>
    keysOf(table).some((key) => key.partitionOf && !isImplied(lookup, table, key));
  return new Set(lookup.design.tables.filter(hasOwnName).map((table) => rootOf(lookup, table).id));
});

/**
 * The keys and indexes of a partitioned table and all its partitions. A parent's index adopts the matching one that a
 * partition already has, so those with names of their own come before it, and those that stay unattached after it.
 */
export function partitionIndexBlock(lookup: Lookup, root: Table): Block {
  const tree = treeOf(lookup, root);
  const withKeys = treesWithLateKeys(lookup).has(root.id);
  const statementsOf = (table: Table, attached: boolean): string[] =>
    [...(withKeys ? keysOf(table) : []), ...table.indexes]
      .filter((item) => !!item.partitionOf === attached && !isImplied(lookup, table, item))
      .map((item) =>
        "parts" in item
          ? createIndex(lookup, table, item)
          : alterTable(lookup, table, `ADD ${keyDefinition(lookup, table, item)}`),
      );
  return {
    id: `${root.id} indexes`,
    needs: tree.flatMap(({ id, indexes }) => [id, ...indexes.flatMap((index) => indexNeeds(lookup, index))]),
    write: () => [
      ...tree.toReversed().flatMap((table) => statementsOf(table, true)),
      ...tree.flatMap((table) => statementsOf(table, false)),
    ],
  };
}

function fitsInCreateTable(lookup: Lookup, table: Table, relation: Relation, isMade: (id: Id) => boolean): boolean {
  const { target } = relation;
  if (relation.notValid || inPartitionTree(table)) return false;
  if (target.kind === "external") return true;
  const other = lookup.table(target.tableId);
  if (other !== table) return !!other && isMade(other.id) && !inPartitionTree(other);
  // A unique index, which could also back the reference, does not exist yet.
  return keysOf(table).some(({ columnIds }) => columnIds.join() === target.columnIds.join());
}

/** `isLate` tells the objects that need a table first. A default, check or index that uses one waits until the end. */
export function tableBlock(lookup: Lookup, table: Table, isLate: (id: Id) => boolean): Block {
  const waits = (needs: Id[]): boolean => needs.some((id) => id !== table.id && isLate(id));
  const lateColumns = new Set(table.columns.filter((column) => waits(defaultNeeds(lookup, column))));
  const lateChecks = table.checks.filter((check) => check.notValid ?? waits(sqlNeeds(lookup, check.sql)));
  const indexes = inPartitionTree(table) ? [] : table.indexes;
  const lateIndexes = new Set(indexes.filter((index) => waits(indexNeeds(lookup, index))));
  const earlyIndexes = indexes.filter((index) => !lateIndexes.has(index));
  const early: Table = {
    ...table,
    ...(treesWithLateKeys(lookup).has(rootOf(lookup, table).id) && { primaryKey: undefined, uniques: [] }),
    columns: table.columns.map((column) => (lateColumns.has(column) ? { ...column, default: undefined } : column)),
    checks: table.checks.filter((check) => !lateChecks.includes(check)),
  };
  const counters = table.columns
    .filter((column) => column.default?.kind === "autoIncrement" && !column.inheritedFrom && !serialType(table, column))
    .map((column) => counterSequence(table, column));

  const write: Block["write"] = (isMade, postpone) => {
    const alterLater = (action: string): void => postpone(alterTable(lookup, table, action));
    for (const column of lateColumns) alterLater(defaultAction(column, defaultSql(lookup, column)));
    for (const check of lateChecks) alterLater(`ADD ${checkDefinition(lookup, check)}`);
    for (const index of lateIndexes) postpone(createIndex(lookup, table, index));
    const foreignKeys: string[] = [];
    for (const relation of lookup.relationsFrom(table.id)) {
      const definition = foreignKeyDefinition(lookup, relation);
      if (fitsInCreateTable(lookup, table, relation, isMade)) foreignKeys.push(definition);
      else alterLater(`ADD ${definition}`);
    }
    constraintComments(lookup, table).forEach(postpone);
    return [
      ...counters.map((sequence) => createSequence(lookup, sequence)),
      createTable(lookup, early, foreignKeys),
      ...counters.map((sequence) => ownSequence(lookup, sequence)),
      ...tableSettings(lookup, early),
      ...earlyIndexes.map((index) => createIndex(lookup, table, index)),
      ...tableComments(lookup, table),
    ];
  };
  const needs = [...tableNeeds(lookup, early), ...earlyIndexes.flatMap((index) => indexNeeds(lookup, index))];
  return { id: table.id, needs, write };
}

/** Each table after those that it refers to, as far as cycles allow. */
export function referencedFirst(lookup: Lookup): Table[] {
  return inDependencyOrder(lookup.design.tables, ({ id }) =>
    lookup.relationsFrom(id).flatMap((relation) => targetTableId(relation) ?? []),
  );
}
