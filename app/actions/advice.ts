"use server";

import type { Workload } from "@/lib/advisor/workload/workload";
import type { Outcome } from "@/lib/schema/outcome";
import { asMember, withInput } from "@/lib/server/action";
import {
  adviceRequestSchema,
  recordedQueries,
  stopAdvice,
  streamAdvice,
  type AdviceChoice,
  type AdviceEvent,
} from "@/lib/server/advice";
import { databaseUrlSchema } from "@/lib/server/drift";

/** Advice for the design's named queries. It stores nothing. */
export async function startAdvice(
  designId: string,
  choice: AdviceChoice,
): Promise<Outcome<ReadableStream<AdviceEvent>>> {
  return asMember(designId, "review", withInput(adviceRequestSchema, choice, streamAdvice));
}

export async function cancelAdvice(designId: string): Promise<Outcome<null>> {
  return asMember(designId, "review", stopAdvice);
}

export async function readRecordedQueries(designId: string, url: string): Promise<Outcome<Workload>> {
  return asMember(designId, "edit", withInput(databaseUrlSchema, url, recordedQueries));
}
