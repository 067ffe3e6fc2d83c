import { expose } from "comlink";
import { redirectParserWasm } from "@/components/import/parser-wasm";
import { drafts } from "./drafts";

redirectParserWasm();
expose(drafts);
