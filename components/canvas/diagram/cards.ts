import { count } from "@/components/ui/count";
import { typeLabel } from "@/lib/dialects/sql-text";
import { typeWordsOf } from "@/lib/dialects/store-types";
import { uniqueColumnSets } from "@/lib/schema/keys";
import { cached, displayName, groupBy, type Lookup } from "@/lib/schema/lookup";
import type { Enum, Id, SourceObject, StickyNote, Table } from "@/lib/schema/model";
import { idsInIndex, idsInSource } from "@/lib/schema/references";
import { CARD_WIDTH, cardHeight, NOTE_SIZE, type Size } from "./geometry";
import { remembering } from "./remembered";

export type Detail = "names" | "keys" | "all";

/** A column, an enum's value, or a table that a view reads. */
export interface Row {
  id: Id;
  name: string;
  type?: string;
  comment?: string;
  optional?: boolean;
  primary?: boolean;
  foreign?: boolean;
  unique?: boolean;
  /** The indexes that use the column. */
  indexIds?: Id[];
}

/** What is drawn for a table, enum, view or sticky note, wherever it stands. */
export interface Card extends Size {
  id: Id;
  kind: "table" | "enum" | "view" | "note";
  name: string;
  /** A word or two beside the name. */
  tag?: string;
  /** A note's text, or what shows on hover. */
  comment?: string;
  rows: readonly Row[];
  /** A last line that stands for the rows that are not shown. */
  footer?: string;
  /** Whether the card has more rows than it shows until it is expanded. */
  long: boolean;
  /** Its height with all the detail: the room that layout keeps for it. */
  fullHeight: number;
}

export interface CardOptions {
  detail: Detail;
  expanded: boolean;
}

const MOST_ROWS = { table: 28, enum: 8, view: 4 };
const ROW_NOUNS = { table: "column", enum: "value", view: "source" };

type Content = Pick<Card, "id" | "name" | "tag" | "comment" | "rows"> & { kind: keyof typeof MOST_ROWS };

function isKey(row: Row): boolean {
  return !!(row.primary || row.foreign || row.unique);
}

function shownRows({ kind, rows }: Content, { detail, expanded }: CardOptions): readonly Row[] {
  if (expanded || (detail === "all" && rows.length <= MOST_ROWS[kind] + 1)) return rows;
  if (detail === "names") return [];
  const keys = rows.filter(isKey).slice(0, MOST_ROWS[kind]);
  const others = detail === "all" ? rows.filter((row) => !isKey(row)).slice(0, MOST_ROWS[kind] - keys.length) : [];
  const kept = new Set([...keys, ...others]);
  return rows.filter((row) => kept.has(row));
}

function cardFrom(content: Content, options: CardOptions): Card {
  const rows = shownRows(content, options);
  const total = content.rows.length;
  const noun = ROW_NOUNS[content.kind];
  const long = total > shownRows(content, { ...options, expanded: false }).length;
  let footer: string | undefined;
  if (rows.length === 0) footer = count(total, noun);
  else if (rows.length < total) footer = count(total - rows.length, `more ${noun}`);
  else if (long) footer = "Show fewer";
  return {
    ...content,
    rows,
    footer,
    long,
    width: CARD_WIDTH,
    height: cardHeight(rows.length + (footer ? 1 : 0)),
    fullHeight: cardHeight(Math.min(total, MOST_ROWS[content.kind] + 1)),
  };
}

const partitionsOf = cached((tables: Table[]) => groupBy(tables, (table) => table.partitionOf?.tableId));

/** The table whose card stands for this one: partitions are drawn as part of the table that they divide. */
export function drawnTableId(lookup: Lookup, tableId: Id): Id {
  let table = lookup.table(tableId);
  if (!table?.partitionOf) return tableId;
  const seen = new Set([tableId]);
  while (table?.partitionOf) {
    const parent = lookup.table(table.partitionOf.tableId);
    if (!parent) break;
    if (seen.has(parent.id)) return tableId;
    seen.add(parent.id);
    table = parent;
  }
  return table?.id ?? tableId;
}

