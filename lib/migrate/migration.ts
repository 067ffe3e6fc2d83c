// A planned migration is plain data: it is stored with a release and sent to the browser as it is.
import type { DialectId } from "@/lib/schema/kinds";
import type { Id } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";

/** FAIL blocks until someone acknowledges it. WARN asks for care. INFO only tells. */
export type HazardLevel = "FAIL" | "WARN" | "INFO";

export interface Hazard {
  /** The kind of hazard, such as `drop-column`. */
  code: string;
  level: HazardLevel;
  reason: string;
  /** How to make the same change safely. */
  safeForm: string;
  /** The step loses data, or may fail on existing rows. */
  risksRows: boolean;
  /** A query to run before the migration, which tells whether a database is affected. */
  probe?: string;
}

export interface MigrationStep {
  /** Unique among a migration's steps in one direction, and the same whenever the same change is planned. */
  id: string;
  /** The object that it changes, by which a step up finds its steps down. */
  objectId: Id;
  /** In a step that changes a whole table at once: the columns whose existing rows can be given an expression. */
  columnIds?: Id[];
  /** In plain words: one sentence for each change. */
  summary: string;
  /** Each statement has its terminator. */
  statements: string[];
  hazards: Hazard[];
  /** Clears away what a failed attempt leaves behind. It does no harm before the first. */
  beforeRetry?: string;
}

/** One transaction or, where `begin` is empty, statements that must run outside of any. */
export interface MigrationScript {
  begin: string[];
  steps: MigrationStep[];
  commit: string[];
  /** The tables whose rows it changes or destroys, and a shell command that saves them. */
  backup?: { tables: string[]; command: string };
}

/** Phases run in order, each committed before the next. Their downs run in the opposite order. */
export interface Phase {
  /** Tells its files from those of the other phases. Absent in the main phase. */
  label?: string;
  /** What has to happen between the phase before and this one, such as a deploy. Absent when nothing does. */
  gate?: { up: string; down: string };
  up: MigrationScript;
  down: MigrationScript;
}

export interface Migration {
  dialect: DialectId;
  /** Its phases are planned to keep the tables in use. */
  online?: true;
  /** Empty when the database does not change. */
  phases: Phase[];
  /** What changed in stores of another engine, which these phases do not reach. */
  notices: Notice[];
}

/** The engines that online phases are planned for. */
export const ONLINE_DIALECTS: readonly DialectId[] = ["postgresql", "mysql", "mariadb"];

export function stepsOf(migration: Migration, direction: "up" | "down"): MigrationStep[] {
  const phases = direction === "up" ? migration.phases : migration.phases.toReversed();
  return phases.flatMap((phase) => phase[direction].steps);
}
