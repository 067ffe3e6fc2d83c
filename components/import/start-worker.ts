import { wrap, type Remote } from "comlink";

export interface RunningWorker<Api> {
  /** Rejects if the worker does not load. The next call then starts another. */
  call: <Result>(request: (remote: Remote<Api>) => Promise<Result>) => Promise<Result>;
  stop: () => void;
}

/** A worker that starts at its first call. */
export function startWorker<Api>(create: () => Worker): RunningWorker<Api> {
  let running: { worker: Worker; remote: Remote<Api>; waiting: Set<(error: Error) => void> } | undefined;

  function stop(): void {
    running?.worker.terminate();
    running = undefined;
  }

  function start(): NonNullable<typeof running> {
    const worker = create();
    const waiting = new Set<(error: Error) => void>();
    worker.addEventListener("error", () => {
      stop();
      const error = new Error("The reader did not load. Check the connection to the server, and try again.");
      for (const reject of waiting) reject(error);
    });
    return { worker, remote: wrap<Api>(worker), waiting };
  }

  return {
    stop,
    call: (request) =>
      new Promise((resolve, reject) => {
        const { remote, waiting } = (running = running ?? start());
        waiting.add(reject);
        void request(remote)
          .then(resolve, reject)
          .finally(() => waiting.delete(reject));
      }),
  };
}
