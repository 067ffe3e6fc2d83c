import type { Catalog } from "../postgresql/catalog";
import type { StepEffect } from "../rehearsal";

export interface Complaint {
  message: string;
  /** The values in the rows are at fault, and not the SQL. */
  isAboutRows: boolean;
}

/** What a statement did to the table that it works on. */
export type Work = Pick<StepEffect, "lock" | "blocks" | "work">;

/** A throwaway database on an engine whose migrations come in batches. Any error but a complaint is thrown. */
export interface TrialDatabase {
  /** `SQLite 3.50.4 (WebAssembly)` */
  engine: string;
  /** Matches the complaints about what a production server may well have, and this one has not. */
  lacks: RegExp;
  /** Runs a schema file in the database, made anew. */
  build: (script: string) => Promise<Complaint | undefined>;
  run: (statement: string) => Promise<Complaint | Work>;
  /** Runs the statement, which may leave rows without their parents. */
  runUnchecked: (statement: string) => Promise<unknown>;
  /** Each value as text. Nothing when the engine refuses the query. */
  select: (query: string) => Promise<(string | null)[][] | undefined>;
  catalog: () => Promise<Catalog>;
  /** Takes back what a failed script has done. Absent where each statement commits by itself. */
  rollBack?: () => void;
}

export const isComplaint = (answer: Complaint | Work): answer is Complaint => "message" in answer;
