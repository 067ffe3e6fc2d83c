import type { MigrationRenderer } from "@/lib/dialects/migration";
import type { DialectId } from "@/lib/schema/kinds";

/** The dialects that migrations can be written for. */
export const renderers: readonly { dialect: DialectId; load: () => Promise<MigrationRenderer> }[] = [
  { dialect: "postgresql", load: async () => (await import("@/lib/dialects/postgresql/migrate")).loadRenderer() },
];
