import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Format } from "../format";

export const sequelizeFormat: Format = {
  id: "sequelize",
  label: "Sequelize models",
  description: "Typed models and their associations for Sequelize 6.",
  write: async (design) => (await import("./write")).writeSequelize(design),
  storeKinds: DIALECT_IDS,
  proof: { level: "run", how: "Type-checked, and Sequelize builds the tables on PostgreSQL" },
};
