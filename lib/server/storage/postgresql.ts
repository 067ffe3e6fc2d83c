import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { StartupError } from "../startup-error";
import { PrismaClient } from "./generated/postgresql/client";
import { CREATE_LEDGER, pendingScripts, READ_LEDGER } from "./migrations";
import type { Database, Storage } from "./storage";

const CONNECT_MS = 10_000;

/** A shell often has DATABASE_URL set for another project, whose database must be left alone. */
const OTHER_TABLES = "SELECT FROM pg_tables WHERE schemaname = current_schema() AND tablename <> '_migrations' LIMIT 1";

/** One transaction under a lock, so that instances which start together take turns. Gives the schema that it used. */
async function migrate(connectionString: string, folder: string): Promise<string> {
  const client = new pg.Client({ connectionString, connectionTimeoutMillis: CONNECT_MS });
  await client.connect();
  try {
    await client.query(`BEGIN; SELECT pg_advisory_xact_lock(hashtext('schemawright migrations')); ${CREATE_LEDGER}`);
    const applied = (await client.query<{ name: string }>(READ_LEDGER)).rows.map(({ name }) => name);
    if (applied.length === 0 && (await client.query(OTHER_TABLES)).rowCount) {
      throw new StartupError(
        "DATABASE_URL names a database that has another application's tables. Name an empty one, or unset it to use SQLite.",
      );
    }
    for (const script of pendingScripts(folder, "postgresql", applied)) await client.query(script);
    await client.query("COMMIT");
    return (await client.query<{ name: string }>("SELECT current_schema() AS name")).rows[0]?.name ?? "public";
  } finally {
    await client.end();
  }
}

export async function openPostgresql(connectionString: string, migrationsFolder: string): Promise<Storage> {
  if (!/^postgres(ql)?:\/\//.test(connectionString)) {
    throw new StartupError("DATABASE_URL must start with postgresql://. Unset it to keep the data in SQLite.");
  }
  const schema = await migrate(connectionString, migrationsFolder).catch((error: NodeJS.ErrnoException) => {
    if (error instanceof StartupError) throw error;
    throw new StartupError(`Cannot open the database in DATABASE_URL: ${error.message || error.code}`);
  });
  const client = new PrismaClient({
    adapter: new PrismaPg({ connectionString, connectionTimeoutMillis: CONNECT_MS }, { schema }),
    transactionOptions: { maxWait: 60_000, timeout: 60_000 },
  });
  // Both clients are generated from one schema, and differ only in options that nothing here uses.
  return { db: client as unknown as Database, provider: "postgresql", close: () => client.$disconnect() };
}
