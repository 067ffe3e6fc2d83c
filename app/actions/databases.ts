"use server";

import type { Drift } from "@/lib/engines/live/drift/drift";
import type { Import } from "@/lib/formats/import";
import type { Outcome } from "@/lib/schema/outcome";
import { asMember, asUser, withInput } from "@/lib/server/action";
import { refusalToCreate } from "@/lib/server/designs";
import { compare, databaseUrlSchema, driftRequestSchema, type DriftRequest } from "@/lib/server/drift";

/** Stores nothing. */
export async function readDatabase(url: string): Promise<Outcome<Import>> {
  return asUser(
    withInput(
      databaseUrlSchema,
      url,
      async (caller, valid) => refusalToCreate(caller) ?? caller.databases.read(valid, caller.jobs.of(caller.user.id)),
    ),
  );
}

export async function findDrift(designId: string, request: DriftRequest): Promise<Outcome<Drift>> {
  return asMember(designId, "review", withInput(driftRequestSchema, request, compare));
}
