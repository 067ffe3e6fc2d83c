import { FORMAT_VERSION, type StoreKind } from "./kinds";
import type { Design, Id, Store, Table } from "./model";

/** Every design's first store has this id, so tables from two designs can meet in one. */
export const PRIMARY_STORE_ID: Id = "primary-store";

export function emptyDesign(name: string, kind: StoreKind = "postgresql"): Design {
  return {
    formatVersion: FORMAT_VERSION,
    name,
    stores: [{ id: PRIMARY_STORE_ID, name: "main", kind }],
    namespaces: [],
    extensions: [],
    enums: [],
    domains: [],
    sequences: [],
    tables: [],
    relations: [],
    sources: [],
    review: { assumptions: [], decisions: [], openQuestions: [], queries: [], acceptedFindings: [] },
    layout: { placements: [], groups: [], notes: [] },
  };
}

export function emptyTable(id: Id, name: string, storeId: Id = PRIMARY_STORE_ID): Table {
  return { id, storeId, name, columns: [], uniques: [], checks: [], exclusions: [], indexes: [] };
}

export function primaryStore(design: Design): Store {
  return design.stores[0] ?? { id: PRIMARY_STORE_ID, name: "main", kind: "postgresql" };
}
