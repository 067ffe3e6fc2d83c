import path from "node:path";
import { fileURLToPath } from "node:url";
import { LIMITS } from "@/lib/schema/kinds";
import { CANCELLED, stopped, type JobMessage, type JobOptions, type JobOutcome, type RunJob } from "./job";
import { leaseWorker } from "./workers";

const MEMORY_CHECK_MS = 100;
const DEFAULT_LIMITS = { ms: LIMITS.rehearsalMs, bytes: LIMITS.rehearsalBytes };

/** What the running jobs may use between them. */
let grantedBytes = 0;

/**
 * A thread's own limits do not count WebAssembly's memory, so the growth of the whole process is watched. It cannot
 * be told apart by thread, so jobs that overlap are held to the sum of their limits. Gives the way to stop watching.
 */
function watchMemory(bytes: number, onExceeded: () => void): () => void {
  const baseline = process.memoryUsage.rss();
  let allowance = (grantedBytes += bytes);
  const timer = setInterval(() => {
    allowance = Math.max(allowance, grantedBytes);
    if (process.memoryUsage.rss() - baseline > allowance) onExceeded();
  }, MEMORY_CHECK_MS);
  return () => {
    clearInterval(timer);
    grantedBytes -= bytes;
  };
}

async function inThread(name: string, input: unknown, options: JobOptions<unknown> = {}): Promise<JobOutcome<unknown>> {
  const { onProgress, signal, light = false, limits = DEFAULT_LIMITS } = options;
  if (signal?.aborted) return CANCELLED;
  const file = options.threadFile ?? path.join(path.dirname(fileURLToPath(import.meta.url)), `${name}.thread.js`);
  const outOfMemory = stopped("memory", `It needs more than ${limits.bytes / 2 ** 20} MB of memory.`);

  let end: (outcome: JobOutcome<unknown>) => void = () => undefined;
  const ending = new Promise<JobOutcome<unknown>>((resolve) => (end = resolve));
  const onAbort = (): void => end(CANCELLED);
  const onExit = (): void => end(stopped("crash", "It stopped without a result."));
  const onError = ({ code, message }: NodeJS.ErrnoException): void =>
    end(code === "ERR_WORKER_OUT_OF_MEMORY" ? outOfMemory : stopped("crash", `It stopped: ${message}`));
  const onMessage = (message: JobMessage): void =>
    "result" in message ? end({ ok: true, value: message.result }) : onProgress?.(message.progress);

  const { worker, release } = leaseWorker(file, limits.bytes);
  const stopWatching = watchMemory(limits.bytes, () => end(outOfMemory));
  const deadline = setTimeout(end, limits.ms, stopped("time", `It takes longer than ${limits.ms / 1000} s.`));
  signal?.addEventListener("abort", onAbort);
  worker.on("message", onMessage).on("error", onError).on("exit", onExit);
  let finished = false;
  try {
    worker.postMessage(input);
    const outcome = await ending;
    finished = outcome.ok;
    return outcome;
  } finally {
    clearTimeout(deadline);
    signal?.removeEventListener("abort", onAbort);
    worker.off("message", onMessage).off("error", onError).off("exit", onExit);
    await release(light && finished);
    stopWatching();
  }
}

/** Starts the job at once. It is for a queue to call. */
export const startJob = inThread as RunJob;

let lastTurn: Promise<unknown> = Promise.resolve();

/** For the command line: jobs take turns, and no thread outlives its job. A server has its own queue. */
export const runJob: RunJob = (name, input, options) => {
  const turn = lastTurn.then(() => startJob(name, input, { ...options, light: false }));
  lastTurn = turn.catch(() => undefined);
  return turn;
};
