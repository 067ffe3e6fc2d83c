import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Format } from "../format";

export const dieselFormat: Format = {
  id: "diesel",
  label: "Diesel schema",
  description: "schema.rs, and structs to read and insert rows, for Diesel 2.",
  write: async (design) => (await import("./write")).writeDiesel(design),
  storeKinds: DIALECT_IDS,
  proof: { level: "parsed", how: "Parsed with tree-sitter's Rust grammar, and not compiled" },
};
