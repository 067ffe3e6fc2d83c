import type { Id, Index, Table } from "@/lib/schema/model";
import { isEmbedded } from "@/lib/schema/stores";
import type { StorePart } from "../stores/part";
import { documentIdOf, parentLinkOf } from "./paths";

/** What one side of a query's `OR`, or a query without one, asks of one collection. */
export interface Reading {
  query: { id: Id; name?: string };
  tableId: Id;
  equalIds: Id[];
  containsIds: Id[];
  rangeIds: Id[];
  order: { columnId: Id; descending: boolean }[];
}

type Mode = { order: "ASCENDING" | "DESCENDING" } | { arrayConfig: "CONTAINS" };
type Scope = "COLLECTION" | "COLLECTION_GROUP";

interface CompositeIndex {
  collectionGroup: string;
  queryScope: Scope;
  fields: ({ fieldPath: string } & Mode)[];
}

interface FieldOverride {
  collectionGroup: string;
  fieldPath: string;
  ttl?: true;
  indexes: ({ queryScope: Scope } & Mode)[];
}

const [ASCENDING, DESCENDING, CONTAINS] = [
  { order: "ASCENDING" },
  { order: "DESCENDING" },
  { arrayConfig: "CONTAINS" },
] as const;
/** An override replaces what a field has by itself, so it has to list these again. */
const AUTOMATIC = [ASCENDING, DESCENDING, CONTAINS].map((mode) => ({ ...mode, queryScope: "COLLECTION" as const }));
const MOST_COMPOSITES = 200;

function fieldPath(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) ? name : `\`${name.replace(/[`\\]/g, "\\$&")}\``;
}

/** An index that was drawn by hand asks for its columns in its order. */
function readingOfIndex({ lookup, report }: StorePart, table: Table, index: Index): Reading[] {
  const parts = index.parts.flatMap((part) =>
    part.kind === "column" ? { ...part, descending: !!part.descending } : [],
  );
  if (parts.length < index.parts.length) report("warning", "Firestore has no indexes on expressions", table, index);
  else if (index.where) report("info", "Firestore has no partial indexes, so these hold every document", table, index);
  const parentIds = parentLinkOf(lookup, table)?.columnIds ?? [];
  const ids = parts.map(({ columnId }) => columnId);
  const [equalIds, containsIds] = [
    ids.filter((id) => parentIds.includes(id)),
    ids.filter((id) => lookup.column(id)?.array),
  ];
  const order = parts.filter(({ columnId }) => ![...equalIds, ...containsIds].includes(columnId));
  return parts.length < index.parts.length
    ? []
    : [{ query: index, tableId: table.id, equalIds, containsIds, rangeIds: [], order }];
}

class IndexFile {
  readonly composites = new Map<string, CompositeIndex>();
  readonly overrides = new Map<Id, FieldOverride>();

  constructor(private readonly part: StorePart) {}

  overrideOf(table: Table, columnId: Id): FieldOverride {
    const column = this.part.lookup.column(columnId);
    const override = this.overrides.get(columnId) ?? {
      collectionGroup: this.part.collectionName(table),
      fieldPath: fieldPath(column?.name ?? ""),
      indexes: column?.unindexed ? [] : [...AUTOMATIC],
    };
    this.overrides.set(columnId, override);
    return override;
  }

  /** Equalities come first, then the order, then the ranges that the order does not name. */
  add(table: Table, { query, equalIds, containsIds, rangeIds, order }: Reading): void {
    const { lookup, report, collectionName } = this.part;
    if (isEmbedded(lookup, table))
      return report("warning", "Firestore cannot query embedded rows, so these get no index", table, query);
    if (new Set(containsIds).size > 1)
      return report("warning", "Firestore looks into one list in a query, so these get no index", table, query);
    const [parentIds, keyId] = [parentLinkOf(lookup, table)?.columnIds ?? [], documentIdOf(lookup, table)];
    const queryScope = parentIds.every((id) => equalIds.includes(id)) ? "COLLECTION" : "COLLECTION_GROUP";
    if (keyId && equalIds.includes(keyId) && queryScope === "COLLECTION") return;

    const modes = new Map<Id, Mode>();
    const take = (id: Id, mode: Mode): void => void (modes.has(id) || parentIds.includes(id) || modes.set(id, mode));
    for (const id of equalIds) take(id, ASCENDING);
    for (const id of containsIds) take(id, CONTAINS);
    const filters = modes.size;
    for (const { columnId, descending } of order) take(columnId, descending ? DESCENDING : ASCENDING);
    for (const id of rangeIds) take(id, order.at(-1)?.descending ? DESCENDING : ASCENDING);
    // Every index ends with the document's id, in the direction of its last field.
    const [[, before = ASCENDING] = [], [lastId, last] = []] = [[...modes].at(-2), [...modes].at(-1)];
    if (lastId && lastId === keyId && (last === DESCENDING) === (before === DESCENDING)) modes.delete(lastId);

    if (modes.size > 1 && modes.size > filters) {
      const fields = Array.from(modes, ([id, mode]) => ({
        fieldPath: id === keyId ? "__name__" : fieldPath(lookup.column(id)?.name ?? ""),
        ...mode,
      }));
      const index: CompositeIndex = { collectionGroup: collectionName(table), queryScope, fields };
      return void this.composites.set(JSON.stringify(index), index);
    }
    // Firestore merges the indexes of single fields, which a query across subcollections has to ask for.
    for (const [id, mode] of modes) {
      if (id === keyId || (queryScope === "COLLECTION" && !lookup.column(id)?.unindexed)) continue;
      const { indexes } = this.overrideOf(table, id);
      const wanted = { ...mode, queryScope } as const;
      if (!indexes.some((index) => JSON.stringify(index) === JSON.stringify(wanted))) indexes.push(wanted);
    }
  }
}

/** What `firestore.indexes.json` holds. */
export function indexFileOf(
  part: StorePart,
  readings: readonly Reading[],
): { indexes: CompositeIndex[]; fieldOverrides: FieldOverride[] } {
  const { lookup, tables, report } = part;
  const file = new IndexFile(part);
  for (const reading of [
    ...readings,
    ...tables.flatMap((table) => table.indexes.flatMap((index) => readingOfIndex(part, table, index))),
  ]) {
    const table = lookup.table(reading.tableId);
    if (!table || table.storeId !== part.store.id) continue;
    const known = file.composites.size;
    file.add(table, reading);
    if (file.composites.size > Math.max(known, MOST_COMPOSITES))
      report(
        "warning",
        `A database without billing takes ${MOST_COMPOSITES} composite indexes, and these need more`,
        table,
      );
  }
  for (const table of tables.filter((it) => !isEmbedded(lookup, it))) {
    for (const { id, unindexed } of table.columns) if (unindexed) file.overrideOf(table, id);
    if (table.ttlColumnId && lookup.column(table.ttlColumnId)) file.overrideOf(table, table.ttlColumnId).ttl = true;
  }
  return { indexes: [...file.composites.values()], fieldOverrides: [...file.overrides.values()] };
}
