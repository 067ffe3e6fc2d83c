import { wrap } from "comlink";
import type { draftFrom } from "@/lib/review/drafting/draft";
import type { Draft } from "@/lib/review/drafting/proposal";
import { fail, type Outcome, type TextFile } from "@/lib/schema/outcome";

/** Reads requirements off the main thread. They never leave the browser. */
export async function draftInWorker(files: readonly TextFile[]): Promise<Outcome<Draft>> {
  const worker = new Worker(new URL("./draft.worker.ts", import.meta.url), { type: "module" });
  const crashed = new Promise<never>((_resolve, reject) => worker.addEventListener("error", reject));
  try {
    return await Promise.race([wrap<typeof draftFrom>(worker)(files), crashed]);
  } catch {
    return fail({ message: "The reader did not load. Check the connection to the server, and try again." });
  } finally {
    worker.terminate();
  }
}
