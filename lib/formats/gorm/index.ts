import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Format } from "../format";

export const gormFormat: Format = {
  id: "gorm",
  label: "GORM models",
  description: "Go structs with their tags and associations.",
  write: async (design) => (await import("./write")).writeGorm(design),
  storeKinds: DIALECT_IDS,
  proof: { level: "parsed", how: "Parsed with tree-sitter's Go grammar, and not compiled" },
};
