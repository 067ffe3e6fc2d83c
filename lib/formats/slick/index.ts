import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Format } from "../format";

export const slickFormat: Format = {
  id: "slick",
  label: "Slick tables",
  description: "Scala row classes and table definitions for Slick 3.",
  write: async (design) => (await import("./write")).writeSlick(design),
  storeKinds: DIALECT_IDS,
  proof: { level: "parsed", how: "Parsed with tree-sitter's Scala grammar, and not compiled" },
};
