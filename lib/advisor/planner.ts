import type { Id } from "@/lib/schema/model";
import type { Outcome } from "@/lib/schema/outcome";
import type { TableIndex } from "./index-fit";
import type { BoundQuery } from "./queries";

export interface Plan {
  cost: number;
  /** The indexes that it reads. */
  indexIds: Id[];
  /** One line a step. */
  text: string;
}

export interface Upkeep {
  /** Its size, at the table's size in the trial. */
  bytes: number;
  /** The write-ahead log that an inserted row causes: for this index, and for the row itself. */
  logBytes?: { index: number; row: number };
}

/** Something that says how a query would run. */
export interface Planner {
  /** What it is, for people. A planner without one only estimates, and its figures are never shown. */
  engine?: string;
  /** `costs` where they are the engine's own, and `plans` where only its choice of indexes is. */
  gives?: "costs" | "plans";
  /** Its rows are made up. */
  isTrial?: boolean;
  /** `refused` is for an index that cannot exist, and `unsupported` for one that only this planner cannot try. */
  build: (candidate: TableIndex) => Promise<"built" | "refused" | "unsupported">;
  /** With these indexes on the query's tables, as far as it can hide the others. */
  plan: (query: BoundQuery, indexes: readonly TableIndex[]) => Promise<Outcome<Plan>>;
  /** From here on, plans are for tables that have been vacuumed, where an index alone can answer a query. */
  vacuum?: () => Promise<void>;
  upkeep?: (candidate: TableIndex) => Promise<Upkeep>;
}

/** What a planner calls a candidate, which has no name of its own until it is chosen. */
export function trialName(id: Id): string {
  return `advice_${id}`;
}
