"use server";

import { z } from "zod";
import type { Rehearsal, RehearsalProgress } from "@/lib/engines/rehearsal";
import type { RollbackPlan } from "@/lib/migrate/operate/rollback";
import type { Outcome, Writing } from "@/lib/schema/outcome";
import { asMember, withInput } from "@/lib/server/action";
import { releaseRequestSchema, type ReleaseRequest } from "@/lib/server/releases/candidate";
import type { ReleaseContents } from "@/lib/server/releases/contents";
import { draftRequestSchema, writeDraft, type DraftRequest } from "@/lib/server/releases/draft";
import { rollbackTo } from "@/lib/server/releases/rollback";
import {
  preview,
  rehearse,
  sign,
  signingRequestSchema,
  type SigningRequest,
  watch,
} from "@/lib/server/releases/signing";
import { readRelease, type Release } from "@/lib/server/releases/stored";

export async function exportDraft(designId: string, request: DraftRequest): Promise<Outcome<Writing>> {
  return asMember(designId, "view", withInput(draftRequestSchema, request, writeDraft));
}

export async function previewRelease(designId: string, request: ReleaseRequest): Promise<Outcome<ReleaseContents>> {
  return asMember(designId, "view", withInput(releaseRequestSchema, request, preview));
}

export async function rehearseRelease(designId: string, request: ReleaseRequest): Promise<Outcome<Rehearsal>> {
  return asMember(designId, "review", withInput(releaseRequestSchema, request, rehearse));
}

export async function watchRehearsal(
  designId: string,
  request: ReleaseRequest,
): Promise<Outcome<ReadableStream<RehearsalProgress>>> {
  return asMember(designId, "review", withInput(releaseRequestSchema, request, watch));
}

/** Gives the release's number. */
export async function signRelease(designId: string, request: SigningRequest): Promise<Outcome<number>> {
  return asMember(designId, "review", withInput(signingRequestSchema, request, sign));
}

export async function getRelease(designId: string, number: number): Promise<Outcome<Release>> {
  return asMember(designId, "view", withInput(z.int(), number, readRelease));
}

/** The way back to release `number` from the latest. */
export async function planRollback(designId: string, number: number): Promise<Outcome<RollbackPlan>> {
  return asMember(designId, "view", withInput(z.int(), number, rollbackTo));
}
