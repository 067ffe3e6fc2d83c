import { lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { BuiltInType, Column, Design, Id, Index, IndexPart, Table } from "@/lib/schema/model";
import { idsInIndex } from "@/lib/schema/references";
import { retype } from "../ddl/fit/columns";
import { isUnbounded } from "../ddl/fit/indexes";
import { labelOf, leaveOut } from "../ddl/fit/objects";
import type { Conversion } from "./conversion";

const ROW_BYTES = 65_000;
const KEY_BYTES = 3072;
const MAX_INDEXES = 64;
const MAX_PARTS = 16;
const CHARACTER_BYTES = 4;
/** No other type takes more in a row or a key. */
const OTHER_BYTES = 32;

function lengthOf(column: Column | undefined): number | undefined {
  const type = column?.type;
  return type?.kind === "varchar" || type?.kind === "char"
    ? (type.length ?? 255)
    : type?.kind === "uuid"
      ? 36
      : undefined;
}

function bytesOf(column: Column | undefined): number {
  const length = lengthOf(column);
  return length === undefined ? OTHER_BYTES : length * CHARACTER_BYTES + 2;
}

/** The characters that each text column of a key may have. Nothing if they fit as they are. */
function shareOfKey(columns: (Column | undefined)[]): number | undefined {
  const lengths = columns.map((column) => (isUnbounded(column?.type) ? 255 : lengthOf(column)));
  const texts = lengths.filter((length) => length !== undefined).sort((a, b) => a - b);
  let room = Math.floor((KEY_BYTES - (lengths.length - texts.length) * OTHER_BYTES) / CHARACTER_BYTES);
  for (const [at, length] of texts.entries()) {
    const share = Math.floor(room / (texts.length - at));
    if (length > share) return share;
    room -= length;
  }
  return undefined;
}

/** Shortens the columns of keys that are too wide, and moves long text out of rows that are. */
function sizedTypes(lookup: Lookup, table: Table, label: string): [Id, [BuiltInType, string]][] {
  const types = new Map<Id, [BuiltInType, string]>();
  const keys = [
    ...[...(table.primaryKey ? [table.primaryKey] : []), ...table.uniques, ...lookup.relationsFrom(table.id)].map(
      ({ columnIds }) => columnIds,
    ),
    ...table.indexes.filter(({ unique }) => unique).map(({ id, parts }) => idsInIndex({ id, parts })),
  ];
  for (const columns of keys.map((ids) => ids.flatMap((id) => lookup.column(id) ?? []))) {
    const length = shareOfKey(columns) ?? Infinity;
    for (const column of columns.filter(
      (each) => (isUnbounded(each.type) ? 255 : (lengthOf(each) ?? 0)) > length && each.type.kind !== "binary",
    )) {
      const earlier = types.get(column.id)?.[0];
      if (earlier?.kind === "varchar" && (earlier.length ?? 0) < length) continue;
      types.set(column.id, [{ kind: "varchar", length }, `a key in ${label} holds ${KEY_BYTES} bytes`]);
    }
  }
  const keyed = new Set(keys.flat());
  let bytes = table.columns.reduce((sum, column) => sum + (types.has(column.id) ? KEY_BYTES : bytesOf(column)), 0);
  for (const column of table.columns.filter(({ id }) => !keyed.has(id)).sort((a, b) => bytesOf(b) - bytesOf(a))) {
    if (bytes <= ROW_BYTES || bytesOf(column) <= OTHER_BYTES) break;
    bytes -= bytesOf(column) - OTHER_BYTES;
    types.set(column.id, [{ kind: "text", native: "longtext" }, `a row in ${label} holds 65,535 bytes`]);
  }
  return [...types];
}

function withPrefixes(lookup: Lookup, table: Table, index: Index, { to, report }: Conversion): Index {
  const columnOf = (part: IndexPart): Column | undefined =>
    part.kind === "column" ? lookup.column(part.columnId) : undefined;
  const share = Math.min(shareOfKey(index.parts.map(columnOf)) ?? Infinity, KEY_BYTES);
  const parts = index.parts.map((part) => {
    const column = columnOf(part);
    const length = isUnbounded(column?.type) ? Infinity : (lengthOf(column) ?? 0);
    return length > share && column?.type.kind !== "json" && !column?.array
      ? { ...part, prefixLength: Math.min(share, length === Infinity ? 191 : share) }
      : part;
  });
  if (index.unique || index.method || parts.every((part, at) => part === index.parts[at])) return index;
  const loss = `a key in ${to.label} holds ${KEY_BYTES} bytes`;
  report({
    kind: "index",
    objectId: index.id,
    object: labelOf("index", index, table.name),
    from: "whole values",
    to: "their beginnings",
    loss,
  });
  return { ...index, parts };
}

/** Before fitting. The sizes assume utf8mb4, the default of both engines' current versions. */
export function withMysqlSizes(design: Design, conversion: Conversion): Design {
  const { to, report } = conversion;
  const before = lookupOf(design);
  const sized = retype(
    design,
    new Map(design.tables.flatMap((table) => sizedTypes(before, table, to.label))),
    to,
    report,
  );
  const lookup = lookupOf(sized);
  const tables = sized.tables.map((table) => ({
    ...table,
    indexes: table.indexes.map((index) => withPrefixes(lookup, table, index, conversion)),
  }));
  return { ...sized, tables };
}

/** After fitting, which leaves out some indexes. Each foreign key may need one more. */
export function withinIndexCount(design: Design, { to, report }: Conversion): Design {
  const lookup = lookupOf(design);
  const losses = new Map<Id, string>();
  for (const table of design.tables) {
    const room = MAX_INDEXES - 1 - table.uniques.length - lookup.relationsFrom(table.id).length;
    const uniqueFirst = table.indexes.toSorted((a, b) => Number(!!b.unique) - Number(!!a.unique));
    for (const { id } of uniqueFirst.slice(Math.max(room, 0)))
      losses.set(id, `a table in ${to.label} has at most ${MAX_INDEXES} indexes`);
    for (const { id, parts } of table.indexes)
      if (parts.length > MAX_PARTS) losses.set(id, `an index in ${to.label} has at most ${MAX_PARTS} columns`);
  }
  return leaveOut(design, losses, report);
}
