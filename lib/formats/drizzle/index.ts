import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Format } from "../format";

export const drizzleFormat: Format = {
  id: "drizzle",
  label: "Drizzle schema",
  description: "The TypeScript modules that declare tables for Drizzle ORM.",
  reader: {
    endings: [".ts", ".mts", ".js", ".mjs"],
    recognises: (text) =>
      /["']drizzle-orm\/(pg|mysql|sqlite)-core["']|= ?(pg|mysql|sqlite)Table\(/.test(text) ||
      // drizzle.config.ts can say how columns without a name are spelled.
      (/["']drizzle-kit["']/.test(text) && /\bcasing\s*:/.test(text)),
    tableMark: /\b(pg|mysql|sqlite)Table\(/g,
    read: async (files) => (await import("./read")).readDrizzleSchema(files),
  },
  write: async (design) => (await import("./write")).writeDrizzle(design),
  generatesCode: true,
  storeKinds: DIALECT_IDS,
  proof: { level: "run", how: "Type-checked, and drizzle-kit builds the tables on PostgreSQL" },
};
