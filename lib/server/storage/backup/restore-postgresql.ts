import { StartupError } from "../../startup-error";
import { createdNames, LEDGER, pendingNames } from "../migrations";
import { connectPostgresql, FOREIGN_DATABASE, IN_USE_LOCK } from "../postgresql-client";
import type { RestoreOptions } from "./backup";
import { quoted, type Connection } from "./connection";
import { loadBackup, type CheckedBackup } from "./load-backup";
import { postgresqlConnection } from "./postgresql-connection";
import { appliedMigrations, ownTables, writeSafetyBackup } from "./write-backup";

/** Without CASCADE: whatever someone has built on these tables stops the restore, and is not lost. */
async function dropOwnObjects(connection: Connection, migrationsFolder: string): Promise<void> {
  const tables = (await ownTables(connection, migrationsFolder)).map(({ name }) => name);
  await connection.run(`DROP TABLE ${[LEDGER, ...tables].map(quoted).join(", ")}`);
  for (const type of createdNames(migrationsFolder, "postgresql", "TYPE"))
    await connection.run(`DROP TYPE IF EXISTS ${quoted(type)}`);
}

/** It is one transaction. Gives the backup of what it replaced. */
export async function restorePostgresql(
  backup: CheckedBackup,
  options: RestoreOptions & { databaseUrl: string },
  occasion: string,
): Promise<string | undefined> {
  const { databaseUrl, migrationsFolder, force } = options;
  const connect = async (): Promise<Connection> => postgresqlConnection(await connectPostgresql(databaseUrl));
  const connection = await connect();
  try {
    await connection.run("BEGIN; SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0");
    if ((await connection.list(`SELECT 1 WHERE pg_try_advisory_xact_lock(${IN_USE_LOCK})`)).length === 0)
      throw new StartupError(
        "Schemawright is running on the database in DATABASE_URL: stop every instance, then restore.",
      );
    const applied = await appliedMigrations(connection);
    let kept: string | undefined;
    if (applied.length > 0) {
      pendingNames(migrationsFolder, applied);
      if (!force) throw new StartupError("The database in DATABASE_URL holds data already. Add --force to replace it.");
      kept = await writeSafetyBackup(connect, occasion, options);
      await dropOwnObjects(connection, migrationsFolder);
    } else if ((await connection.tableNames()).some((name) => name !== LEDGER))
      throw new StartupError(FOREIGN_DATABASE);
    await loadBackup(connection, backup, options);
    await connection.run("COMMIT");
    return kept;
  } finally {
    await connection.close();
  }
}
