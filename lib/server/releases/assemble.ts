import { accountOf, type Rehearsal } from "@/lib/engines/rehearsal";
import { migrationFiles } from "@/lib/migrate/operate/guide";
import { writeBrief } from "@/lib/review/brief/brief";
import { schemaFiles } from "@/lib/review/targets";
import type { Candidate } from "./candidate";
import type { ReleaseContents } from "./contents";
import { risksOf } from "./risks";

export interface Circumstances {
  title: string;
  time: Date;
  /** Absent in a preview. */
  signer?: string;
  rehearsal?: Rehearsal;
  overrideReason?: string;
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
    ...risksOf({ migration, rehearsal, overrideReason }, signer),
  });
  const files = [brief, ...schemas.files, ...(migration ? migrationFiles(migration, framework, layout) : [])];
  return { files, notices, migration, framework: framework.id, rehearsal, overrideReason };
}
