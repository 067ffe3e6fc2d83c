import { createConnection, type Connection } from "mysql2/promise";
import { withTlsIfOffered, type Route } from "../route";
import type { Session } from "../session";

/** A rehearsal compares values as the server spells them. */
const SCRATCH = { database: undefined, dateStrings: true, jsonStrings: true, supportBigNumbers: true };

async function connect(route: Route, secure: boolean, scratch: boolean): Promise<Connection> {
  const { host, port, user, password, database, tls, ca } = route;
  const ssl = { ca, rejectUnauthorized: tls.startsWith("verify"), verifyIdentity: tls === "verify-full" };
  const connection = await createConnection({
    ...{ host, port, user, password, database },
    ...(scratch && SCRATCH),
    stream: () => route.createSocket().connect(),
    ssl: secure ? ssl : undefined,
    connectTimeout: 0,
    timezone: "Z",
    // With this flag a server may ask its client for a file.
    flags: ["-LOCAL_FILES"],
  });
  // A broken connection also fails the query in progress, which is where it is reported.
  connection.on("error", () => undefined);
  return connection;
}

export async function openMysql(route: Route, timeoutMs: number, scratch = false): Promise<Session> {
  const connection = await withTlsIfOffered(route, (secure) => connect(route, secure, scratch));
  const rows = async <Row>(sql: string, values?: unknown[]): Promise<Row[]> =>
    (await connection.query(sql, values))[0] as Row[];
  const [server] = await rows<{ version: string }>("SELECT VERSION() AS version");
  const dialect = /mariadb/i.test(server?.version ?? "") ? "mariadb" : "mysql";
  const session: Session = { dialect, rows, close: () => connection.end() };
  if (scratch) return session;
  const limit =
    dialect === "mariadb" ? `max_statement_time = ${timeoutMs / 1000}` : `max_execution_time = ${timeoutMs}`;
  await rows("SET SESSION TRANSACTION READ ONLY");
  // The mode decides how definitions are quoted, and which of their options are shown.
  await rows(`SET SESSION sql_mode = '', sql_quote_show_create = 1, time_zone = '+00:00', ${limit}`);
  return session;
}
