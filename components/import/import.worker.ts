import { expose } from "comlink";
import { importFiles } from "@/lib/formats/import";

const importer = { importFiles };
export type Importer = typeof importer;

expose(importer);
