// The second pass over relations whose target had no rows yet when their own table was filled.
import { uniqueColumnSets } from "@/lib/schema/keys";
import type { Lookup } from "@/lib/schema/lookup";
import type { Column, Id, Table } from "@/lib/schema/model";
import type { Style } from "./find-row";
import { pointAt, type Link, type Parents } from "./links";
import { rootColumnId } from "./partitions";
import type { Row, Rule } from "./rules";

export interface OpenLink {
  table: Table;
  link: Link;
  /** The other links of the same rows. */
  others: Link[];
  rules: Rule[];
  rows: Row[];
}

/** Sets an optional relation once its target has rows. */
export interface Update {
  table: Table;
  key: [Column, string][];
  values: [Column, string][];
}

const MOST_TRIED = 50;

/** Columns that other rows point at, or that point at other rows, have to stay as they are. */
function boundColumns(lookup: Lookup, { table, others }: OpenLink): Set<Id> {
  const referenced = lookup
    .relationsTo(table.id)
    .flatMap(({ target }) => (target.kind === "table" ? target.columnIds : []));
  return new Set([
    ...referenced.map((id) => rootColumnId(lookup, id)),
    ...others.flatMap(({ columnIds }) => columnIds),
  ]);
}

function forget({ rules }: OpenLink, row: Row): void {
  for (const rule of rules) rule.note?.(row, false);
}

/** The rules must have forgotten the row. */
function repoint({ link, rules }: OpenLink, row: Row, found: Row[], first: number): boolean {
  const tried = Array.from(
    { length: Math.min(found.length, MOST_TRIED) },
    (_, at) => found[(first + at) % found.length] ?? row,
  );
  const parent = tried.find((candidate) => {
    const changed = new Map(row);
    pointAt(changed, link, candidate);
    return rules.every((rule) => rule.distance(changed) === 0);
  });
  if (parent) pointAt(row, link, parent);
  for (const rule of rules) rule.note?.(row, true);
  return !!parent;
}

/** Tells whether every row has found one to point at. */
export function closeRequired(lookup: Lookup, open: OpenLink, parents: Parents): boolean {
  const bound = boundColumns(lookup, open);
  // What stands in the columns so far is made up, and must not keep another row from its parent.
  for (const row of open.rows) forget(open, row);
  return open.rows.every((row, at) => repoint(open, row, parents.of(open.link, row, bound), at));
}

/** A row without a key cannot be found again, and stays as it is. */
export function closeOptional(lookup: Lookup, open: OpenLink, parents: Parents, style: Style): Update[] {
  const { table, link, rows } = open;
  const bound = boundColumns(lookup, open);
  const cells = (row: Row, ids: readonly Id[]): [Column, string][] =>
    ids.flatMap((id): [Column, string][] => {
      const [column, value] = [lookup.column(id), row.get(id)];
      return column && typeof value === "string" ? [[column, value]] : [];
    });
  const free = link.columnIds.filter((id) => !bound.has(id));
  return rows.flatMap((row, at) => {
    const keyIds = uniqueColumnSets(table).find(
      (ids) => cells(row, ids).length === ids.length && !ids.some((id) => free.includes(id)),
    );
    const found = parents.of(link, row, bound);
    const first = style.parent(link, found.length, at + 1, 0);
    if (!keyIds || free.length === 0 || first === null) return [];
    forget(open, row);
    return repoint(open, row, found, first) ? { table, key: cells(row, keyIds), values: cells(row, free) } : [];
  });
}
