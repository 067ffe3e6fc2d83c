import { setImmediate } from "node:timers/promises";
import type { Logger } from "pino";
import type { Change } from "@/lib/collab/revert";
import { STAGES } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import type { Bus } from "../live/bus";
import type { User } from "../people/accounts";
import type { Database } from "../storage/storage";
import { logEdits } from "./activity";
import { addTouches, stagesChangedBy, touchesOf, type Touch } from "./edits";
import { storeVersion } from "./versions";

const GATHER_MS = 5000;
const VERSION_EVERY_MS = 10 * 60_000;

/** Turns stored edits into lines of the log, automatic versions, and the authors of each stage. */
export interface Journal {
  record: (designId: string, user: User, change: Change) => void;
  /** Waits until all that has been recorded is stored. Never rejects. */
  settle: () => Promise<void>;
}

interface Batch {
  touches: Map<string, Map<string, Touch>>;
  /** `stage userId`, for the authors that are known to be stored. */
  authors: Set<string>;
}

export function createJournal(db: Database, bus: Bus, log: Logger): Journal {
  const batches = new Map<string, Batch>();
  let writing = Promise.resolve();
  let timer: ReturnType<typeof setTimeout> | undefined;

  function write(work: () => Promise<unknown>): void {
    writing = writing
      // SQLite answers without leaving the event loop, so a run of writes would hold up the edits.
      .then(() => setImmediate())
      .then(async () => void (await work()))
      .catch((error: unknown) => log.error(error, "History was not stored"));
  }

  function settle(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    for (const [designId, { touches }] of batches) write(() => logEdits(db, designId, touches));
    batches.clear();
    return writing;
  }

  async function keepVersion(designId: string, design: Design): Promise<void> {
    const recent = { designId, createdAt: { gt: new Date(Date.now() - VERSION_EVERY_MS) } };
    if (design.tables.length > 0 && !(await db.version.count({ where: recent })))
      await storeVersion(db, designId, design);
  }

  function batchFor(designId: string, before: Design): Batch {
    const known = batches.get(designId);
    if (known) return known;
    const batch: Batch = { touches: new Map(), authors: new Set() };
    batches.set(designId, batch);
    write(() => keepVersion(designId, before));
    timer ??= setTimeout(() => void settle(), GATHER_MS).unref();
    return batch;
  }

  // A release, here or on another instance, forgets the authors.
  bus.subscribe((event) => {
    if (event.kind === "message" && event.message.kind === "revision") batches.get(event.designId)?.authors.clear();
  });

  return {
    settle,
    record(designId, { id: userId }, change) {
      const touched = touchesOf(change);
      if (touched.length === 0) return;
      const { touches, authors } = batchFor(designId, change.before);
      const run = touches.get(userId) ?? new Map<string, Touch>();
      touches.set(userId, run);
      addTouches(run, touched);

      // Authors decide who may approve, so they are stored at once and not with the batch.
      for (const stage of stagesChangedBy(
        change,
        STAGES.filter((each) => !authors.has(`${each} ${userId}`)),
      )) {
        authors.add(`${stage} ${userId}`);
        const create = { designId, userId, stage };
        write(() => db.authorship.upsert({ where: { designId_userId_stage: create }, create, update: {} }));
      }
    },
  };
}
