import { z } from "zod";
import { SEED_LIMITS } from "@/lib/formats/seed/limits";
import { exportTargets, findExportTarget } from "@/lib/review/targets";
import { LIMITS } from "@/lib/schema/kinds";
import { idSchema } from "@/lib/schema/model/common";
import { fail, succeed, type Outcome, type Writing } from "@/lib/schema/outcome";
import { onlyStores } from "@/lib/schema/stores";
import type { DesignCaller } from "../action";
import { offThread } from "../off-thread";
import { currentVerdicts } from "../review";
import { releasedFeature } from "./feature";

export const draftRequestSchema = z.object({
  /** Without one: the brief and the schema files, as a release would have them. */
  target: z.enum(exportTargets.map(({ id }) => id)).optional(),
  /** Limits the brief to these tables. */
  feature: z
    .object({ name: z.string().trim().min(1).max(200), tableIds: z.array(idSchema).min(1).max(LIMITS.tables) })
    .optional(),
  /** With a feature: its part of this release's brief, and not of the design as it stands. */
  release: z.int().optional(),
  /** Ends the brief with the SQL. */
  withDdl: z.boolean().optional(),
  prismaVersion: z.literal([6, 7]).optional(),
  /** Limits the files to these stores. */
  storeIds: z.array(idSchema).min(1).max(LIMITS.tables).optional(),
  seed: z.int().min(0).max(SEED_LIMITS.seed).optional(),
  rows: z.int().min(1).max(SEED_LIMITS.rowsOnScreen).optional(),
});
export type DraftRequest = z.infer<typeof draftRequestSchema>;

/** The design's files as it stands, approved or not. */
export async function writeDraft(
  caller: DesignCaller,
  { target = "", feature, release, withDdl, storeIds, ...options }: DraftRequest,
): Promise<Outcome<Writing>> {
  if (feature && release !== undefined) return releasedFeature(caller, release, feature);
  const whole = await caller.documents.read(caller.designId);
  if (!whole.ok) return whole;
  const stores = whole.value.stores.filter(({ id }) => storeIds?.includes(id) ?? true);
  if (stores.length === 0) return fail({ message: "The design no longer has any of the chosen stores." });
  const design = onlyStores(whole.value, stores);
  // The brief is written here and not by its target, which does not know the approvals.
  const writer = target === "brief" ? undefined : findExportTarget(target);
  if (writer) return offThread(caller, "writeTarget", writer.id, design, options);

  const { files, notices } = await offThread(caller, "schemaFiles", design, options);
  const draftDdl = withDdl ? files.find(({ path }) => path.endsWith(".sql"))?.text : undefined;
  const brief = await offThread(caller, "writeBrief", design, {
    verdicts: await currentVerdicts(caller),
    notices,
    feature,
    draftDdl,
  });
  return succeed(target === "brief" ? { files: [brief], notices: [] } : { files: [brief, ...files], notices });
}
