import { succeed, type Outcome } from "@/lib/schema/outcome";
import type { DesignCaller } from "../action";
import type { Database } from "../storage/storage";
import { addTouches, type Touch } from "./edits";

const PAGE = 50;
/** One person's edits within this time are one line, unless something other than an edit comes between them. */
const RUN_MS = 10 * 60_000;
const MOST_TOUCHES = 100;

/** Words that follow the person's name, or a run of edits. This is a stored format. */
export type ActivityEvent = { text: string } | { touches: Touch[]; more?: boolean };

export interface ActivityEntry {
  id: number;
  userId: string;
  who: string;
  /** ISO 8601, in UTC. */
  at: string;
  event: ActivityEvent;
}

export interface ActivityPage {
  /** The latest first. */
  entries: ActivityEntry[];
  hasOlder: boolean;
}

export async function logActivity(
  { db, documents, designId, user }: Pick<DesignCaller, "db" | "documents" | "designId" | "user">,
  text: string,
): Promise<void> {
  // The edits that came before it go first.
  await documents.settle();
  await db.activity.create({ data: { designId, userId: user.id, event: JSON.stringify({ text }) } });
}

/** Enters each user's touches, in one transaction. */
export async function logEdits(db: Database, designId: string, byUser: Map<string, Map<string, Touch>>): Promise<void> {
  const recent = await db.activity.findMany({
    where: { designId, createdAt: { gt: new Date(Date.now() - RUN_MS) } },
    orderBy: { id: "desc" },
  });
  const runs = new Map<string, { id: number; touches: Touch[]; more?: boolean }>();
  for (const { id, userId, event } of recent) {
    const parsed = JSON.parse(event) as ActivityEvent;
    if ("text" in parsed) break;
    if (!runs.has(userId)) runs.set(userId, { id, ...parsed });
  }
  const writes = [...byUser].flatMap(([userId, touched]) => {
    const run = runs.get(userId);
    const net = new Map(run?.touches.map((touch) => [touch.id, touch]));
    addTouches(net, touched.values());
    const more = run?.more || net.size > MOST_TOUCHES || undefined;
    const event = JSON.stringify({ touches: [...net.values()].slice(0, MOST_TOUCHES), more });
    if (!run) return net.size ? [db.activity.createMany({ data: { designId, userId, event } })] : [];
    const where = { id: run.id };
    return [net.size ? db.activity.updateMany({ where, data: { event } }) : db.activity.deleteMany({ where })];
  });
  await db.$transaction(writes);
}

export async function listActivity(
  { db, documents, designId }: DesignCaller,
  beforeId: number | undefined,
): Promise<Outcome<ActivityPage>> {
  await documents.settle();
  const rows = await db.activity.findMany({
    where: { designId, id: { lt: beforeId } },
    include: { user: { select: { name: true } } },
    orderBy: { id: "desc" },
    take: PAGE + 1,
  });
  const entries = rows.slice(0, PAGE).map(({ id, userId, user, createdAt, event }) => ({
    id,
    userId,
    who: user.name,
    at: createdAt.toISOString(),
    event: JSON.parse(event) as ActivityEvent,
  }));
  return succeed({ entries, hasOlder: rows.length > PAGE });
}
