import { z } from "zod";
import { writeBrief } from "@/lib/review/brief/brief";
import { exportTargets, findExportTarget, schemaFiles } from "@/lib/review/targets";
import { succeed, type Outcome, type Writing } from "@/lib/schema/outcome";
import type { DesignCaller } from "../action";
import { currentVerdicts } from "../review";

export const draftRequestSchema = z.object({
  /** Without one: the brief and the schema files, as a release would have them. */
  target: z.enum(exportTargets.map(({ id }) => id)).optional(),
  prismaVersion: z.literal([6, 7]).optional(),
});
export type DraftRequest = z.infer<typeof draftRequestSchema>;

/** The design's files as it stands, approved or not. */
export async function writeDraft(
  caller: DesignCaller,
  { target = "", ...options }: DraftRequest,
): Promise<Outcome<Writing>> {
  const design = await caller.documents.read(caller.designId);
  if (!design.ok) return design;
  // The brief is written here and not by its target, which does not know the approvals.
  const writer = target === "brief" ? undefined : findExportTarget(target);
  if (writer) return succeed(await writer.write(design.value, options));

  const { files, notices } = await schemaFiles(design.value, options);
  const brief = writeBrief(design.value, { verdicts: await currentVerdicts(caller), notices });
  return succeed(target === "brief" ? { files: [brief], notices: [] } : { files: [brief, ...files], notices });
}
