import { PrismaPg } from "@prisma/adapter-pg";
import { StartupError } from "../startup-error";
import { postgresqlConnection } from "./backup/postgresql-connection";
import { PrismaClient } from "./generated/postgresql/client";
import { CREATE_LEDGER, prepareUpgrade, READ_LEDGER, type BeforeUpgrade } from "./migrations";
import { cannotOpen, CONNECT_MS, connectPostgresql, FOREIGN_DATABASE, markInUse } from "./postgresql-client";
import type { Database, Storage, StorageOptions } from "./storage";
import { backingUpFirst } from "./upgrade";

/** A shell often has DATABASE_URL set for another project, whose database must be left alone. */
const OTHER_TABLES = "SELECT FROM pg_tables WHERE schemaname = current_schema() AND tablename <> '_migrations' LIMIT 1";

/** One transaction under a lock, so that instances which start together take turns. Gives the schema that it used. */
async function migrate(connectionString: string, folder: string, beforeUpgrade?: BeforeUpgrade): Promise<string> {
  const client = await connectPostgresql(connectionString);
  try {
    await client.query(`BEGIN; SELECT pg_advisory_xact_lock(hashtext('schemawright migrations')); ${CREATE_LEDGER}`);
    const applied = (await client.query<{ name: string }>(READ_LEDGER)).rows.map(({ name }) => name);
    if (applied.length === 0 && (await client.query(OTHER_TABLES)).rowCount) throw new StartupError(FOREIGN_DATABASE);
    for (const script of await prepareUpgrade(folder, "postgresql", applied, beforeUpgrade)) await client.query(script);
    await client.query("COMMIT");
    return (await client.query<{ name: string }>("SELECT current_schema() AS name")).rows[0]?.name ?? "public";
  } finally {
    await client.end();
  }
}

/** `options` say where the data is backed up before an upgrade. */
export async function openPostgresql(
  connectionString: string,
  migrationsFolder: string,
  options?: StorageOptions,
): Promise<Storage> {
  const beforeUpgrade =
    options && backingUpFirst(options, async () => postgresqlConnection(await connectPostgresql(connectionString)));
  const release = await markInUse(connectionString);
  const schema = await migrate(connectionString, migrationsFolder, beforeUpgrade).catch(async (error: unknown) => {
    await release();
    throw cannotOpen(error);
  });
  const client = new PrismaClient({
    adapter: new PrismaPg({ connectionString, connectionTimeoutMillis: CONNECT_MS }, { schema }),
    transactionOptions: { maxWait: 60_000, timeout: 60_000 },
  });
  // Both clients are generated from one schema, and differ only in options that nothing here uses.
  return {
    db: client as unknown as Database,
    provider: "postgresql",
    close: () => client.$disconnect().finally(release),
  };
}
