import { expose, proxy } from "comlink";
import { importFiles, type Import } from "@/lib/formats/import";
import type { Design } from "@/lib/schema/model";
import { fetchParserOnDemand } from "./parser-wasm";

const importer = {
  importFiles,
  prepareImport: async (design: Design, file: Import) =>
    proxy({ preview: await (await import("./previews")).prepareImport(design, file) }),
};
export type Importer = typeof importer;

fetchParserOnDemand();
expose(importer);
