import { describeRehearsal, type Rehearsal } from "@/lib/engines/rehearsal";
import { prismaFramework } from "@/lib/migrate/frameworks/prisma";
import { stepsOf, type Migration } from "@/lib/migrate/migration";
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
  /** The previous release's files, which the new migration must sort after. */
  earlierPaths?: readonly string[];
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
  { number, design, verdicts, migration, ...candidate }: Candidate,
  circumstances: Circumstances,
): Promise<ReleaseContents> {
  const { title, time, signer, rehearsal, overrideReason, earlierPaths = [] } = circumstances;
  const schemas = await schemaFiles(design);
  const notices = [...candidate.notices, ...schemas.notices];
  // Each release carries the lock file, so that its zip stands alone.
  const existing = earlierPaths.filter((path) => path.endsWith(".sql"));
  const brief = writeBrief(design, {
    verdicts,
    notices,
    releaseNumber: number,
    signer: signer === undefined ? undefined : { who: signer, at: time.toISOString() },
    hazards: hazardsOf(migration, signer),
    rehearsal:
      rehearsal && describeRehearsal(rehearsal) + (overrideReason ? ` Released all the same: ${overrideReason}` : ""),
  });
  const files = [
    brief,
    ...schemas.files,
    ...(migration ? prismaFramework.write(migration, { name: title, time, existing }) : []),
  ];
  return { files, notices, migration, rehearsal, overrideReason };
}
