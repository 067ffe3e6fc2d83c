import pg from "pg";
import { StartupError } from "../startup-error";

export const CONNECT_MS = 10_000;
const RETRY_MS = 2000;

/** The keys of an advisory lock that running servers share, and that a restore takes for itself. */
export const IN_USE_LOCK = "hashtext('schemawright in use'), hashtext(coalesce(current_schema(), ''))";

export const FOREIGN_DATABASE =
  "DATABASE_URL names a database that has another application's tables. Name an empty one, or unset it to use SQLite.";

export function cannotOpen(error: unknown): StartupError {
  if (error instanceof StartupError) return error;
  const { message, code } = error as NodeJS.ErrnoException;
  return new StartupError(`Cannot open the database in DATABASE_URL: ${message || code}`);
}

export async function connectPostgresql(connectionString: string): Promise<pg.Client> {
  if (!/^postgres(ql)?:\/\//.test(connectionString)) {
    throw new StartupError("DATABASE_URL must start with postgresql://. Unset it to keep the data in SQLite.");
  }
  try {
    const client = new pg.Client({ connectionString, connectionTimeoutMillis: CONNECT_MS, keepAlive: true });
    // A lost connection also fails the next query, which is where it is dealt with.
    client.on("error", () => undefined);
    await client.connect();
    return client;
  } catch (error) {
    throw cannotOpen(error);
  }
}

async function shareLock(connectionString: string): Promise<pg.Client> {
  const client = await connectPostgresql(connectionString);
  try {
    if ((await client.query(`SELECT WHERE pg_try_advisory_lock_shared(${IN_USE_LOCK})`)).rowCount) return client;
    throw new StartupError("A backup is being restored into the database in DATABASE_URL: wait until that has ended.");
  } catch (error) {
    await client.end();
    throw cannotOpen(error);
  }
}

/** Marks the database as in use, also after it has restarted, until the function that it gives is called. */
export async function markInUse(connectionString: string): Promise<() => Promise<void>> {
  let holder: pg.Client | undefined;
  let released = false;
  function retry(): void {
    setTimeout(() => {
      if (!released) hold().catch(retry);
    }, RETRY_MS).unref();
  }
  async function hold(): Promise<void> {
    holder = (await shareLock(connectionString)).once("end", retry);
    if (released) await holder.end();
  }
  await hold();
  return async () => {
    released = true;
    await holder?.end();
  };
}
