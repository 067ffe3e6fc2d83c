"use server";

import { z } from "zod";
import { parseValue } from "@/lib/collab/document-format";
import type { Design } from "@/lib/schema/model";
import type { Outcome } from "@/lib/schema/outcome";
import { asMember, asUser, withInput } from "@/lib/server/action";
import * as designs from "@/lib/server/designs";
import type { DesignSummary } from "@/lib/server/designs";
import { storableDesignSchema } from "@/lib/server/validation";

const nameSchema = z.string().trim().min(1, "Give the design a name.").max(200, "A name has at most 200 characters.");

export async function listDesigns(): Promise<Outcome<DesignSummary[]>> {
  return asUser(designs.list);
}

/** Fails unless the user may open the design. */
export async function describeDesign(id: string): Promise<Outcome<DesignSummary>> {
  return asMember(id, "view", designs.describe);
}

/** Gives the new design's id. A large design travels several times as fast as JSON text. */
export async function createDesign(design: Design | string): Promise<Outcome<string>> {
  return asUser(
    withInput(storableDesignSchema, typeof design === "string" ? parseValue(design) : design, designs.create),
  );
}

export async function renameDesign(id: string, name: string): Promise<Outcome<void>> {
  return asMember(id, "edit", withInput(nameSchema, name, designs.rename));
}

/** Gives the copy's id. */
export async function duplicateDesign(id: string): Promise<Outcome<string>> {
  return asMember(id, "view", designs.duplicate);
}

export async function deleteDesign(id: string): Promise<Outcome<void>> {
  return asMember(id, "manage", designs.remove);
}

export async function restoreDesign(id: string): Promise<Outcome<void>> {
  return asMember(id, "restore", designs.restore);
}
