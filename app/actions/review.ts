"use server";

import { z } from "zod";
import type { Item } from "@/lib/review/items";
import type { Outcome } from "@/lib/schema/outcome";
import { asMember, asUser, withInput } from "@/lib/server/action";
import * as review from "@/lib/server/review";
import type { ReviewRecord, VerdictInput } from "@/lib/server/review";
import { waitingReviews, type WaitingReview } from "@/lib/server/waiting";

export async function getReview(designId: string): Promise<Outcome<ReviewRecord>> {
  return asMember(designId, "view", review.reviewRecord);
}

export async function giveVerdict(designId: string, request: VerdictInput): Promise<Outcome<ReviewRecord>> {
  return asMember(designId, "review", withInput(review.verdictRequestSchema, request, review.recordVerdict));
}

export async function getApprovedContent(
  designId: string,
  verdictIds: number[],
): Promise<Outcome<Record<number, Item[]>>> {
  return asMember(designId, "view", withInput(z.array(z.int32()), verdictIds, review.verdictContents));
}

export async function listWaitingReviews(): Promise<Outcome<WaitingReview[]>> {
  return asUser(waitingReviews);
}
