/** How the project's own tests check what a format or a migration framework writes. */
export interface Proof {
  /** `run`: the target's own tool or engine ran it. `sql-run`: only the SQL that it holds was run. */
  level: "run" | "sql-run" | "type-checked" | "parsed";
  /** What checked it, and how: "Knex applies and reverts it on PostgreSQL". */
  how: string;
}
