import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Format } from "../format";

export const exposedFormat: Format = {
  id: "exposed",
  label: "Exposed tables",
  description: "Kotlin table objects for Exposed 1.",
  write: async (design) => (await import("./write")).writeExposed(design),
  storeKinds: DIALECT_IDS,
  proof: { level: "parsed", how: "Parsed with tree-sitter's Kotlin grammar, and not compiled" },
};
