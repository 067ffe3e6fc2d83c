import { MIXED } from "./development/mixed";
import { NOTES } from "./development/notes";
import { PLAIN } from "./development/plain";
import { PRODUCT_DOCUMENTS } from "./development/product";
import { PROSE } from "./development/prose";
import type { Labelled } from "./score";

/** The rules were written and corrected against these. */
export const DEVELOPMENT: Labelled[] = [...PLAIN, ...MIXED, ...PROSE, ...PRODUCT_DOCUMENTS, ...NOTES];
