import type { PGlite } from "@electric-sql/pglite";
import type { StepEffect } from "../rehearsal";
import { estimateOf } from "../trial/estimate";

/** From the weakest to the strongest. */
const LOCKS: [mode: string, blocks: StepEffect["blocks"]][] = [
  ["ACCESS SHARE", "nothing"],
  ["ROW SHARE", "nothing"],
  ["ROW EXCLUSIVE", "nothing"],
  ["SHARE UPDATE EXCLUSIVE", "nothing"],
  ["SHARE", "writes"],
  ["SHARE ROW EXCLUSIVE", "writes"],
  ["EXCLUSIVE", "writes"],
  ["ACCESS EXCLUSIVE", "reads and writes"],
];

export interface TableState {
  file: number | null;
  scans: number;
  updates: number;
  locks: string[];
}

/** The engine moves its counts from the transaction to the totals when it likes, so both are added up. */
export async function readTableState(engine: PGlite, oid: number): Promise<TableState | undefined> {
  const { rows } = await engine.query<TableState>(
    `SELECT pg_stat_clear_snapshot(), pg_relation_filenode($1::oid) AS file,
       (pg_stat_get_numscans($1) + pg_stat_get_xact_numscans($1))::int AS scans,
       (pg_stat_get_tuples_updated($1) + pg_stat_get_xact_tuples_updated($1))::int AS updates,
       ARRAY(SELECT mode FROM pg_locks WHERE relation = $1) AS locks`,
    [oid],
  );
  return rows[0];
}

function workBetween(before: TableState, after: TableState): StepEffect["work"] {
  if (after.file === null) return "none";
  if (after.file !== before.file) return "rewritten";
  return after.updates > before.updates ? "updated" : after.scans > before.scans ? "scanned" : "none";
}

/** A statement outside a transaction has let go of its locks before anyone can look. */
export function effectBetween(
  before: TableState,
  after: TableState,
  expectedRows: number | undefined,
): Omit<StepEffect, "stepId" | "table"> {
  const held = new Set(after.locks.map((mode) => mode.toUpperCase()));
  const [lock, blocks] = LOCKS.findLast(([mode]) => held.has(`${mode.replaceAll(" ", "")}LOCK`)) ?? [];
  const work = workBetween(before, after);
  return { lock, blocks, work, estimate: estimateOf(work, expectedRows) };
}
