import { wrap, type Remote } from "comlink";
import type { Import, ImportOptions, UploadedFile } from "@/lib/formats/import";
import { fail, type Outcome } from "@/lib/schema/outcome";
import type { Importer } from "./import.worker";

let running: { importer: Remote<Importer>; crashed: Promise<never> } | undefined;

function start(): NonNullable<typeof running> {
  const worker = new Worker(new URL("./import.worker.ts", import.meta.url), { type: "module" });
  const crashed = new Promise<never>((_resolve, reject) => {
    worker.addEventListener("error", () => {
      running = undefined;
      reject(new Error("The reader did not load. Check the connection to the server, and try again."));
    });
  });
  return { importer: wrap<Importer>(worker), crashed };
}

/** Reads files off the main thread. They never leave the browser. */
export async function readInWorker(
  files: readonly UploadedFile[],
  options: ImportOptions = {},
): Promise<Outcome<Import>> {
  running ??= start();
  try {
    return await Promise.race([running.importer.importFiles(files, options), running.crashed]);
  } catch (error) {
    return fail({ message: error instanceof Error ? error.message : String(error) });
  }
}
