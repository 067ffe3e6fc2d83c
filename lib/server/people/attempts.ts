import type { Database } from "../storage/storage";
import { hashOf } from "./tokens";

export const WINDOW_MINUTES = 15;

/** How many tries count against one email, and against one network address, within the window. */
export const MOST_ATTEMPTS = { email: 10, address: 60 };

export type Counted = Partial<Record<keyof typeof MOST_ATTEMPTS, string>>;

/**
 * Counts a try before it is made, so that many at once cannot slip under the limit, and in storage, so that neither
 * a restart nor another instance starts afresh. Gives a way to uncount it, or nothing if it is one too many.
 */
export async function countAttempt(db: Database, counted: Counted): Promise<(() => Promise<void>) | undefined> {
  await db.attempt.deleteMany({ where: { createdAt: { lt: new Date(Date.now() - WINDOW_MINUTES * 60_000) } } });
  const ids: number[] = [];
  const uncount = async (): Promise<void> => void (await db.attempt.deleteMany({ where: { id: { in: ids } } }));
  for (const kind of ["address", "email"] as const) {
    if (counted[kind] === undefined) continue;
    const key = hashOf(`${kind} ${counted[kind]}`);
    const { id } = await db.attempt.create({ data: { key } });
    ids.push(id);
    if ((await db.attempt.count({ where: { key, id: { lte: id } } })) > MOST_ATTEMPTS[kind]) {
      await uncount();
      return undefined;
    }
  }
  return uncount;
}

export async function forgetAttempts(db: Database, email: string): Promise<void> {
  await db.attempt.deleteMany({ where: { key: hashOf(`email ${email}`) } });
}
