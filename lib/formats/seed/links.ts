import { isForeignKey, isUnique } from "@/lib/schema/keys";
import type { Lookup } from "@/lib/schema/lookup";
import type { Column, Id, Relation, Table } from "@/lib/schema/model";
import { rootColumnId, rootOf } from "./partitions";
import { domainsOf, type Row } from "./rules";

/** A relation, in terms of the tables that rows are inserted through. */
export interface Link {
  relation: Relation;
  columnIds: Id[];
  /** Absent when the target is outside the design. */
  target?: Table;
  targetIds: Id[];
  /** How a message names the target. */
  targetName: string;
  /** The columns that may be null. */
  optionalIds: Id[];
  /** A row cannot be inserted without a row to point at. */
  isRequired: boolean;
  /** No two rows may point at the same one. */
  isSingle: boolean;
}

export function isOptional(lookup: Lookup, column: Column | undefined): boolean {
  const isKey = !!column && !!lookup.tableOfColumn(column.id)?.primaryKey?.columnIds.includes(column.id);
  return (
    !!column?.nullable &&
    !isKey &&
    column.default?.kind !== "identity" &&
    domainsOf(lookup, column).every(({ nullable }) => nullable)
  );
}

/** The table's foreign keys, and the relations that its application keeps. The widest come first, as they bind the most. */
export function linksOf(lookup: Lookup, table: Table): Link[] {
  const links = lookup.relationsFrom(table.id).flatMap((relation): Link[] => {
    const { target: end, matchFull } = relation;
    const target = end.kind === "table" ? lookup.table(end.tableId) : undefined;
    const isEnforced = isForeignKey(lookup, relation);
    const columnIds = relation.columnIds.map((id) => rootColumnId(lookup, id));
    const isPlain = relation.columnIds.every((id) => !lookup.column(id)?.array);
    if (!isEnforced && !(target && isPlain)) return [];
    const optionalIds = columnIds.filter((id) => isOptional(lookup, lookup.column(id)));
    return [
      {
        relation,
        columnIds,
        target,
        targetIds: end.kind === "table" ? end.columnIds.map((id) => rootColumnId(lookup, id)) : [],
        targetName:
          end.kind === "table"
            ? (target?.name ?? "a table that is not filled")
            : [end.namespace ?? [], end.name].flat().join("."),
        optionalIds,
        isRequired: isEnforced && (matchFull ? optionalIds.length < columnIds.length : optionalIds.length === 0),
        isSingle: isUnique(table, relation.columnIds),
      },
    ];
  });
  return links.toSorted((first, second) => second.columnIds.length - first.columnIds.length);
}

export function targetRootOf(lookup: Lookup, { target }: Link): Table | undefined {
  return target && rootOf(lookup, target);
}

/** Finds the rows that a link may point at, in constant time, also while their table is still growing. */
export class Parents {
  private readonly indexes = new Map<string, { seen: number; rows: Map<string, Row[]> }>();

  constructor(private readonly filled: ReadonlyMap<Id, Row[]>) {}

  /** Those that agree with the row in the link's columns that are `bound` already. */
  of({ relation, target, columnIds, targetIds }: Link, row: Row, bound: ReadonlySet<Id>): Row[] {
    const places = columnIds.flatMap((id, at) => (bound.has(id) ? at : []));
    const keyOf = (source: Row, ids: Id[]): string => JSON.stringify(places.map((at) => source.get(ids[at] ?? "")));
    const name = `${relation.id} ${places.join()}`;
    const index = this.indexes.get(name) ?? { seen: 0, rows: new Map<string, Row[]>() };
    this.indexes.set(name, index);
    const all = this.filled.get(target?.id ?? "") ?? [];
    for (const parent of all.slice(index.seen)) {
      if (targetIds.some((id) => typeof parent.get(id) !== "string")) continue;
      const alike = index.rows.get(keyOf(parent, targetIds));
      if (alike) alike.push(parent);
      else index.rows.set(keyOf(parent, targetIds), [parent]);
    }
    index.seen = all.length;
    return index.rows.get(keyOf(row, columnIds)) ?? [];
  }
}

export function pointAt(row: Row, { columnIds, targetIds }: Link, parent: Row): void {
  columnIds.forEach((id, at) => row.set(id, parent.get(targetIds[at] ?? "") ?? null));
}
