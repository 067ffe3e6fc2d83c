import type { Id } from "@/lib/schema/model";
import type { Notice, Place } from "@/lib/schema/outcome";

export interface WorkloadQuery {
  id: Id;
  name: string;
  /** Nobody named it, so its name is the start of its text. */
  isUnnamed?: boolean;
  sql: string;
  calls: number;
  meanMs?: number;
  /** Where its text begins. */
  place?: Place;
}

export interface Workload {
  queries: WorkloadQuery[];
  notices: Notice[];
  /** Some queries were left out, so an index that none of these uses may still be needed. */
  isPartial?: boolean;
}

/** Statements as a file or a database gives them, before those of one shape are made one. */
export interface Recorded {
  sql: string;
  name?: string;
  calls?: number;
  totalMs?: number;
  place?: Place;
}

/** The time that it takes in all, or else how often it runs. */
export function weightOf({ calls, meanMs = 1 }: WorkloadQuery): number {
  return calls * meanMs;
}
