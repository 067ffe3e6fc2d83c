import { setImmediate } from "node:timers/promises";
import * as Y from "yjs";
import { takeGuestRoom } from "./guest-space";
import { mergeUpdates } from "./merge-updates";
import type { Database } from "./storage";

/** Loading stays quick below this many rows, and compaction stays rare. */
const ROWS_BEFORE_COMPACTION = 500;

/** A design's time of change is written at most this often while it is being edited. */
const TOUCH_MS = 1000;

export class NoRoom extends Error {}

/** On disk when it resolves. Gives `false`, and stores nothing, if the design has been deleted. */
export async function appendUpdates(
  db: Database,
  designId: string,
  updates: Uint8Array[],
  touch = true,
): Promise<boolean> {
  const full = await takeGuestRoom(
    db,
    { designId },
    updates.reduce((sum, { length }) => sum + length, 0),
  );
  // Like a full disk, so the browser keeps the edit and sends it again.
  if (full) throw new NoRoom(full);
  // No transaction, which would cost as much as all else that an edit does. A deletion in between keeps the rows.
  const where = { id: designId, deletedAt: null };
  const found = touch
    ? (await db.design.updateMany({ where, data: { updatedAt: new Date() } })).count
    : await db.design.count({ where });
  if (!found) return false;
  await db.designUpdate.createMany({ data: updates.map((update) => ({ designId, content: new Uint8Array(update) })) });
  return true;
}

/** Appends in order of arrival. Updates that arrive during one commit share the next, so a burst costs few disk syncs. */
export function createAppendQueue(db: Database): (designId: string, update: Uint8Array) => Promise<boolean> {
  const waiting = new Map<string, { updates: Uint8Array[]; stored: Promise<boolean> }>();
  const touched = new Set<string>();
  let latest: Promise<unknown> = Promise.resolve();
  return (designId, update) => {
    const batch = waiting.get(designId);
    if (batch) {
      batch.updates.push(update);
      return batch.stored;
    }
    const updates = [update];
    const stored = Promise.allSettled([latest, setImmediate()]).then(() => {
      waiting.delete(designId);
      const touch = !touched.has(designId);
      if (touch) setTimeout(() => touched.delete(designId), TOUCH_MS).unref();
      touched.add(designId);
      return appendUpdates(db, designId, updates, touch);
    });
    waiting.set(designId, { updates, stored });
    latest = stored;
    return stored;
  };
}

export function readUpdates(db: Database, designId: string): Promise<{ id: number; content: Uint8Array }[]> {
  return db.designUpdate.findMany({ where: { designId }, orderBy: { id: "asc" } });
}

/** Applies what is stored to `doc`. */
export async function loadUpdates(db: Database, designId: string, doc: Y.Doc): Promise<void> {
  const rows = await readUpdates(db, designId);
  doc.transact(() => {
    for (const { content } of rows) Y.applyUpdate(doc, content);
  });
}

/**
 * Replaces a long log by one row. It reads the rows, since the live document can lag behind what is stored, and it
 * adds a row where it could overwrite one, since another instance may be compacting a longer log at this moment.
 */
export async function compactUpdates(db: Database, designId: string, merge = mergeUpdates): Promise<void> {
  if ((await db.designUpdate.count({ where: { designId } })) < ROWS_BEFORE_COMPACTION) return;
  const rows = await readUpdates(db, designId);
  const ids = rows.map(({ id }) => id);
  const content = new Uint8Array(await merge(rows.map((row) => row.content)));
  await db.$transaction([
    db.designUpdate.create({ data: { designId, content }, select: { id: true } }),
    db.designUpdate.deleteMany({ where: { id: { in: ids } } }),
  ]);
}
