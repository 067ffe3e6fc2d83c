import { accountOf, type Rehearsal } from "@/lib/engines/rehearsal";
import { writeMigration } from "@/lib/migrate/operate/guide";
import { continuing, withWritten } from "@/lib/migrate/stack/continue";
import { writeBrief } from "@/lib/review/brief/brief";
import { schemaFiles } from "@/lib/review/targets";
import type { Candidate } from "./candidate";
import type { ReleaseContents } from "./contents";
import { risksOf } from "./risks";
import { replacements, withChosenTargets } from "./stack-files";

export interface Circumstances {
  title: string;
  time: Date;
  /** Absent in a preview. */
  signer?: string;
  rehearsal?: Rehearsal;
  overrideReason?: string;
}

type MigrationPart = Pick<ReleaseContents, "files" | "notices" | "operation" | "destination">;

function migrationPart(
  { base, design, migration, framework, destination }: Candidate,
  { title, time, rehearsal }: Circumstances,
): MigrationPart {
  if (!migration || !destination) return { files: [], notices: [] };
  const { folder, reading } = destination;
  const options = { ...continuing(folder), name: title, time, designs: { before: base, after: design } };
  const { files, operation } = writeMigration(migration, framework, {
    ...options,
    rehearsal: rehearsal && accountOf(rehearsal),
  });
  const remarks = (framework.review?.(migration, options) ?? []).map((notice) => ({
    ...notice,
    message: `${framework.label}: ${notice.message}`,
  }));
  return {
    files,
    notices: [...destination.notices, ...remarks],
    operation,
    destination: { folder: withWritten(folder, framework, files, [...operation.ups, ...operation.downs]), reading },
  };
}

/** Writes every file of a release. A preview and the signed release differ only in their circumstances. */
export async function assemble(candidate: Candidate, circumstances: Circumstances): Promise<ReleaseContents> {
  const { number, design, verdicts, migration, framework, destination } = candidate;
  const { time, signer, rehearsal, overrideReason } = circumstances;
  const schemas = await withChosenTargets(design, await schemaFiles(design));
  const part = migrationPart(candidate, circumstances);
  const existing = [
    ...(design.stack?.occupied ?? []),
    ...((destination && continuing(destination.folder).existing) ?? []),
  ];
  const notices = [...candidate.notices, ...part.notices, ...schemas.notices];
  const brief = writeBrief(design, {
    verdicts,
    notices,
    releaseNumber: number,
    signer: signer === undefined ? undefined : { who: signer, at: time.toISOString() },
    ...risksOf({ migration, rehearsal, overrideReason }, signer),
  });
  const files = [brief, ...schemas.files, ...part.files];
  notices.unshift(...replacements(files, existing));
  return { ...part, files, notices, migration, framework: framework.id, rehearsal, overrideReason };
}
