import path from "node:path";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import { LIMITS } from "@/lib/schema/kinds";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";

export interface RespellOptions {
  /** The bundled `respell.thread.js`. By default it is looked for beside this code, as it stands in `dist/`. */
  threadFile?: string;
  timeoutMs?: number;
}

export interface RespellRequest {
  design: string;
  database: string;
  extensions: string[];
}

/** The two scripts as the built-in engine prints what they build. */
export interface Respelled {
  /** Printed once, and twice: the database's side has been printed by its own server before. */
  design: string[];
  database: string;
}

async function inThread(request: RespellRequest, file: string, timeoutMs: number): Promise<Outcome<Respelled>> {
  const resourceLimits = { maxOldGenerationSizeMb: LIMITS.rehearsalBytes / 2 ** 20 };
  const worker = new Worker(file, { workerData: request, env: {}, execArgv: [], resourceLimits });
  const ceiling = process.memoryUsage.rss() + LIMITS.rehearsalBytes;
  const deadline = Date.now() + timeoutMs;
  let watch: NodeJS.Timeout | undefined;
  const outcome = await new Promise<Outcome<Respelled>>((resolve) => {
    const stop = (cause: string): void => resolve(fail({ message: `The built-in engine ${cause}.` }));
    watch = setInterval(() => {
      if (Date.now() > deadline) stop(`took longer than ${timeoutMs / 1000} s`);
      if (process.memoryUsage.rss() > ceiling) stop("needed too much memory");
    }, 100);
    worker.on("message", (respelled: Respelled) => resolve(succeed(respelled)));
    worker.on("error", (error) => stop(`stopped: ${error.message}`));
    worker.on("exit", () => stop("stopped without a result"));
  });
  clearInterval(watch);
  await worker.terminate();
  return outcome;
}

let queue: Promise<unknown> = Promise.resolve();

/** Requests take turns, and each has a thread of its own that sees none of the host's files. */
export function respell(request: RespellRequest, options: RespellOptions): Promise<Outcome<Respelled>> {
  const { threadFile, timeoutMs = LIMITS.rehearsalMs } = options;
  const file = threadFile ?? path.join(path.dirname(fileURLToPath(import.meta.url)), "respell.thread.js");
  const turn = queue.then(() => inThread(request, file, timeoutMs));
  queue = turn.catch(() => undefined);
  return turn;
}
