import * as Y from "yjs";
import type { Database } from "./storage";

/** Loading stays quick below this many rows, and compaction stays rare. */
const ROWS_BEFORE_COMPACTION = 500;

/** On disk when it resolves. Gives `false`, and stores nothing, if the design has been deleted. */
export function appendUpdate(db: Database, designId: string, update: Uint8Array): Promise<boolean> {
  return db.$transaction(async (transaction) => {
    const where = { id: designId, deletedAt: null };
    const { count } = await transaction.design.updateMany({ where, data: { updatedAt: new Date() } });
    if (count > 0) await transaction.designUpdate.createMany({ data: { designId, content: new Uint8Array(update) } });
    return count > 0;
  });
}

/** Applies what is stored to `doc`, and gives the ids of the rows that it read. */
export async function loadUpdates(db: Database, designId: string, doc: Y.Doc): Promise<number[]> {
  const rows = await db.designUpdate.findMany({ where: { designId }, orderBy: { id: "asc" } });
  doc.transact(() => {
    for (const { content } of rows) Y.applyUpdate(doc, content);
  });
  return rows.map(({ id }) => id);
}

/** Replaces a long log by one row. It reads the rows, since the live document can lag behind what is stored. */
export async function compactUpdates(db: Database, designId: string): Promise<void> {
  if ((await db.designUpdate.count({ where: { designId } })) < ROWS_BEFORE_COMPACTION) return;
  const doc = new Y.Doc();
  const [first, ...rest] = await loadUpdates(db, designId, doc);
  await db.$transaction([
    db.designUpdate.update({
      where: { id: first },
      data: { content: new Uint8Array(Y.encodeStateAsUpdate(doc)) },
      select: { id: true },
    }),
    db.designUpdate.deleteMany({ where: { id: { in: rest } } }),
  ]);
}
