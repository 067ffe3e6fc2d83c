import { userInfo } from "node:os";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import { describeAddress, parseAddress, type Address, type ServerAddress } from "./address";
import type { HostCheck } from "./allowed-hosts";
import { routeTo } from "./route";
import { LiveError, type Session } from "./session";

const TIMEOUT_MS = 60_000;

export interface OpenOptions {
  /**
   * `local` is for the user's own command line, which may reach any host, file or socket, and takes a missing password
   * from the environment. A URL that came from a browser needs a check, and gets none of that.
   */
  reach: "local" | HostCheck;
  /** For all that is done on the connection, from the name's look-up on. */
  timeoutMs?: number;
  /** Only for the operator's scratch MySQL server: the session may write, and starts in no database. */
  scratch?: boolean;
}

function withLocalAccount(address: ServerAddress): ServerAddress {
  const { PGUSER, PGPASSWORD, MYSQL_PWD } = process.env;
  const [user, password] = address.engine === "postgresql" ? [PGUSER, PGPASSWORD] : [undefined, MYSQL_PWD];
  return { ...address, user: address.user ?? user ?? userInfo().username, password: address.password ?? password };
}

function admit(address: Address, { reach }: OpenOptions): Address {
  if (reach === "local") return address.engine === "sqlite" ? address : withLocalAccount(address);
  if (address.engine === "sqlite") {
    throw new LiveError("The server opens no files. Import the SQLite file itself, or use the command line.");
  }
  if (address.socket || (address.authority ?? "system") !== "system") {
    throw new LiveError("The server opens no socket or certificate file that a URL names. Use the command line.");
  }
  if (!address.user) throw new LiveError("The URL names no user: write USER:PASSWORD@ before the host.");
  return address;
}

async function connect(address: Address, options: Required<OpenOptions>, signal: AbortSignal): Promise<Session> {
  const { reach, timeoutMs, scratch } = options;
  if (scratch && address.engine !== "mysql") throw new LiveError("Its URL must begin with mysql:// or mariadb://.");
  if (address.engine === "sqlite") return (await import("./sqlite/connect")).openSqlite(address.file, timeoutMs);
  const route = await routeTo(address, signal, reach === "local" ? undefined : reach);
  if (address.engine === "mysql") return (await import("./mysql/connect")).openMysql(route, timeoutMs, scratch);
  return (await import("./postgresql/connect")).openPostgresql(route, timeoutMs);
}

const NETWORK_FAULTS = new Map([
  ["ECONNREFUSED", "Nothing listens there."],
  ["ECONNRESET", "The server closed the connection."],
  ["ENOTFOUND", "There is no such host."],
  ["EAI_AGAIN", "The host's name could not be looked up."],
  ["ETIMEDOUT", "The host does not answer."],
]);

function causeOf(error: unknown): string {
  const { code = "", message = String(error) } = error as Partial<NodeJS.ErrnoException>;
  return NETWORK_FAULTS.get(code) ?? `${message.charAt(0).toUpperCase()}${message.slice(1).replace(/\.$/, "")}.`;
}

/**
 * Opens a database for reading, does the work, and closes it. Whatever fails becomes a problem without the password,
 * and is never thrown, since an error could be logged with the driver's settings in it.
 */
export async function withDatabase<Value>(
  url: string,
  { reach, timeoutMs = TIMEOUT_MS, scratch = false }: OpenOptions,
  work: (session: Session, address: Address) => Promise<Value>,
): Promise<Outcome<Value>> {
  let address: Address;
  try {
    address = admit(parseAddress(url), { reach });
  } catch (error) {
    return fail({ message: causeOf(error) });
  }

  const stop = new AbortController();
  const run = async (): Promise<Value> => {
    const session = await connect(address, { reach, timeoutMs, scratch }, stop.signal);
    try {
      return await work(session, address);
    } finally {
      await session.close().catch(() => undefined);
    }
  };
  let deadline: NodeJS.Timeout | undefined;
  const tooLate = new Promise<never>((_resolve, reject) => {
    deadline = setTimeout(reject, timeoutMs, new LiveError(`It did not answer within ${timeoutMs / 1000} s.`));
  });
  try {
    return succeed(await Promise.race([run(), tooLate]));
  } catch (error) {
    const password = address.engine === "sqlite" ? undefined : address.password;
    const cause =
      password && !(error instanceof LiveError) ? causeOf(error).replaceAll(password, "***") : causeOf(error);
    const action = scratch ? "use the scratch database" : "read the database";
    return fail({ message: `Cannot ${action} ${describeAddress(address)}. ${cause}` });
  } finally {
    clearTimeout(deadline);
    stop.abort();
  }
}
