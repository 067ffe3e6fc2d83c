import { Worker } from "node:worker_threads";

/** Loading a thread's code costs more than most light jobs, but an idle server should give the memory back. */
const SPARE_MS = 20_000;

const spares = new Map<string, { worker: Worker; expiry: NodeJS.Timeout }>();

export interface Lease {
  worker: Worker;
  /** Keeps the thread for the next job of its kind, or ends it. */
  release: (keep: boolean) => Promise<void>;
}

/** It gets none of the environment, which holds secrets, and what it prints goes nowhere. */
function start(file: string, bytes: number): Worker {
  const resourceLimits = { maxOldGenerationSizeMb: bytes / 2 ** 20 };
  const worker = new Worker(file, { env: {}, execArgv: [], stdout: true, stderr: true, resourceLimits });
  worker.stdout.resume();
  worker.stderr.resume();
  return worker;
}

function takeSpare(key: string): Worker | undefined {
  const spare = spares.get(key);
  spares.delete(key);
  clearTimeout(spare?.expiry);
  return spare?.worker;
}

export function leaseWorker(file: string, bytes: number): Lease {
  const key = `${bytes} ${file}`;
  let worker = takeSpare(key);
  if (!worker) {
    const started = (worker = start(file, bytes));
    const forget = (): void => void (spares.get(key)?.worker === started && takeSpare(key));
    started.on("error", forget).on("exit", forget);
  }
  const leased = worker;
  return {
    worker,
    async release(keep) {
      if (keep && !spares.has(key)) {
        const expiry = setTimeout(() => void takeSpare(key)?.terminate(), SPARE_MS).unref();
        spares.set(key, { worker: leased, expiry });
      } else {
        await leased.terminate();
      }
    },
  };
}
