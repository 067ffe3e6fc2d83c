import { readFile } from "node:fs/promises";
import { isIP, Socket, type LookupFunction, type SocketConnectOpts } from "node:net";
import type { ServerAddress } from "./address";
import type { HostCheck } from "./allowed-hosts";

/** A socket that goes where it was told to, whatever host a driver then asks for. */
export class PinnedSocket extends Socket {
  constructor(
    private readonly target: SocketConnectOpts,
    signal: AbortSignal,
  ) {
    super({ signal });
  }

  override connect(): this {
    return super.connect(this.target);
  }
}

/** All that a driver needs to reach a server. It makes no connection of its own, and reads no file. */
export interface Route extends ServerAddress {
  createSocket: () => PinnedSocket;
  /** The text of the authority's certificate. */
  ca?: string;
}

/** Answers with the addresses that were checked. A second look-up could give others. */
function lookupAmong(addresses: readonly string[]): LookupFunction {
  const all = addresses.map((address) => ({ address, family: isIP(address) }));
  return (_host, _options, answer) => process.nextTick(answer, null, all);
}

async function targetOf(address: ServerAddress, checkHost?: HostCheck): Promise<SocketConnectOpts> {
  const { engine, host, port, socket } = address;
  if (socket) return { path: engine === "postgresql" ? `${socket}/.s.PGSQL.${port}` : socket };
  return { host, port, autoSelectFamily: true, lookup: checkHost && lookupAmong(await checkHost(host, port)) };
}

/** The signal destroys every socket of the route. */
export async function routeTo(address: ServerAddress, signal: AbortSignal, checkHost?: HostCheck): Promise<Route> {
  const target = await targetOf(address, checkHost);
  const { authority, socket, tls } = address;
  return {
    ...address,
    tls: socket ? "disable" : authority && tls === "require" ? "verify-ca" : tls,
    ca: authority && authority !== "system" ? await readFile(authority, "utf8") : undefined,
    createSocket: () => {
      signal.throwIfAborted();
      return new PinnedSocket(target, signal);
    },
  };
}

/** Tries TLS first, as `psql` and `mysql` do, and goes without only where the URL allows that. */
export async function withTlsIfOffered<Client>(
  { tls }: Route,
  connect: (secure: boolean) => Promise<Client>,
): Promise<Client> {
  try {
    return await connect(tls !== "disable");
  } catch (error) {
    const hasNone = error instanceof Error && /server does not support (SSL|secure) connection/i.test(error.message);
    if (tls !== "prefer" || !hasNone) throw error;
    return connect(false);
  }
}
