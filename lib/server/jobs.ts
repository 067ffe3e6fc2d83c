import path from "node:path";
import type { Logger } from "pino";
import { CANCELLED, stopped, type RunJob, type Stopped } from "@/lib/engines/threads/job";
import { startJob } from "@/lib/engines/threads/run-job";
import { createFairQueue } from "./fair-queue";

/** With one job at a time for each user, a second place is always open to the others. */
const PLACES = 2;
const MOST_WAITING = { each: 8, all: 200 };

export const BUSY: Stopped = stopped("busy", "Too much work is waiting on this server. Try again in a moment.");

/** Work that must not hold up the main thread. */
export interface Jobs {
  /** Runs jobs in that user's turn. */
  of: (userId: string) => RunJob;
  /** Cancels what runs and what waits. */
  close: () => Promise<void>;
}

/** `folder` holds the bundled threads. */
export function createJobs(folder: string, log: Logger): Jobs {
  const engines = createFairQueue(PLACES, MOST_WAITING);
  const lightWork = createFairQueue(PLACES, MOST_WAITING);
  const open = new Map<AbortController, Promise<unknown>>();
  let closed = false;

  const of =
    (userId: string): RunJob =>
    async (name, input, options = {}) => {
      if (closed || options.signal?.aborted) return CANCELLED;
      const stop = new AbortController();
      const { signal } = stop;
      const threadFile = options.threadFile ?? path.join(folder, `${name}.thread.js`);
      const turn = (options.light ? lightWork : engines).inTurn(userId, signal, () =>
        startJob(name, input, { ...options, signal, threadFile }),
      );
      const cancel = (): void => stop.abort();
      options.signal?.addEventListener("abort", cancel);
      open.set(stop, turn);
      try {
        const outcome = (await turn) ?? (signal.aborted ? CANCELLED : BUSY);
        if (!outcome.ok && outcome.cause !== "cancelled")
          log.warn({ job: name, cause: outcome.cause, userId }, outcome.problems[0].message);
        return outcome;
      } finally {
        options.signal?.removeEventListener("abort", cancel);
        open.delete(stop);
      }
    };

  return {
    of,
    async close() {
      closed = true;
      for (const stop of open.keys()) stop.abort();
      await Promise.allSettled(open.values());
    },
  };
}
