import { LiveError } from "./session";

const TLS_MODES = ["disable", "prefer", "require", "verify-ca", "verify-full"] as const;
export type TlsMode = (typeof TLS_MODES)[number];

export interface ServerAddress {
  engine: "postgresql" | "mysql";
  host: string;
  port: number;
  /** A Unix socket, in place of the host. PostgreSQL takes the folder that holds it. */
  socket?: string;
  user?: string;
  password?: string;
  database: string;
  /** Prisma's way to say that its tables are in one PostgreSQL schema other than `public`. */
  schema?: string;
  tls: TlsMode;
  /** The file of the authority that signed the server's certificate. */
  authority?: string;
}

export type Address = ServerAddress | { engine: "sqlite"; file: string };

const ENGINES = new Map<string, ServerAddress["engine"]>([
  ["postgres", "postgresql"],
  ["postgresql", "postgresql"],
  ["mysql", "mysql"],
  ["mysql2", "mysql"],
  ["mariadb", "mysql"],
]);
const PORTS = { postgresql: 5432, mysql: 3306 };
/** What MySQL's clients, Prisma and node-postgres call the same modes. */
const TLS_SYNONYMS = new Map<string, TlsMode>([
  ["disabled", "disable"],
  ["false", "disable"],
  ["allow", "prefer"],
  ["preferred", "prefer"],
  ["required", "require"],
  ["no-verify", "require"],
  ["accept-invalid-certs", "require"],
  ["verify-identity", "verify-full"],
  ["strict", "verify-full"],
  ["true", "verify-full"],
]);
const SQLITE_URL = /^(?:sqlite3?|file):(?:\/\/)?([^?]*)/i;
const MALFORMED =
  "This is not a database URL such as postgresql://user:password@host:5432/name. Percent-encode any of / ? # @ % in the password.";

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new LiveError(MALFORMED);
  }
}

function tlsModeIn(setting: (...names: string[]) => string | undefined): TlsMode {
  const word = setting("sslmode", "ssl-mode", "sslaccept", "ssl")?.toLowerCase().replaceAll("_", "-") ?? "prefer";
  const mode = TLS_SYNONYMS.get(word) ?? TLS_MODES.find((known) => known === word);
  if (!mode) throw new LiveError(`The URL's sslmode must be one of ${TLS_MODES.join(", ")}.`);
  return mode;
}

/** No message repeats a part of the text, since a password may stand anywhere in a URL that is written wrongly. */
export function parseAddress(text: string): Address {
  const file = SQLITE_URL.exec(text)?.[1];
  if (file) return { engine: "sqlite", file: decoded(file) };

  // libpq takes a user before an empty host, which is no valid URL.
  const url = URL.parse(
    text
      .trim()
      .replace(/^jdbc:/, "")
      .replace(/^([^/]+\/\/[^/]*@)\//, "$1localhost/"),
  );
  if (!url) throw new LiveError(MALFORMED);
  // SQLAlchemy adds its driver: `postgresql+psycopg`.
  const engine = ENGINES.get(url.protocol.replace(/(\+.*)?:$/, ""));
  if (!engine) throw new LiveError("A database URL begins with postgresql://, mysql://, mariadb:// or sqlite:.");
  // An `@` after the host means that the password was cut short, and that its rest would pass for other parts.
  if ((url.pathname + url.search + url.hash).includes("@")) throw new LiveError(MALFORMED);

  const setting = (...names: string[]): string | undefined =>
    names.map((name) => url.searchParams.get(name)).find(Boolean) ?? undefined;
  const host = setting("host") ?? (decoded(url.hostname).replace(/^\[|\]$/g, "") || "localhost");
  const port = Number(setting("port") ?? (url.port || PORTS[engine]));
  const database = setting("dbname") ?? decoded(url.pathname.slice(1));
  if (!Number.isInteger(port) || port < 1 || port > 65_535) throw new LiveError("A port is a number up to 65535.");
  if (!database) throw new LiveError("The URL names no database: add /NAME after the host.");
  const schema = setting("schema", "currentSchema");
  return {
    engine,
    host: host.toLowerCase(),
    port,
    socket: setting("socket", "socketPath", "unix_socket") ?? (host.includes("/") ? host : undefined),
    user: setting("user") ?? (decoded(url.username) || undefined),
    password: setting("password") ?? (decoded(url.password) || undefined),
    database,
    schema: engine === "postgresql" && schema !== "public" ? schema : undefined,
    tls: tlsModeIn(setting),
    authority: setting("sslrootcert", "ssl-ca"),
  };
}

/** Says which database it is, without the user or the password. */
export function describeAddress(address: Address): string {
  if (address.engine === "sqlite") return address.file;
  const { database, socket, host, port } = address;
  return `${database} on ${socket ?? `${host.includes(":") ? `[${host}]` : host}:${port}`}`;
}
