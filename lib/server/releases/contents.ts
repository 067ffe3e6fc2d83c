// What a release holds. It is stored as JSON, so its shape may only gain optional properties.
import type { Rehearsal } from "@/lib/engines/rehearsal";
import type { Migration, MigrationStep } from "@/lib/migrate/migration";
import type { Notice, TextFile } from "@/lib/schema/outcome";

export const DEFAULT_FRAMEWORK = "prisma";

export interface ReleaseContents {
  /** The brief comes first. */
  files: TextFile[];
  notices: Notice[];
  /** Absent when the database does not change, or its engine has no migrations. */
  migration?: Migration;
  /** The id of the layout of the migration's files. Absent for `DEFAULT_FRAMEWORK`. */
  framework?: string;
  rehearsal?: Rehearsal;
  /** Why it was released though its rehearsal failed. */
  overrideReason?: string;
}

export function needsAcknowledging({ hazards }: MigrationStep): boolean {
  return hazards.some(({ level }) => level === "FAIL");
}

export function defaultTitle(number: number): string {
  return number === 1 ? "Initial schema" : `Release ${number}`;
}
