import path from "node:path";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import { findDialect } from "@/lib/dialects/registry";
import { LIMITS } from "@/lib/schema/kinds";
import type { Rehearsal, RehearsalRequest, RehearsalStage, ThreadMessage } from "./rehearsal";

export interface RehearseOptions {
  /** The bundled `rehearsal.thread.js`. By default it is looked for beside this code, as it stands in `dist/`. */
  threadFile?: string;
  onStage?: (stage: RehearsalStage) => void;
  signal?: AbortSignal;
  limits?: { ms: number; bytes: number };
}

const MEMORY_CHECK_MS = 100;
const CANCELLED = "It was cancelled.";

const notRehearsed = (reason: string): Rehearsal => ({ status: "not-rehearsed", reason });

async function inThread(request: RehearsalRequest, options: RehearseOptions): Promise<Rehearsal> {
  const { onStage, signal, limits = { ms: LIMITS.rehearsalMs, bytes: LIMITS.rehearsalBytes } } = options;
  if (signal?.aborted) return notRehearsed(CANCELLED);
  const file = options.threadFile ?? path.join(path.dirname(fileURLToPath(import.meta.url)), "rehearsal.thread.js");
  const megabytes = limits.bytes / 2 ** 20;
  const baseline = process.memoryUsage.rss();
  const worker = new Worker(file, {
    workerData: request,
    env: {},
    execArgv: [],
    stdout: true,
    stderr: true,
    resourceLimits: { maxOldGenerationSizeMb: megabytes },
  });
  worker.stdout.resume();
  worker.stderr.resume();

  const cleanUps: (() => void)[] = [];
  const result = await new Promise<Rehearsal>((resolve) => {
    const stop = (reason: string): void => resolve(notRehearsed(reason));
    const cancel = (): void => stop(CANCELLED);
    const deadline = setTimeout(stop, limits.ms, `It takes longer than ${limits.ms / 1000} s.`);
    // A thread's own limits do not count WebAssembly's memory, so the growth of the whole process is watched.
    const watch = setInterval(() => {
      if (process.memoryUsage.rss() - baseline > limits.bytes) stop(`It needs more than ${megabytes} MB of memory.`);
    }, MEMORY_CHECK_MS);
    signal?.addEventListener("abort", cancel);
    cleanUps.push(
      () => clearTimeout(deadline),
      () => clearInterval(watch),
      () => signal?.removeEventListener("abort", cancel),
    );
    worker.on("message", (message: ThreadMessage) =>
      "result" in message ? resolve(message.result) : onStage?.(message.stage),
    );
    worker.on("error", (error) => stop(`The engine stopped: ${error.message}`));
    worker.on("exit", () => stop("The engine stopped without a result."));
  });
  for (const cleanUp of cleanUps) cleanUp();
  await worker.terminate();
  return result;
}

let queue: Promise<unknown> = Promise.resolve();

/**
 * Runs a migration up, down and up again on a throwaway engine, and compares its catalog each time with the schema
 * built from scratch. Rehearsals take turns, and each has a thread of its own that sees none of the host's files.
 */
export function rehearse(request: RehearsalRequest, options: RehearseOptions = {}): Promise<Rehearsal> {
  const { dialect } = request.migration;
  if (dialect !== "postgresql" && dialect !== "sqlite") {
    return Promise.resolve(notRehearsed(`No ${findDialect(dialect)?.label ?? dialect} engine is built in.`));
  }
  const turn = queue.then(() => inThread(request, options));
  queue = turn.catch(() => undefined);
  return turn;
}
