import type { Document, Extension } from "@hocuspocus/server";
import { HEARTBEAT_MS, type ServerMessage } from "@/lib/collab/protocol";
import type { Bus } from "./bus";
import { seatOf, seatsAt, type Seat } from "./seat";

/** Moves are gathered for this long, so that each client gets one message for them all, however many people move. */
const GATHER_MS = 40;

export interface PresenceRelay {
  extension: Extension;
  moved: (designId: string, seats: readonly Seat[]) => void;
}

/** Tells everyone in a design who else is there, and where. None of it is stored. */
export function createPresenceRelay(bus: Bus, documents: () => Map<string, Document>): PresenceRelay {
  const gathered = new Map<string, { seats: Set<Seat>; gone: Set<Seat> }>();

  function batchFor(designId: string): { seats: Set<Seat>; gone: Set<Seat> } {
    const known = gathered.get(designId);
    if (known) return known;
    const batch = { seats: new Set<Seat>(), gone: new Set<Seat>() };
    gathered.set(designId, batch);
    setTimeout(() => {
      gathered.delete(designId);
      const peers = [...batch.seats].map(({ peer }) => peer);
      const gone = [...batch.gone].map(({ peerId }) => peerId);
      void bus.publish({ kind: "message", designId, message: { kind: "presence", peers, gone } });
    }, GATHER_MS).unref();
    return batch;
  }

  function moved(designId: string, seats: readonly Seat[]): void {
    for (const seat of seats) batchFor(designId).seats.add(seat);
  }

  function repeat(document: Document | undefined): void {
    if (document) moved(document.name, seatsAt(document));
  }

  // It also shows an idle client that the connection is alive.
  const heartbeat = setInterval(() => documents().forEach(repeat), HEARTBEAT_MS).unref();
  bus.subscribe((event) => {
    if (event.kind === "arrival") repeat(documents().get(event.designId));
  });

  return {
    moved,
    extension: {
      async connected({ connection, documentName }) {
        connection.sendStateless(
          JSON.stringify({ kind: "welcome", peerId: seatOf(connection).peerId } satisfies ServerMessage),
        );
        await bus.publish({ kind: "arrival", designId: documentName });
      },
      onDisconnect: (payload) => Promise.resolve(batchFor(payload.documentName).gone.add(seatOf(payload))),
      onDestroy: () => Promise.resolve(clearInterval(heartbeat)),
    },
  };
}
