import type { Remote } from "comlink";
import type { Converted } from "@/lib/dialects/convert";
import type { Import, ImportOptions, UploadedFile } from "@/lib/formats/import";
import type { ImportChoices } from "@/lib/formats/merge/import-into";
import type { DialectId } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { Importer } from "./import.worker";
import type { ImportPreview } from "./previews";
import { startWorker } from "./start-worker";

const worker = startWorker<Importer>(
  () => new Worker(new URL("./import.worker.ts", import.meta.url), { type: "module" }),
);

function asFailure(error: unknown): Outcome<never> {
  return fail({ message: error instanceof Error ? error.message : String(error) });
}

/** Reads files off the main thread. They never leave the browser. */
export function readInWorker(files: readonly UploadedFile[], options: ImportOptions = {}): Promise<Outcome<Import>> {
  return worker.call(async (importer) => importer.importFiles(files, options)).catch(asFailure);
}

export function convertInWorker(design: Design, to: DialectId): Promise<Outcome<Converted>> {
  return worker.call((importer) => importer.convert(design, to)).then(succeed, asFailure);
}

/** Previews the merging of a file into a design, for one set of choices after another. */
export function importPreviewer(
  design: Design,
  file: Import,
): (choices: ImportChoices) => Promise<Outcome<ImportPreview>> {
  let prepared: ReturnType<Remote<Importer>["prepareImport"]> | undefined;
  return (choices) =>
    (prepared = prepared ?? worker.call((importer) => importer.prepareImport(design, file)))
      .then(async (it) => it.preview(choices))
      .catch(asFailure);
}
