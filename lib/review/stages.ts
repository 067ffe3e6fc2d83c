import type { Stage } from "@/lib/schema/kinds";

export const STAGE_LABELS: Record<Stage, string> = {
  entities: "Entities",
  fields: "Fields",
  relations: "Relations",
  indexes: "Indexes",
};

export const STAGE_DESCRIPTIONS: Record<Stage, string> = {
  entities: "Which tables and views exist, what each is for, and where it lives.",
  fields: "Each table's columns and primary key, and the enums and types they use.",
  relations: "How rows refer to each other, what a delete does, and the rules that keep data valid.",
  indexes: "Each index, and the queries that it serves.",
};
