import { isMysql } from "@/lib/dialects/ddl/engine";
import { forClient } from "@/lib/dialects/mysql/client";
import type { DialectId } from "@/lib/schema/kinds";
import type { Migration, MigrationScript } from "../migration";
import { pathWord } from "./folder";

const CLIENTS: Record<DialectId, string> = {
  postgresql: 'psql "$DATABASE_URL" -v ON_ERROR_STOP=1 -f',
  mysql: 'mysql "$DATABASE" <',
  mariadb: 'mariadb "$DATABASE" <',
  sqlite: 'sqlite3 -bail "$DATABASE" <',
  sqlserver: 'sqlcmd -b -d "$DATABASE" -i',
};

/** Runs a file through the engine's own client, up to the first error. */
export function clientCommand(dialect: DialectId, path: string): string {
  return `${CLIENTS[dialect]} ${pathWord(path)}`;
}

/** For files that go through the engine's client, and are not sent to the server as they are. */
export function inClientForm(migration: Migration): Migration {
  if (!isMysql(migration.dialect)) return migration;
  const delimited = (script: MigrationScript): MigrationScript => ({
    ...script,
    steps: script.steps.map((step) => ({ ...step, statements: step.statements.map(forClient) })),
  });
  const phases = migration.phases.map((phase) => ({ ...phase, up: delimited(phase.up), down: delimited(phase.down) }));
  return { ...migration, phases };
}
