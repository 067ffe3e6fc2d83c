import { expose } from "comlink";
import { fetchParserOnDemand } from "@/components/import/parser-wasm";
import { drafts } from "./drafts";

fetchParserOnDemand();
expose(drafts);
