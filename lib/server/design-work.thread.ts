import { serveJob } from "@/lib/engines/threads/serve-job";
import { serializeDesign } from "@/lib/formats/design/design-file";
import type { Writer } from "@/lib/formats/format";
import { findFramework } from "@/lib/migrate/frameworks/registry";
import type { Migration } from "@/lib/migrate/migration";
import { reviewMigration } from "@/lib/migrate/operate/guide";
import { planMigration } from "@/lib/migrate/plan";
import { checkApproval, checkSigning } from "@/lib/review/approval";
import { writeBrief } from "@/lib/review/brief/brief";
import { findExportTarget, schemaFiles, writeTargets } from "@/lib/review/targets";
import { assemble, type Circumstances } from "./releases/assemble";
import type { Candidate } from "./releases/candidate";
import { withChosenTargets } from "./releases/stack-files";

function registered<Entry>(entry: Entry | undefined): Entry {
  if (!entry) throw new Error("The registry has no such entry.");
  return entry;
}

/** What `offThread` can call. A plug-in cannot cross threads, so it goes by its id. */
const WORK = {
  checkApproval,
  checkSigning,
  planMigration,
  schemaFiles: async (...[design, options]: Parameters<Writer>) =>
    withChosenTargets(design, await schemaFiles(design, options)),
  serializeDesign,
  writeBrief,
  writeTarget: (id: string, ...[design, options]: Parameters<Writer>) =>
    writeTargets(design, [registered(findExportTarget(id))], options),
  reviewMigration: (migration: Migration, frameworkId: string, options: Parameters<typeof reviewMigration>[2]) =>
    reviewMigration(migration, registered(findFramework(frameworkId)), options),
  assemble: (candidate: Omit<Candidate, "framework">, frameworkId: string, circumstances: Circumstances) =>
    assemble({ ...candidate, framework: registered(findFramework(frameworkId)) }, circumstances),
};
export type Work = typeof WORK;

export const job = serveJob(
  async ({ name, given }: { name: keyof Work; given: unknown[] }) =>
    await (WORK[name] as (...given: unknown[]) => unknown)(...given),
);
