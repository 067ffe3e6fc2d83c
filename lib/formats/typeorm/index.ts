import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Format } from "../format";

export const typeormFormat: Format = {
  id: "typeorm",
  label: "TypeORM entities",
  description: "One decorated class for each table, with both ends of its relations.",
  write: async (design) => (await import("./write")).writeTypeorm(design),
  storeKinds: DIALECT_IDS,
  proof: { level: "run", how: "Type-checked, and TypeORM builds the tables on PostgreSQL" },
};
