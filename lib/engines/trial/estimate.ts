import type { StepEffect } from "../rehearsal";

/** Round figures for narrow rows on a small server. They give the order of magnitude, and no more. */
const ROWS_PER_SECOND = { scanned: 1_000_000, rewritten: 300_000, updated: 50_000 };

export function estimateOf(work: StepEffect["work"], expectedRows: number | undefined): StepEffect["estimate"] {
  if (work === "none" || !expectedRows) return undefined;
  return { rows: expectedRows, seconds: expectedRows / ROWS_PER_SECOND[work] };
}
