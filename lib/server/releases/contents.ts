// What a release holds. It is stored as JSON, so its shape may only gain optional properties.
import type { Rehearsal } from "@/lib/engines/rehearsal";
import type { Operation } from "@/lib/migrate/frameworks/framework";
import { type Migration, type MigrationStep, stepsOf } from "@/lib/migrate/migration";
import type { MigrationFolder } from "@/lib/schema/model";
import type { Notice, TextFile } from "@/lib/schema/outcome";

export const DEFAULT_FRAMEWORK = "prisma";

/** A hazard that blocks the release until the signer accepts it. */
export interface Risk {
  stepId: string;
  code: string;
  reason: string;
}

export interface ReleaseContents {
  /** The brief comes first. */
  files: TextFile[];
  notices: Notice[];
  /** Absent when the database does not change, or its engine has no migrations. */
  migration?: Migration;
  /** The id of the layout of the migration's files. Absent for `DEFAULT_FRAMEWORK`. */
  framework?: string;
  /** The commands that run the migration's files. */
  operation?: Operation;
  /** The migrations' folder with this one in it, and the fingerprint of that folder as the design had it. */
  destination?: { folder: MigrationFolder; reading: string };
  rehearsal?: Rehearsal;
  /** The risks that the signer accepted. Absent in a preview, and in a release that records none. */
  acknowledged?: Risk[];
  /** Why it was released though its rehearsal failed. */
  overrideReason?: string;
}

export function needsAcknowledging({ hazards }: MigrationStep): boolean {
  return hazards.some(({ level }) => level === "FAIL");
}

/** Holds the hazard's own words, so that accepting one never accepts another that takes its place in a new plan. */
export function riskId({ stepId, reason }: Pick<Risk, "stepId" | "reason">): string {
  return `${stepId}\n${reason}`;
}

/** Each FAIL of the way up. */
export function risksOf(migration: Migration | undefined): Risk[] {
  return (migration ? stepsOf(migration, "up") : [])
    .filter(needsAcknowledging)
    .flatMap(({ id, hazards }) =>
      hazards.filter(({ level }) => level === "FAIL").map(({ code, reason }) => ({ stepId: id, code, reason })),
    );
}

export function defaultTitle(number: number): string {
  return number === 1 ? "Initial schema" : `Release ${number}`;
}
