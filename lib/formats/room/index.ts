import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Format } from "../format";

export const roomFormat: Format = {
  id: "room",
  label: "Room entities",
  description: "Kotlin entities, their relations and the database class, for SQLite on Android.",
  write: async (design) => (await import("./write")).writeRoom(design),
  storeKinds: DIALECT_IDS,
  proof: { level: "parsed", how: "Parsed with tree-sitter's Kotlin grammar, and not compiled" },
};
