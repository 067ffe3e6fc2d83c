import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Format } from "../format";

export const seedFormat: Format = {
  id: "seed",
  label: "Seed data",
  description: "db/seed-data.sql: made-up rows that keep to every key and check.",
  storeKinds: DIALECT_IDS,
  write: async (design, options) => (await import("./write-sql")).writeSeedSql(design, options),
  proof: {
    level: "run",
    how: "PostgreSQL, MariaDB and SQLite load it under every constraint. MySQL 8 and SQL Server do not run it.",
  },
};

export const prismaSeedFormat: Format = {
  id: "prisma-seed",
  label: "Prisma seed",
  description: "prisma/seed.ts: the same rows, through Prisma Client.",
  storeKinds: DIALECT_IDS,
  write: async (design, options) => (await import("./write-prisma")).writePrismaSeed(design, options),
  proof: { level: "run", how: "Prisma Client 7 loads it into PostgreSQL, and the rows equal those of the SQL script." },
};
