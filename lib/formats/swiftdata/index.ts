import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Format } from "../format";

export const swiftdataFormat: Format = {
  id: "swiftdata",
  label: "SwiftData models",
  description: "@Model classes with their relationships, from iOS 18 on.",
  write: async (design) => (await import("./write")).writeSwiftData(design),
  storeKinds: DIALECT_IDS,
  proof: { level: "parsed", how: "Parsed with tree-sitter's Swift grammar, and not compiled" },
};
