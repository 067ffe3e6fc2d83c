import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Format } from "../format";

/** Enums are no sign, since DBML spells them alike. */
const BLOCK = /^[ \t]*(?:datasource|generator|model)[ \t]+[\p{L}\p{N}_]+[ \t]*\{/mu;

export const prismaFormat: Format = {
  id: "prisma",
  label: "Prisma schema",
  description: "schema.prisma for Prisma 5 to 7, laid out as prisma format would.",
  storeKinds: [...DIALECT_IDS, "mongodb"],
  reader: {
    endings: [".prisma"],
    recognises: (text) => BLOCK.test(text.replace(/^\uFEFF/, "")),
    tableMark: /^[ \t]*model[ \t]+\S+[ \t]*\{/gm,
    read: async (files, options) => (await import("./read/read-prisma")).readPrisma(files, options),
  },
  write: async (design, options) => (await import("./write/write-prisma")).writePrisma(design, options),
  proof: {
    level: "run",
    how: "Prisma's validator and formatter accept it, and its schema engine finds no drift from the SQL on PostgreSQL.",
  },
};
