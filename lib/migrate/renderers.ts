import type { MigrationRenderer } from "@/lib/dialects/migration";
import type { DialectId } from "@/lib/schema/kinds";

/** The dialects that migrations can be written for. */
export const renderers: readonly { dialect: DialectId; load: () => Promise<MigrationRenderer> }[] = [
  { dialect: "postgresql", load: async () => (await import("@/lib/dialects/postgresql/migrate")).loadRenderer() },
  { dialect: "mysql", load: async () => (await import("@/lib/dialects/mysql/migrate")).mysqlRenderer },
  { dialect: "mariadb", load: async () => (await import("@/lib/dialects/mysql/migrate")).mariadbRenderer },
  { dialect: "sqlite", load: async () => (await import("@/lib/dialects/sqlite/migrate")).sqliteRenderer },
  { dialect: "sqlserver", load: async () => (await import("@/lib/dialects/sqlserver/migrate")).sqlserverRenderer },
];
