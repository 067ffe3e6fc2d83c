import { threadId } from "node:worker_threads";
import { serveJob } from "../serve-job";

type Behaviour = "answer" | "spin" | "throw" | "exit" | "fill-heap" | "fill-buffers";

export const job = serveJob(async (behaviour: Behaviour, report: (progress: string) => void) => {
  report(behaviour);
  const held: unknown[] = [];
  if (behaviour === "throw") throw new Error("No luck.");
  if (behaviour === "exit") process.exit(0);
  while (behaviour === "fill-heap") held.push(new Array(10_000).fill(held.length));
  while (behaviour === "fill-buffers") held.push(Buffer.alloc(2 ** 16, 1));
  while (behaviour === "spin");
  return { threadId, variables: Object.keys(process.env) };
});
