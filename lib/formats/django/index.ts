import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Format } from "../format";

export const djangoFormat: Format = {
  id: "django",
  label: "Django models",
  description: "models.py for a Django app, from version 3.2 on.",
  write: async (design) => (await import("./write")).writeDjango(design),
  storeKinds: DIALECT_IDS,
  proof: { level: "run", how: "Django 3.2 checks the models and builds their tables on PostgreSQL" },
};
