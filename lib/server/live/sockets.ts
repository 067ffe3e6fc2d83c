import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import type { Hocuspocus } from "@hocuspocus/server";
import type { Logger } from "pino";
import { WebSocketServer } from "ws";
import type { SocketContext } from "./live-editing";

/** Importing the largest design into an open one is a single update. */
const MESSAGE_BYTES = 128 * 1024 * 1024;

export interface Sockets {
  accept: (request: IncomingMessage, socket: Duplex, head: Buffer) => void;
  close: () => Promise<void>;
}

/** Browsers send cookies with a socket that another site opens, and only `Origin` tells it apart. */
function isSameOrigin({ headers }: IncomingMessage): boolean {
  const host = URL.parse(headers.origin ?? "")?.host;
  return host !== undefined && (host === headers.host || host === headers["x-forwarded-host"]);
}

export function createSockets(live: Hocuspocus, log: Logger): Sockets {
  const server = new WebSocketServer({
    noServer: true,
    maxPayload: MESSAGE_BYTES,
    verifyClient: ({ req }, answer) => answer(isSameOrigin(req), 403),
  });
  return {
    accept(request, stream, head) {
      server.handleUpgrade(request, stream, head, (socket) => {
        socket.on("error", (error) => log.warn(error, "A socket broke the protocol"));
        live.handleConnection(socket, request, { socket } satisfies SocketContext);
      });
    },
    /** Clients send again whatever had not been acknowledged. */
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      for (const socket of server.clients) socket.terminate();
      await closed;
      await Promise.all([...live.documents.values()].map((document) => document.saveMutex.waitForUnlock()));
    },
  };
}
