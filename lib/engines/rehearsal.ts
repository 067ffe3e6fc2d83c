// A rehearsal's result is plain data: it is stored with a release and sent to the browser as it is.
import type { Migration } from "@/lib/migrate/migration";
import type { Design } from "@/lib/schema/model";

export interface RehearsalRequest {
  before: Design;
  after: Design;
  migration: Migration;
}

/** In the order that they run. */
export type RehearsalStage = "start" | "build-new" | "build-old" | "up" | "down" | "up-again";

export const STAGE_LABELS: Record<RehearsalStage, string> = {
  start: "Starting the engine",
  "build-new": "Building the new schema from scratch",
  "build-old": "Building the old schema",
  up: "Running up",
  down: "Running down",
  "up-again": "Running up again",
};

export interface RehearsalFailure {
  stage: RehearsalStage;
  /** The engine's own words, or how its catalog differs from the one that was expected. */
  message: string;
  /** Absent when no single step is at fault. */
  step?: { id: string; summary: string; statement: string };
}

export interface RehearsalRun {
  /** `PostgreSQL 19.0 (PGlite)` */
  engine: string;
  durations: { stage: RehearsalStage; ms: number }[];
  /** What the design only refers to, and the rehearsal made up: `table auth.users`, `role anon`. */
  standIns: string[];
}

export type Rehearsal =
  | ({ status: "passed" } & RehearsalRun)
  | ({ status: "failed"; failure: RehearsalFailure } & RehearsalRun)
  | { status: "not-rehearsed"; reason: string };

/** What the rehearsal's thread tells its host. */
export type ThreadMessage = { stage: RehearsalStage } | { result: Rehearsal };

/** The result in a few plain sentences. */
export function describeRehearsal(rehearsal: Rehearsal): string {
  if (rehearsal.status === "not-rehearsed") return `Not rehearsed: ${rehearsal.reason}`;
  const standIns = rehearsal.standIns.length > 0 ? ` Stand-ins were made for ${rehearsal.standIns.join(", ")}.` : "";
  if (rehearsal.status === "passed") {
    return `Rehearsed on ${rehearsal.engine} with empty tables: up, down and up again each reach the right schema.${standIns}`;
  }
  const { stage, step, message } = rehearsal.failure;
  const place = `${STAGE_LABELS[stage].toLowerCase()}${step ? `, at "${step.summary}"` : ""}`;
  return `The rehearsal on ${rehearsal.engine} failed while ${place}: ${message}${standIns}`;
}
