"use server";

import type { Outcome } from "@/lib/schema/outcome";
import { asMember, withInput } from "@/lib/server/action";
import * as comments from "@/lib/server/comments";
import type { NewThread, Reply, Resolution, Thread } from "@/lib/server/comments";

export async function listThreads(designId: string): Promise<Outcome<Thread[]>> {
  return asMember(designId, "view", comments.listThreads);
}

export async function startThread(designId: string, thread: NewThread): Promise<Outcome<void>> {
  return asMember(designId, "review", withInput(comments.newThreadSchema, thread, comments.startThread));
}

export async function replyToThread(designId: string, reply: Reply): Promise<Outcome<void>> {
  return asMember(designId, "review", withInput(comments.replySchema, reply, comments.reply));
}

export async function resolveThread(designId: string, resolution: Resolution): Promise<Outcome<void>> {
  return asMember(designId, "review", withInput(comments.resolutionSchema, resolution, comments.resolve));
}