/** A partition's column is drawn as the column of the same name in the table that it divides. */
export function drawnColumnId(lookup: Lookup, tableId: Id, columnId: Id | undefined): Id | undefined {
  const drawnId = drawnTableId(lookup, tableId);
  if (drawnId === tableId || !columnId) return columnId;
  const name = lookup.column(columnId)?.name;
  return lookup.table(drawnId)?.columns.find((column) => column.name === name)?.id;
}

/** The standard's long spellings would leave no room for the column's name. */
function shortened(type: string): string {
  return type
    .replace(/^character varying/, "varchar")
    .replace(/^character\b/, "char")
    .replace(/^(timestamp|time)(\(\d\))? with time zone/, "$1tz$2")
    .replace(" without time zone", "");
}

function tableContent(lookup: Lookup, table: Table, partitions: readonly Table[]): Content {
  const store = lookup.store(table.storeId);
  const dialect = store && typeWordsOf(store.kind);
  const foreign = new Set(
    [table, ...partitions].flatMap(({ id }) =>
      lookup.relationsFrom(id).flatMap(({ columnIds }) => columnIds.map((each) => drawnColumnId(lookup, id, each))),
    ),
  );
  const unique = new Set(uniqueColumnSets(table).flatMap((ids) => (ids.length === 1 ? ids : [])));
  const indexed = table.indexes.flatMap((index) => idsInIndex(index).map((columnId) => ({ columnId, id: index.id })));
  const indexesOf = groupBy(indexed, ({ columnId }) => columnId);
  const storeTag = lookup.design.stores.length > 1 ? store?.name : undefined;
  return {
    id: table.id,
    kind: "table",
    name: displayName(lookup, table),
    tag: partitions.length ? count(partitions.length, "partition") : storeTag,
    comment: table.purpose ?? table.comment,
    rows: table.columns.map((column) => ({
      id: column.id,
      name: column.name,
      type: shortened(typeLabel(dialect, lookup, column)),
      comment: column.comment,
      optional: column.nullable,
      primary: table.primaryKey?.columnIds.includes(column.id),
      foreign: foreign.has(column.id),
      unique: unique.has(column.id),
      indexIds: indexesOf.get(column.id)?.map(({ id }) => id),
    })),
  };
}

const remembered = remembering<Card>();

export function tableCard(lookup: Lookup, table: Table, options: CardOptions): Card {
  const { stores, namespaces, enums, domains, tables } = lookup.design;
  const partitions = partitionsOf(tables).get(table.id) ?? [];
  const inputs: unknown[] = [options.detail, options.expanded, stores, namespaces, enums, domains];
  inputs.push(...lookup.relationsFrom(table.id));
  for (const partition of partitions) inputs.push(partition, ...lookup.relationsFrom(partition.id));
  return remembered(table, inputs, () => cardFrom(tableContent(lookup, table, partitions), options));
}

export function enumCard(lookup: Lookup, item: Enum, options: CardOptions): Card {
  const { id, comment, values } = item;
  const name = displayName(lookup, item);
  return remembered(item, [options.detail, options.expanded, name], () =>
    cardFrom({ id, kind: "enum", name, tag: "enum", comment, rows: values }, options),
  );
}

export function isView({ kind }: SourceObject): boolean {
  return kind === "view" || kind === "materializedView";
}

/** The tables and other views that a view reads. */
export function readBy(lookup: Lookup, view: SourceObject): (Table | SourceObject)[] {
  return [...new Set(idsInSource(view))].flatMap((id) => {
    const source = lookup.source(id);
    return lookup.table(id) ?? (source && source !== view && isView(source) ? source : []);
  });
}

export function viewCard(lookup: Lookup, view: SourceObject, options: CardOptions): Card {
  const read = readBy(lookup, view);
  const name = displayName(lookup, view);
  return remembered(view, [options.detail, options.expanded, name, ...read], () => {
    const rows = read.map((object) => ({
      id: object.id,
      name: displayName(lookup, object),
      type: "columns" in object ? "table" : "view",
    }));
    const tag = view.kind === "view" ? "view" : "mat. view";
    return cardFrom({ id: view.id, kind: "view", name, tag, comment: view.comment, rows }, options);
  });
}

export const noteCard = cached(({ id, title, text, size = NOTE_SIZE }: StickyNote): Card => {
  return {
    id,
    kind: "note",
    name: title ?? "",
    comment: text,
    rows: [],
    long: false,
    ...size,
    fullHeight: size.height,
  };
});
