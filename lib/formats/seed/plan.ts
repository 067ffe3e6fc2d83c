import type { Dialect } from "@/lib/dialects/dialect";
import { findDialect } from "@/lib/dialects/registry";
import { renderSql } from "@/lib/dialects/sql-text";
import { designOfStores } from "@/lib/dialects/store-design";
import { isForeignKey } from "@/lib/schema/keys";
import { displayName, lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Design, Id, Store, Table } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import type { WriteOptions } from "../format";
import { Losses } from "../losses";
import { SEED_LIMITS } from "./limits";
import { realisticStyle } from "./realistic";
import { generateRows, type Seed } from "./rows";

export interface StoreSeed extends Seed {
  store: Store;
  dialect: Dialect;
}

export interface SeedPlan {
  /** Of the tables as their databases hold them. */
  lookup: Lookup;
  stores: StoreSeed[];
  /** What to tell the reader of a file. */
  summary: string;
}

/** All stores are filled in one go, so that a reference from one to another finds its row. */
function physicalDesign(design: Design): Design {
  const lookup = lookupOf(design);
  const parts = design.stores.flatMap(
    (store) => findDialect(store.kind)?.physical(designOfStores(design, [store])) ?? [],
  );
  const kept = design.relations.filter((relation) => !isForeignKey(lookup, relation));
  return {
    ...design,
    namespaces: parts.flatMap(({ namespaces }) => namespaces),
    tables: parts.flatMap(({ tables }) => tables),
    relations: [
      ...parts.flatMap(({ relations }) => relations),
      ...kept.map((it) => ({ ...it, unenforced: true as const })),
    ],
    sources: parts.flatMap(({ sources }) => sources),
  };
}

const INSERT_TARGET =
  /\b(?:INSERT|REPLACE)\s+(?:OR\s+\w+\s+|IGNORE\s+)?INTO\s+(?:\S+\.)?("[^"]+"|`[^`]+`|\[[^\]]+\]|[^\s(]+)/gi;

/** MySQL and SQLite cannot switch a trigger off, so a table that one inserts into is left to it. */
function filledByTriggers(design: Design): Map<Id, string> {
  const lookup = lookupOf(design);
  const byName = new Map(design.tables.map(({ id, storeId, name }) => [`${storeId} ${name.toLowerCase()}`, id]));
  const entries = design.sources.flatMap(({ kind, storeId, name, sql, onId = "" }) => {
    const dialect = findDialect(lookup.store(storeId)?.kind ?? "postgresql");
    if (kind !== "trigger" || !dialect || /postgresql|sqlserver/.test(dialect.id) || !lookup.table(onId)) return [];
    const text = renderSql(dialect, lookup, sql);
    if (!/\bINSERT\s+ON\b/i.test(text)) return [];
    return Array.from(text.matchAll(INSERT_TARGET)).flatMap(([, target = ""]) => {
      const id = byName.get(`${storeId} ${target.replace(/^["`[]|["`\]]$/g, "").toLowerCase()}`);
      return id && id !== onId ? [[id, `the trigger ${name} fills it`] as const] : [];
    });
  });
  return new Map(entries);
}

export function noticesOfSeed(lookup: Lookup, { tables, empty }: Seed): Notice[] {
  const losses = new Losses();
  const lost = (table: Table): { id: Id; name: string } => ({ id: table.id, name: displayName(lookup, table) });
  for (const { table, reason } of empty) losses.add("warning", `No seed rows, since ${reason}`, lost(table));
  for (const { table, shortfall } of tables) {
    if (shortfall)
      losses.add(
        "info",
        `Fewer seed rows than asked for, since ${shortfall.replace("no row", "no further row")}`,
        lost(table),
      );
    if (table.forceRowSecurity)
      losses.add("info", "Row security is forced, so load the seed as a role that bypasses it", lost(table));
  }
  return losses.notices();
}

/** Realistic rows for the stores that speak SQL. */
export function planSeed(
  design: Design,
  { seed = 1, rows = SEED_LIMITS.usualRows }: WriteOptions,
): SeedPlan & { notices: Notice[] } {
  const physical = physicalDesign(design);
  const columns = physical.tables.reduce((sum, table) => sum + (table.partitionOf ? 0 : table.columns.length), 0);
  const count = Math.max(1, Math.min(rows, Math.floor(SEED_LIMITS.values / columns)));
  const options = { style: realisticStyle(seed, count), fillsCircles: true, leftEmpty: filledByTriggers(physical) };
  const { tables, empty, updates } = generateRows(physical, count, options);
  const stores = design.stores.flatMap((store): StoreSeed[] => {
    const dialect = findDialect(store.kind);
    const own = <Item extends { table: Table }>(items: Item[]): Item[] =>
      items.filter(({ table }) => table.storeId === store.id);
    return dialect ? [{ store, dialect, tables: own(tables), empty: own(empty), updates: own(updates) }] : [];
  });
  const message = `Each table gets ${count} rows and not ${rows}: a seed holds at most ${SEED_LIMITS.values.toLocaleString("en")} values.`;
  return {
    lookup: lookupOf(physical),
    stores,
    summary: `Made-up rows for a database whose tables are empty: up to ${count} a table, from seed ${seed}.`,
    notices: count < rows ? [{ level: "warning", message }] : [],
  };
}
