import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import type { Hocuspocus } from "@hocuspocus/server";
import type { Logger } from "pino";
import { WebSocketServer } from "ws";
import { permits } from "@/lib/collab/roles";
import { isSameOrigin } from "../requests";
import { Seat, type SocketContext } from "./seat";

/** Importing the largest design into an open one is a single update. */
const MESSAGE_BYTES = 128 * 1024 * 1024;

/** What a socket that may not edit can have the server hold for it. */
const READER_BYTES = 4 * 1024 * 1024;

export interface Sockets {
  accept: (request: IncomingMessage, socket: Duplex, head: Buffer) => void;
  close: () => Promise<void>;
}

/** Hocuspocus holds without bound what comes before a design's first message is answered, from anyone at all. */
function limitHeldBytes(stream: Duplex, seat: Seat): void {
  const { socket } = seat;
  let held = 0;
  let address: Buffer | undefined;
  stream.on("data", ({ length }: Buffer) => {
    held += length;
    if (held > READER_BYTES && !(seat.role && permits(seat.role, "edit"))) socket.terminate();
  });
  socket.on("message", (message: Buffer) => {
    // Each message starts with its design's id, after that id's length. A socket is for one design.
    address ??= message.subarray(0, 1 + (message[0] ?? 0));
    if (!message.subarray(0, address.length).equals(address)) socket.terminate();
    else if (seat.role) held = 0;
  });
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
        const seat = new Seat(socket, request.headers.cookie);
        limitHeldBytes(stream, seat);
        live.handleConnection(socket, request, { seat } satisfies SocketContext);
      });
    },
    /** Clients send again whatever had not been acknowledged. */
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      for (const socket of server.clients) socket.terminate();
      await closed;
      await live.hooks("onDestroy", { instance: live });
      await Promise.all([...live.documents.values()].map((document) => document.saveMutex.waitForUnlock()));
    },
  };
}
