import { primaryStore } from "@/lib/schema/create";
import { STORE_LABELS, type StoreKind } from "@/lib/schema/kinds";
import { displayName, groupBy, lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Design, Id, Store, Table } from "@/lib/schema/model";
import type { Notice, TextFile, Writing } from "@/lib/schema/outcome";
import { onlyStores } from "@/lib/schema/stores";
import { reportUnheld } from "../features";
import { storePaths } from "../file-names";
import { Losses } from "../losses";
import { createNamer } from "../namer";

type Feature = Parameters<typeof reportUnheld>[2][number];

/** What a writer for a store without SQL says of itself. */
export interface StoreTarget {
  kind: StoreKind;
  /** What it writes, or reports by itself. */
  holds: Feature[];
  /** Kinds whose files have the same names. */
  sharesFilesWith?: StoreKind;
  /** The nearest name that a collection may have. */
  collectionName?: (name: string) => string;
}

/** One store's tables, with what every such writer needs. */
export interface StorePart {
  store: Store;
  /** Of the whole design, so that a reference into another store has its name. */
  lookup: Lookup;
  tables: Table[];
  /** The store is of the kind that is written, so its types are that kind's own. */
  isOwn: boolean;
  collectionName: (table: Table) => string;
  /** Makes a notice. `reason` is a sentence about all such objects, without its full stop. */
  report: (level: Notice["level"], reason: string, table: Table, part?: { id: Id; name?: string }) => void;
}

/** These say how the design is reviewed or spelled in code, and nothing about the store. */
const IMMATERIAL: Feature[] = ["stores", "namespaces", "tenancy", "comments", "fieldNames", "modelNames"];

function partOf(design: Design, store: Store, target: StoreTarget, losses: Losses): StorePart {
  const lookup = lookupOf(design);
  const tables = design.tables.filter(({ storeId, partitionOf }) => storeId === store.id && !partitionOf);
  const report: StorePart["report"] = (level, reason, table, part) => {
    const suffix = part ? (part.name ? `.${part.name}` : " (unnamed)") : "";
    losses.add(level, reason, { id: (part ?? table).id, name: displayName(lookup, table) + suffix });
  };
  const namesakes = groupBy(tables, ({ name }) => name);
  const freeName = createNamer();
  const names = new Map(
    tables.map((table) => {
      const wanted =
        namesakes.get(table.name)?.length === 1 ? table.name : displayName(lookup, table).replace(".", "_");
      const name = freeName(target.collectionName?.(wanted) ?? wanted);
      if (name !== table.name)
        report("info", `These need other names in ${STORE_LABELS[target.kind]}`, {
          ...table,
          name: `${table.name} (${name})`,
        });
      return [table.id, name];
    }),
  );
  return {
    store,
    lookup,
    tables,
    report,
    isOwn: store.kind === target.kind,
    collectionName: ({ id, name }) => names.get(id) ?? name,
  };
}

/** Writes each store of the target's kind. A design that has none gets its primary store written as one. */
export function writeStores(design: Design, target: StoreTarget, write: (part: StorePart) => TextFile[]): Writing {
  const label = STORE_LABELS[target.kind];
  const own = design.stores.filter(({ kind }) => kind === target.kind);
  const stores = own.length > 0 ? own : [primaryStore(design)];
  const sharing = design.stores.filter((store) => stores.includes(store) || store.kind === target.sharesFilesWith);
  const losses = new Losses();
  const files = stores.flatMap((store) => {
    if (!design.tables.some(({ storeId }) => storeId === store.id)) return [];
    if (own.length === 0)
      losses.add("info", `The design has no ${label} store, so this one is written as if it were`, store);
    const part = partOf(design, store, target, losses);
    reportUnheld(onlyStores(design, [store]), label, [...IMMATERIAL, ...target.holds], losses);
    return write(part).map(({ path, text }) => ({ path: storePaths(sharing, path)(store), text }));
  });
  return { files, notices: losses.notices() };
}

/** For the stores that keep no two rows from having the same values. */
export function reportUniques({ tables, report }: StorePart, label: string): void {
  for (const table of tables) {
    for (const unique of [...table.uniques, ...table.indexes.filter((index) => index.unique)]) {
      report("warning", `${label} has no unique constraints, so the application must keep these`, table, unique);
    }
  }
}

export function jsonFile(path: string, value: unknown): TextFile {
  return { path, text: `${JSON.stringify(value, null, 2)}\n` };
}
