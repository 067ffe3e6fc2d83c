import { expose, proxy } from "comlink";
import { importFiles, type Import } from "@/lib/formats/import";
import type { DialectId } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { redirectParserWasm } from "./parser-wasm";

const importer = {
  importFiles,
  convert: async (design: Design, to: DialectId) => (await import("@/lib/dialects/convert")).convertDialect(design, to),
  prepareImport: async (design: Design, file: Import) =>
    proxy({ preview: await (await import("./previews")).prepareImport(design, file) }),
};
export type Importer = typeof importer;

redirectParserWasm();
expose(importer);
