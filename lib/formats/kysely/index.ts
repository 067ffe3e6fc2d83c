import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Format } from "../format";

export const kyselyFormat: Format = {
  id: "kysely",
  label: "Kysely types",
  description: "The Database interface, with each column in the type that the dialect's driver gives.",
  write: async (design) => (await import("./write")).writeKysely(design),
  storeKinds: DIALECT_IDS,
  proof: { level: "type-checked", how: "TypeScript checks the types, and queries over them, against Kysely's own" },
};
