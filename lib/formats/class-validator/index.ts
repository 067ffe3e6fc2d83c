import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Format } from "../format";

export const classValidatorFormat: Format = {
  id: "class-validator",
  label: "class-validator DTOs",
  description: "Decorated classes for what a client may send to create or update a row.",
  write: async (design) => (await import("./write")).writeClassValidator(design),
  storeKinds: DIALECT_IDS,
  proof: { level: "run", how: "Type-checked, and class-validator accepts valid rows and refuses invalid ones" },
};
