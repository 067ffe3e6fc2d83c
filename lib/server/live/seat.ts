import { randomUUID } from "node:crypto";
import type { Connection, Document } from "@hocuspocus/server";
import type { WebSocket } from "ws";
import type { Peer, Whereabouts } from "@/lib/collab/protocol";
import type { Role } from "@/lib/collab/roles";
import type { User } from "../people/accounts";

/** What the server knows of one socket. */
export class Seat {
  readonly peerId = randomUUID();
  /** Known once the socket has been let in. */
  user: User = { id: "", name: "" };
  whereabouts: Whereabouts = {};
  role: Role | undefined;
  /** Set when the socket is told to go. It can still send until its closing handshake ends. */
  dismissed = false;
  finishHandshake = (): void => {};
  /** Resolves once the client has sent all that it had when it connected. */
  readonly handshake = new Promise<void>((resolve) => (this.finishHandshake = resolve));

  constructor(
    readonly socket: WebSocket,
    readonly cookie: string | undefined,
  ) {}

  get peer(): Peer {
    return { ...this.whereabouts, id: this.peerId, userId: this.user.id, name: this.user.name };
  }
}

export interface SocketContext {
  seat: Seat;
}

export function seatOf({ context }: { context: unknown }): Seat {
  return (context as SocketContext).seat;
}

export function seatsAt(document: Document): Seat[] {
  return document.getConnections().map(seatOf);
}

/** Hocuspocus only leaves the document, and would keep the socket. */
export function dismiss(connection: Connection, reason: string): void {
  seatOf(connection).dismissed = true;
  connection.close({ code: 1000, reason });
  connection.webSocket.close();
}
