/** How the project's own tests check what a format or a migration framework writes. */
export interface Proof {
  /** `run`: the target's own tool or engine ran it. `sql-run`: only the SQL that it holds was run. */
  level: "run" | "sql-run" | "type-checked" | "parsed";
  /** What checked it, and how: "Knex applies and reverts it on PostgreSQL". */
  how: string;
}

export const PROOF_LABELS: Record<Proof["level"], { short: string; long: string }> = {
  run: { short: "run", long: "Run by the real tool" },
  "sql-run": { short: "SQL run", long: "Only its SQL is run" },
  "type-checked": { short: "types", long: "Type-checked" },
  parsed: { short: "parsed", long: "Only parsed" },
};
