import { targetTableId, type Lookup } from "@/lib/schema/lookup";
import type { Id, Relation, Table } from "@/lib/schema/model";
import { inDependencyOrder } from "../../dependency-order";
import { counterSequence, defaultSql, serialType } from "./columns";
import { constraintComments, tableComments } from "./comments";
import { checkDefinition, createIndex, foreignKeyDefinition } from "./constraints";
import { defaultNeeds, indexNeeds, sqlNeeds, tableNeeds } from "./needs";
import { createSequence, ownSequence } from "./objects";
import { hasLateKeys } from "./partition-indexes";
import { alterTable, createTable, defaultAction, keysOf, tableSettings } from "./tables";

/** Statements that stand together in the script. */
export interface Block {
  id: Id;
  needs: Id[];
  /** `isMade` tells whether an object comes earlier in the script. `postpone` adds statements to the script's end. */
  write: (isMade: (id: Id) => boolean, postpone: (statement: string) => void) => string[];
}

function inPartitionTree({ partitionBy, partitionOf }: Table): boolean {
  return !!(partitionBy ?? partitionOf);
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
    ...(hasLateKeys(lookup, table) && { primaryKey: undefined, uniques: [] }),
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

/** Each table after those that it refers to. Tables that refer to each other keep their order. */
export function referencedFirst(lookup: Lookup): Table[] {
  const { tables } = lookup.design;
  const targetsOf = ({ id }: Table): Id[] => lookup.relationsFrom(id).flatMap((item) => targetTableId(item) ?? []);
  // Kosaraju's algorithm: taken last first, a table is reached only from its own cycle and from those already taken.
  const cycleOf = new Map<Id, Id>();
  for (const { id } of inDependencyOrder(tables, targetsOf).reverse()) {
    const members = cycleOf.has(id) ? [] : [id];
    for (const member of members) {
      if (cycleOf.has(member)) continue;
      cycleOf.set(member, id);
      for (const { tableId } of lookup.relationsTo(member)) members.push(tableId);
    }
  }
  return inDependencyOrder(tables, (table) =>
    targetsOf(table).filter((id) => cycleOf.get(id) !== cycleOf.get(table.id)),
  );
}
