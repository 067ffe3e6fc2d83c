import { z } from "zod";
import type { Drift } from "@/lib/engines/live/drift/drift";
import type { Outcome } from "@/lib/schema/outcome";
import type { DesignCaller } from "./action";
import { readRelease, releasedDesign } from "./releases/stored";

export const databaseUrlSchema = z
  .string()
  .trim()
  .min(1, "Enter the database's URL.")
  .max(8000, "This URL is too long.");

export const driftRequestSchema = z.object({
  url: databaseUrlSchema,
  /** Without one: the design as it stands. */
  release: z.int().optional(),
});
export type DriftRequest = z.infer<typeof driftRequestSchema>;

export async function compare(caller: DesignCaller, { url, release }: DriftRequest): Promise<Outcome<Drift>> {
  const stored = release === undefined ? undefined : await readRelease(caller, release);
  if (stored?.ok === false) return stored;
  const design = await (stored ? releasedDesign(caller, stored.value.number) : caller.documents.read(caller.designId));
  return design.ok ? caller.databases.drift(design.value, url, caller.jobs.of(caller.user.id)) : design;
}
