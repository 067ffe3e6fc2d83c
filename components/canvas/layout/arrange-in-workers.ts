import Elk from "elkjs/lib/elk-api";
import { arrange, type Engines, type Spot } from "./arrange";
import type { ColumnsMessage } from "./columns.worker";
import type { Graph } from "./graph";

/** Rejects as soon as `signal` is aborted or a worker fails, and leaves no worker running. */
export async function arrangeInWorkers(
  graph: Graph,
  aspect: number,
  signal: AbortSignal,
  onProgress: (done: number) => void,
): Promise<Spot[]> {
  signal.throwIfAborted();
  const elkWorker = new Worker(new URL("./elk.worker.ts", import.meta.url), { type: "module" });
  const columnsWorker = new Worker(new URL("./columns.worker.ts", import.meta.url), { type: "module" });
  const elk = new Elk({ workerFactory: () => elkWorker, algorithms: ["layered", "stress", "force"] });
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
    elkWorker.onerror = columnsWorker.onerror = () => reject(new Error("The layout worker did not start."));
  });
  try {
    return await Promise.race([arrange(graph, aspect, engines, onProgress), stopped]);
  } finally {
    elkWorker.terminate();
    columnsWorker.terminate();
  }
}
