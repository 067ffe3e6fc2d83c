"use server";

import { z } from "zod";
import type { Design } from "@/lib/schema/model";
import type { Outcome } from "@/lib/schema/outcome";
import { asMember, withInput } from "@/lib/server/action";
import * as activity from "@/lib/server/history/activity";
import type { ActivityPage } from "@/lib/server/history/activity";
import * as versions from "@/lib/server/history/versions";
import type { VersionSummary } from "@/lib/server/history/versions";
import { lineSchema } from "@/lib/server/validation";

const nameSchema = lineSchema.min(1, "Give the version a name.").max(200, "A name has at most 200 characters.");

/** The latest entries, or those before the one with this id. */
export async function listActivity(designId: string, beforeId?: number): Promise<Outcome<ActivityPage>> {
  return asMember(designId, "view", withInput(z.int32().optional(), beforeId, activity.listActivity));
}

export async function listVersions(designId: string): Promise<Outcome<VersionSummary[]>> {
  return asMember(designId, "view", versions.listVersions);
}

export async function getVersion(designId: string, versionId: number): Promise<Outcome<Design>> {
  return asMember(designId, "view", withInput(z.int32(), versionId, versions.readVersion));
}

export async function saveVersion(designId: string, name: string): Promise<Outcome<void>> {
  return asMember(designId, "edit", withInput(nameSchema, name, versions.saveVersion));
}

export async function restoreVersion(designId: string, versionId: number): Promise<Outcome<void>> {
  return asMember(designId, "edit", withInput(z.int32(), versionId, versions.restoreVersion));
}
