import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Format } from "../format";

export const zodFormat: Format = {
  id: "zod",
  label: "Zod schemas",
  description: "What a client may send to create or update a row, for Zod 4.",
  write: async (design) => (await import("./write")).writeZod(design),
  storeKinds: DIALECT_IDS,
  proof: { level: "run", how: "Type-checked, and Zod accepts valid rows and refuses invalid ones" },
};
