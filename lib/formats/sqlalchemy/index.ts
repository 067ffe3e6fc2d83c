import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Format } from "../format";

export const sqlalchemyFormat: Format = {
  id: "sqlalchemy",
  label: "SQLAlchemy models",
  description: "Declarative classes with their relationships, for SQLAlchemy 1.4 and 2.",
  write: async (design) => (await import("./write")).writeSqlalchemy(design),
  storeKinds: DIALECT_IDS,
  proof: { level: "run", how: "SQLAlchemy 1.4 configures the mappers and builds the tables on PostgreSQL" },
};
