import { accountOf, describeRehearsal, type Rehearsal } from "@/lib/engines/rehearsal";
import { stepsOf, type Migration } from "@/lib/migrate/migration";
import { migrationFiles } from "@/lib/migrate/operate/guide";
import { writeBrief } from "@/lib/review/brief/brief";
import type { BriefContext } from "@/lib/review/brief/context";
import { schemaFiles } from "@/lib/review/targets";
import type { Candidate } from "./candidate";
import type { ReleaseContents } from "./contents";

export interface Circumstances {
  title: string;
  time: Date;
  /** Absent in a preview. */
  signer?: string;
  rehearsal?: Rehearsal;
  overrideReason?: string;
}

function hazardsOf(migration: Migration | undefined, signer: string | undefined): BriefContext["hazards"] {
  const hazards = (migration ? stepsOf(migration, "up") : []).flatMap((step) => step.hazards);
  const acknowledgement = signer === undefined ? "" : ` Acknowledged by ${signer}.`;
  return (["FAIL", "WARN"] as const).flatMap((level) =>
    hazards
      .filter((hazard) => hazard.level === level)
      .map(({ reason }) => ({ level, message: level === "FAIL" ? reason + acknowledgement : reason })),
  );
}

/** Writes every file of a release. A preview and the signed release differ only in their circumstances. */
export async function assemble(
  { number, design, verdicts, migration, framework, earlierPaths, ...candidate }: Candidate,
  circumstances: Circumstances,
): Promise<ReleaseContents> {
  const { title, time, signer, rehearsal, overrideReason } = circumstances;
  const schemas = await schemaFiles(design);
  const notices = [...candidate.notices, ...schemas.notices];
  // Only migrations count as existing: each release carries the lock file or the script, so that its zip stands alone.
  const layout = { name: title, time, existing: earlierPaths, rehearsal: rehearsal && accountOf(rehearsal) };
  const brief = writeBrief(design, {
    verdicts,
    notices,
    releaseNumber: number,
    signer: signer === undefined ? undefined : { who: signer, at: time.toISOString() },
    hazards: hazardsOf(migration, signer),
    rehearsal:
      rehearsal && describeRehearsal(rehearsal) + (overrideReason ? ` Released all the same: ${overrideReason}` : ""),
  });
  const files = [brief, ...schemas.files, ...(migration ? migrationFiles(migration, framework, layout) : [])];
  return { files, notices, migration, framework: framework.id, rehearsal, overrideReason };
}
