import pg from "pg";
import { withTlsIfOffered, type Route } from "../route";
import { LiveError, type Session } from "../session";

const OLDEST_VERSION = 12;

async function connect(route: Route, secure: boolean): Promise<pg.Client> {
  const { host, user, database, password, tls, ca } = route;
  const client = new pg.Client({
    host,
    user,
    database,
    // Given no password, the driver would send the one in PGPASSWORD or ~/.pgpass.
    password: () => password ?? Promise.reject(new LiveError("The server asks for a password, and the URL has none.")),
    application_name: "schemawright",
    stream: route.createSocket,
    ssl: secure && {
      ca,
      rejectUnauthorized: tls.startsWith("verify"),
      ...(tls === "verify-ca" && { checkServerIdentity: () => undefined }),
    },
  });
  // A broken connection also fails the query in progress, which is where it is reported.
  client.on("error", () => undefined);
  await client.connect();
  return client;
}

/** One snapshot, with settings that end with it, so that a pooler's next client does not inherit them. */
export async function openPostgresql(route: Route, timeoutMs: number): Promise<Session> {
  const client = await withTlsIfOffered(route, (secure) => connect(route, secure));
  await client.query(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL statement_timeout = ${timeoutMs}`);
  const rows = async <Row>(sql: string, values?: unknown[]): Promise<Row[]> =>
    (await client.query(sql, values)).rows as Row[];
  const [version] = await rows<{ server_version_num: string }>("SHOW server_version_num");
  if (Number(version?.server_version_num) < OLDEST_VERSION * 10_000) {
    throw new LiveError(`This PostgreSQL is older than ${OLDEST_VERSION}. Import its pg_dump output instead.`);
  }
  return { dialect: "postgresql", rows, close: () => client.end() };
}
