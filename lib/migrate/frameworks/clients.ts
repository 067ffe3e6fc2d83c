import type { DialectId } from "@/lib/schema/kinds";

const CLIENTS: Record<Exclude<DialectId, "postgresql">, string> = {
  mysql: 'mysql "$DATABASE" <',
  mariadb: 'mariadb "$DATABASE" <',
  sqlite: 'sqlite3 -bail "$DATABASE" <',
  sqlserver: 'sqlcmd -b -d "$DATABASE" -i',
};

/** Runs a file through the engine's own client, up to the first error. The path holds nothing that a shell would act on. */
export function clientCommand(dialect: keyof typeof CLIENTS, path: string): string {
  return `${CLIENTS[dialect]} ${path}`;
}
