import { z } from "zod";
import { findTarget } from "@/lib/collab/targets";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { DesignCaller } from "./action";
import { logActivity } from "./history/activity";
import { lineSchema, textSchema } from "./validation";

export interface Comment {
  id: number;
  userId: string;
  who: string;
  text: string;
  /** ISO 8601, in UTC. */
  at: string;
}

export interface Thread {
  id: number;
  targetId: string;
  /** The target's name when the thread began. While it exists, the design has its current one. */
  targetName: string;
  resolvedBy: string | null;
  comments: Comment[];
}

const text = textSchema.min(1, "Write a comment first.").max(10_000, "A comment has at most 10,000 characters.");

export const newThreadSchema = z.object({ targetId: lineSchema, text });
export const replySchema = z.object({ threadId: z.int32(), text });
export const resolutionSchema = z.object({ threadId: z.int32(), resolved: z.boolean() });
export type NewThread = z.infer<typeof newThreadSchema>;
export type Reply = z.infer<typeof replySchema>;
export type Resolution = z.infer<typeof resolutionSchema>;

/** The latest thread first, and in each the earliest comment. */
export async function listThreads({ db, designId }: DesignCaller): Promise<Outcome<Thread[]>> {
  const rows = await db.thread.findMany({
    where: { designId },
    omit: { designId: true },
    include: { comments: { include: { user: { select: { name: true } } }, orderBy: { id: "asc" } } },
    orderBy: { id: "desc" },
  });
  return succeed(
    rows.map(({ comments, ...thread }) => ({
      ...thread,
      comments: comments.map(({ id, userId, user, text, createdAt }) => ({
        id,
        userId,
        who: user.name,
        text,
        at: createdAt.toISOString(),
      })),
    })),
  );
}

async function announce(caller: DesignCaller, deed: string): Promise<Outcome<void>> {
  await logActivity(caller, deed);
  caller.documents.announceRevision(caller.designId);
  return succeed(undefined);
}

export async function startThread(caller: DesignCaller, { targetId, text }: NewThread): Promise<Outcome<void>> {
  const { db, documents, designId, user } = caller;
  const design = await documents.read(designId);
  if (!design.ok) return design;
  const targetName = findTarget(design.value, targetId)?.name.replaceAll("\0", "");
  if (targetName === undefined)
    return fail({ message: "What you are commenting on has been removed from the design." });
  await db.thread.create({ data: { designId, targetId, targetName, comments: { create: { userId: user.id, text } } } });
  return announce(caller, `commented on ${targetName}`);
}

async function changeThread(
  caller: DesignCaller,
  id: number,
  deed: string,
  data: { resolvedBy: string | null; comments?: { create: { userId: string; text: string } } },
): Promise<Outcome<void>> {
  const { db, designId } = caller;
  const thread = await db.thread.findFirst({ where: { id, designId } });
  if (!thread) return fail({ message: "This design has no such thread." });
  await db.thread.update({ where: { id }, data });
  return announce(caller, `${deed} a thread on ${thread.targetName}`);
}

/** A reply opens a resolved thread again. */
export function reply(caller: DesignCaller, { threadId, text }: Reply): Promise<Outcome<void>> {
  return changeThread(caller, threadId, "replied to", {
    resolvedBy: null,
    comments: { create: { userId: caller.user.id, text } },
  });
}

export function resolve(caller: DesignCaller, { threadId, resolved }: Resolution): Promise<Outcome<void>> {
  return changeThread(caller, threadId, resolved ? "resolved" : "reopened", {
    resolvedBy: resolved ? caller.user.name : null,
  });
}
