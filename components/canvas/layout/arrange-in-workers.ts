import Elk from "elkjs/lib/elk-api";
import { arrange, type Engines, type Spot } from "./arrange";
import type { ColumnsMessage } from "./columns.worker";
import type { Graph } from "./graph";

const SPARE_MS = 30_000;

interface Workers {
  elk: InstanceType<typeof Elk>;
  elkWorker: Worker;
  columnsWorker: Worker;
  failed: Promise<void>;
}

let spare: Workers | undefined;

function startWorkers(): Workers {
  const elkWorker = new Worker(new URL("./elk.worker.ts", import.meta.url), { type: "module" });
  const columnsWorker = new Worker(new URL("./columns.worker.ts", import.meta.url), { type: "module" });
  const elk = new Elk({ workerFactory: () => elkWorker, algorithms: ["layered", "stress", "force"] });
  const failed = new Promise<void>((resolve) => (elkWorker.onerror = columnsWorker.onerror = () => resolve()));
  return { elk, elkWorker, columnsWorker, failed };
}

/** ELK takes half a second to load. This has it ready for a layout that is about to be asked for. */
export function prepareWorkers(): void {
  if (spare) return;
  const workers = (spare = startWorkers());
  setTimeout(() => {
    if (spare !== workers) return;
    spare = undefined;
    workers.elkWorker.terminate();
    workers.columnsWorker.terminate();
  }, SPARE_MS);
}

/** Rejects as soon as `signal` is aborted or a worker fails, and leaves no worker running. */
export async function arrangeInWorkers(
  graph: Graph,
  aspect: number,
  signal: AbortSignal,
  onProgress: (done: number) => void,
): Promise<Spot[]> {
  signal.throwIfAborted();
  const { elk, elkWorker, columnsWorker, failed } = spare ?? startWorkers();
  spare = undefined;
  const engines: Engines = {
    elk: (root) => elk.layout(root),
    columns: (request, report) =>
      new Promise((resolve) => {
        columnsWorker.onmessage = ({ data }: MessageEvent<ColumnsMessage>) =>
          typeof data === "number" ? report(data) : resolve(data);
        columnsWorker.postMessage(request);
      }),
  };
  const stopped = new Promise<never>((_, reject) => {
    signal.addEventListener("abort", () => reject(new Error("The layout was cancelled.")));
    void failed.then(() => reject(new Error("The layout worker did not start.")));
  });
  try {
    return await Promise.race([arrange(graph, aspect, engines, onProgress), stopped]);
  } finally {
    elkWorker.terminate();
    columnsWorker.terminate();
  }
}
