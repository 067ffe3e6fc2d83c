// A rehearsal's result is plain data: it is stored with a release and sent to the browser as it is.
import type { Migration } from "@/lib/migrate/migration";
import type { RehearsalAccount } from "@/lib/migrate/operate/guide";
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

/** What the page hears while it waits. The result comes last. */
export type RehearsalProgress = { stage: RehearsalStage } | { result: Rehearsal };

export interface RehearsalFailure {
  stage: RehearsalStage;
  /** The engine's own words, or how its catalog differs from the one that was expected. */
  message: string;
  /** Absent when no single step is at fault. */
  step?: { id: string; summary: string; statement: string };
}

/** The generated rows that the migration ran over. */
export interface RehearsedRows {
  tables: number;
  rows: number;
  /** The tables that should have had some, and why they had none. */
  empty: { table: string; reason: string }[];
  /** The steps where the rows met a reported hazard, and the tables that were emptied to go on. */
  tripped: { summary: string; message: string; emptied: string[] }[];
}

/** What a step up did to a table that was there before the migration. */
export interface StepEffect {
  stepId: string;
  table: string;
  /** The strongest that it holds on the table. Absent where that cannot be seen, as outside a transaction. */
  lock?: string;
  blocks?: "nothing" | "writes" | "reads and writes";
  work: "none" | "scanned" | "updated" | "rewritten";
  /** Worked out from the table's expected rows, and not measured. */
  estimate?: { rows: number; seconds: number };
}

export interface RehearsalRun {
  /** `PostgreSQL 19.0 (PGlite)` */
  engine: string;
  durations: { stage: RehearsalStage; ms: number }[];
  /** What the design only refers to, and the rehearsal made up: `table auth.users`, `role anon`. */
  standIns: string[];
  rows?: RehearsedRows;
  effects?: StepEffect[];
}

export type Rehearsal =
  | ({ status: "passed" } & RehearsalRun)
  | ({ status: "failed"; failure: RehearsalFailure } & RehearsalRun)
  | { status: "not-rehearsed"; reason: string };

const SHOWN_GAPS = 5;

function describeGaps({ empty, tripped }: RehearsedRows): string {
  const gaps = [
    ...tripped.map(
      ({ summary, message, emptied }) =>
        ` The rows met a hazard at "${summary}" (${message}), so it went on without those of ${emptied.join(", ")}.`,
    ),
    ...empty.map(({ table, reason }) => ` Table ${table} was left empty: ${reason}.`),
  ];
  const more = gaps.length - SHOWN_GAPS;
  return gaps.slice(0, SHOWN_GAPS).join("") + (more > 0 ? ` And ${more} more like these.` : "");
}

function roughly(seconds: number): string {
  if (seconds < 1) return "under a second";
  const [amount, unit] = seconds < 90 ? [seconds, "s"] : seconds < 5400 ? [seconds / 60, "min"] : [seconds / 3600, "h"];
  return `about ${Number(amount.toPrecision(amount < 10 ? 1 : 2))} ${unit}`;
}

function describeEffect({ table, lock, blocks, work, estimate }: StepEffect): string {
  const doing = { none: "Reads no rows of", scanned: "Scans", updated: "Updates the rows of", rewritten: "Rewrites" }[
    work
  ];
  const locking = lock ? `, under ${lock}, which blocks ${blocks === "nothing" ? "no reads or writes" : blocks}` : "";
  const guess = estimate
    ? ` Estimate: ${roughly(estimate.seconds)} for ${estimate.rows.toLocaleString("en")} rows.`
    : "";
  return `${doing} ${table}${locking}.${guess}`;
}

/** The result in a few plain sentences. */
export function describeRehearsal(rehearsal: Rehearsal): string {
  if (rehearsal.status === "not-rehearsed") return `Not rehearsed: ${rehearsal.reason}`;
  const standIns = rehearsal.standIns.length > 0 ? ` Stand-ins were made for ${rehearsal.standIns.join(", ")}.` : "";
  if (rehearsal.status === "passed") {
    const { rows } = rehearsal;
    const [filling, kept] = rows?.rows
      ? [`${rows.rows} generated ${rows.rows === 1 ? "row" : "rows"}`, " and keep the values that should stay"]
      : ["empty tables", ""];
    const verdict = `up, down and up again each reach the right schema${kept}`;
    return `Rehearsed on ${rehearsal.engine} with ${filling}: ${verdict}.${rows ? describeGaps(rows) : ""}${standIns}`;
  }
  const { stage, step, message } = rehearsal.failure;
  const place = `${STAGE_LABELS[stage].toLowerCase()}${step ? `, at "${step.summary}"` : ""}`;
  return `The rehearsal on ${rehearsal.engine} failed while ${place}: ${message}${standIns}`;
}

export function accountOf(rehearsal: Rehearsal): RehearsalAccount {
  const effects = rehearsal.status === "not-rehearsed" ? [] : (rehearsal.effects ?? []);
  return {
    verdict: describeRehearsal(rehearsal),
    effects: new Map(effects.map((effect) => [effect.stepId, describeEffect(effect)])),
  };
}
