import { findOutsideBrackets, is, itemsIn, tokenize } from "@/lib/dialects/postgresql/lexer";
import { sqlOf } from "@/lib/dialects/postgresql/write/spelling";
import { cached, groupBy, type Lookup } from "@/lib/schema/lookup";
import type { Id, Table } from "@/lib/schema/model";
import { storeKindOf } from "@/lib/schema/stores";

/** A table that holds rows itself, with the partitioned tables above it and the conditions that lead a row there. */
export interface Leaf {
  /** From the top down. */
  line: Table[];
  conditions: string[];
}

const partitionsOf = cached((tables: Table[]) => groupBy(tables, ({ partitionOf }) => partitionOf?.tableId));

/** For each bracket that stands in no other, or in `depth` others: the word before it, and its items as text. */
function listsIn(text: string, depth = 0): { word: string; items: string[] }[] {
  const tokens = tokenize(text);
  let level = 0;
  return tokens.flatMap((token, at) => {
    if (is(token, ")")) level--;
    if (!is(token, "(") || level++ !== depth) return [];
    const items = itemsIn(tokens, at).map(([from, to]) => text.slice(tokens[from]?.start, tokens[to - 1]?.end));
    return { word: tokens[at - 1]?.value ?? "", items };
  });
}

/** A key may be followed by its collation or its operator class. */
function keysOf(partitionBy: string): string[] {
  return (listsIn(partitionBy)[0]?.items ?? []).map((item) => {
    const tokens = tokenize(item);
    const rest = findOutsideBrackets(tokens, 1, ({ kind, value }) => kind === "word" && /^collate$|_ops$/.test(value));
    return `(${item.slice(0, tokens[rest]?.start)})`;
  });
}

function atLeast([key, ...keys]: string[], [bound = "", ...bounds]: string[]): string {
  if (!key || /^minvalue$/i.test(bound)) return "true";
  if (/^maxvalue$/i.test(bound)) return "false";
  return `(${key} > ${bound} OR ${key} = ${bound} AND ${atLeast(keys, bounds)})`;
}

/** Nothing for a hash partition, or for the default one. */
function conditionOfBound(keys: string[], bound: string): string | undefined {
  const [first, second] = listsIn(bound);
  if (first?.word === "in") return `(${keys[0]} IN (${first.items.join(", ")})) IS TRUE`;
  if (first?.word !== "from" || !second) return undefined;
  const present = keys.map((key) => `${key} IS NOT NULL`).join(" AND ");
  return `${present} AND ${atLeast(keys, first.items)} AND NOT ${atLeast(keys, second.items)}`;
}

/** MySQL lists the partitions with the key. */
function conditionsOfList(partitionBy: string): string[] {
  const keys = keysOf(partitionBy);
  const lists = listsIn(partitionBy, 1);
  const values = lists.flatMap(({ word, items }) => (word === "in" ? items : []));
  if (values.length > 0) return [`((${keys.join(", ")}) IN (${values.join(", ")})) IS TRUE`];
  const last = /\bmaxvalue\b/i.test(partitionBy) ? undefined : lists.findLast(({ word }) => word === "than");
  return last ? [`NOT ${atLeast(keys, last.items)}`] : [];
}

/** A table without partitions is its own leaf. A partitioned table that has none yet has no leaf. */
export function leavesOf(lookup: Lookup, table: Table, above: Leaf = { line: [], conditions: [] }): Leaf[] {
  if (above.line.includes(table)) return [];
  const line = [...above.line, table];
  const partitionBy = table.partitionBy && sqlOf(lookup, table.partitionBy);
  if (!partitionBy) return [{ ...above, line }];
  if (storeKindOf(lookup, table) !== "postgresql") return [{ line, conditions: conditionsOfList(partitionBy) }];
  const partitions = partitionsOf(lookup.design.tables).get(table.id) ?? [];
  const keys = keysOf(partitionBy);
  const own = partitions.map(({ partitionOf }) => conditionOfBound(keys, sqlOf(lookup, partitionOf?.bound ?? [])));
  return partitions.flatMap((partition, at) => {
    const conditions = own[at] ? [own[at]] : own.flatMap((other) => (other ? `NOT (${other})` : []));
    return leavesOf(lookup, partition, { line, conditions: [...above.conditions, ...conditions] });
  });
}

/** The table that a partition's rows are inserted through. */
export function rootOf(lookup: Lookup, table: Table): Table {
  const line = new Set([table]);
  for (const { partitionOf } of line) {
    const parent = partitionOf && lookup.table(partitionOf.tableId);
    if (parent) line.add(parent);
  }
  return [...line].at(-1) ?? table;
}

/** Rows know a partition's columns by the ids of its root's. */
export function rootColumnId(lookup: Lookup, id: Id): Id {
  const table = lookup.tableOfColumn(id);
  if (!table?.partitionOf) return id;
  const name = lookup.column(id)?.name;
  return rootOf(lookup, table).columns.find((column) => column.name === name)?.id ?? id;
}
