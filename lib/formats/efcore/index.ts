import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Format } from "../format";

export const efcoreFormat: Format = {
  id: "efcore",
  label: "EF Core models",
  description: "C# entity classes and the DbContext that maps them.",
  write: async (design) => (await import("./write")).writeEfCore(design),
  storeKinds: DIALECT_IDS,
  proof: { level: "parsed", how: "Parsed with tree-sitter's C# grammar, and not compiled" },
};
