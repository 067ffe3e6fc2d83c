import { parentPort } from "node:worker_threads";
import type { Job, JobMessage } from "./job";

const tell = (message: JobMessage): void => parentPort?.postMessage(message);

/** Makes this thread answer each input with `job`, and gives `job` back so that callers can name its type. */
export function serveJob<Input, Result, Progress = never>(
  job: Job<Input, Result, Progress>,
): Job<Input, Result, Progress> {
  parentPort?.on("message", (input: Input) => {
    // A rejection is left unhandled: it ends the thread, and the host hears of it with its stack.
    void job(input, (progress) => tell({ progress })).then((result) => tell({ result }));
  });
  return job;
}
