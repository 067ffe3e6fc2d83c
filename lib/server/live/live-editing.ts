import { isDeepStrictEqual } from "node:util";
import { Hocuspocus, type Connection, type Document } from "@hocuspocus/server";
import type { Logger } from "pino";
import * as Y from "yjs";
import { DOCUMENT_VERSION, rootOf, VERSION_KEY } from "@/lib/collab/document-format";
import { REFUSALS } from "@/lib/collab/protocol";
import { permits } from "@/lib/collab/roles";
import { checkAccess } from "../access";
import type { Journal } from "../history/journal";
import type { Jobs } from "../jobs";
import type { Accounts } from "../people/accounts";
import type { job as mergeJob } from "../storage/merge-updates.thread";
import type { Database } from "../storage/storage";
import { compactUpdates, createAppendQueue, loadUpdates, NoRoom } from "../storage/update-log";
import { storedEvent, type Bus, type BusEvent, type SocketScope } from "./bus";
import { createGate } from "./gate";
import { InvalidMessage, readMessage } from "./messages";
import { createPresenceRelay } from "./presence";
import { dismiss, seatOf, type Seat } from "./seat";
import { summaryOf, type Summary } from "./summary";

/** Sessions expire, and an operator's command cannot reach the sockets, so they are all checked this often. */
const CHECK_MS = 60_000;
/** A page that has just connected is still drawing, and fetching what it needs for that. */
const DRAWING_MS = 2000;
const CONNECT_AGAIN = "connect-again";

export interface LiveParts {
  db: Database;
  accounts: Accounts;
  bus: Bus;
  journal: Journal;
  jobs: Jobs;
  log: Logger;
}

/** Hocuspocus sends `reason` to the client. There is no message, which it would print. */
class SocketRefusal extends Error {
  constructor(readonly reason: string) {
    super();
  }
}

export function createLiveEditing({ db, accounts, bus, journal, jobs, log }: LiveParts): Hocuspocus {
  const append = createAppendQueue(db);
  const gate = createGate();
  const presence = createPresenceRelay(bus, () => live.documents);
  const summaries = new WeakMap<Document, Summary>();

  /** Hocuspocus leaves a refused socket open, and queues without bound whatever it sends next. */
  function closingOnFailure<Payload extends { context: unknown; documentName: string; connection?: Connection }>(
    hook: (payload: Payload) => Promise<void>,
  ): (payload: Payload) => Promise<void> {
    return (payload) =>
      hook(payload).catch((error: unknown) => {
        const seat = seatOf(payload);
        let reason: string = error instanceof InvalidMessage ? REFUSALS.invalid : REFUSALS.failed;
        if (error instanceof SocketRefusal) reason = error.reason;
        else if (error instanceof NoRoom) reason = REFUSALS.full;
        else log.error({ err: error, designId: payload.documentName, userId: seat.user.id }, "A socket was closed");
        if (!payload.connection) {
          setImmediate(() => seat.socket.close());
          throw new SocketRefusal(reason);
        }
        dismiss(payload.connection, reason);
        // Hocuspocus applies the message if this resolves, and prints a stack trace into the log if it rejects.
        return new Promise<never>(() => {});
      });
  }

  /** Whether the seat may only read, or nothing if it may not even do that. */
  async function identify(seat: Seat, designId: string): Promise<{ readOnly: boolean } | undefined> {
    const user = await accounts.userOf(seat.cookie);
    const role = user && (await checkAccess(db, user.id, designId, "view"));
    if (!user || !role?.ok) return undefined;
    seat.user = user;
    seat.role = role.value;
    return { readOnly: !permits(role.value, "edit") };
  }

  async function checkSocket(connection: Connection): Promise<void> {
    const seat = seatOf(connection);
    const rights = await identify(seat, connection.document.name).catch((error: unknown) => {
      log.error(error, "A socket's access could not be checked");
      return undefined;
    });
    // The browser may hold a newer cookie than this socket does, so it is the next connection that is denied.
    if (rights?.readOnly !== connection.readOnly) dismiss(connection, CONNECT_AGAIN);
    else presence.moved(connection.document.name, [seat]);
  }

  async function checkSockets({ designId, userId }: SocketScope): Promise<void> {
    const connections = [...live.documents.values()]
      .filter(({ name }) => !designId || name === designId)
      .flatMap((document) => document.getConnections());
    await Promise.all(connections.filter((each) => !userId || seatOf(each).user.id === userId).map(checkSocket));
  }

  async function store(document: Document, seat: Seat, update: Uint8Array): Promise<void> {
    if (seat.dismissed) throw new SocketRefusal(CONNECT_AGAIN);
    const change = gate.admit(document, update);
    if (!change) {
      if (bus.shared) await loadUpdates(db, document.name, document);
      throw new SocketRefusal(CONNECT_AGAIN);
    }
    try {
      if (!(await append(document.name, update))) throw new SocketRefusal(REFUSALS.denied);
    } catch (error) {
      gate.reset(document);
      throw error;
    }
    bus.tellOthers(storedEvent(document.name, update));
    journal.record(document.name, seat.user, change);
    // The design may have been closed and opened again while this was on its way to disk.
    if (document.isDestroyed) await receive(storedEvent(document.name, update));
  }

  async function receive(event: BusEvent): Promise<void> {
    if (event.kind === "access") await checkSockets(event);
    else if (event.kind === "message")
      live.documents.get(event.designId)?.broadcastStateless(JSON.stringify(event.message));
    else if (event.kind === "stored") {
      const open = live.documents.get(event.designId) ?? (await live.loadingDocuments.get(event.designId));
      if (open && event.base64) Y.applyUpdate(open, Buffer.from(event.base64, "base64"));
      else if (open) await loadUpdates(db, open.name, open);
    } else if (event.kind === "gap") {
      await checkSockets({});
      for (const designId of [...live.documents.keys(), ...live.loadingDocuments.keys()]) {
        await receive({ kind: "stored", designId });
        await receive({ kind: "message", designId, message: { kind: "revision" } });
      }
    }
  }

  async function saveSummary({ document }: { document: Document }): Promise<void> {
    const summary = summaryOf(document);
    if (isDeepStrictEqual(summary, summaries.get(document))) return;
    summaries.set(document, summary);
    try {
      await db.design.update({ where: { id: document.name }, data: summary });
    } catch (error) {
      summaries.delete(document);
      log.error({ err: error, designId: document.name }, "A design's summary was not stored");
    }
  }

  /** Merging takes as long as loading the design, and everyone's edits would wait for it. */
  async function mergeInThread(updates: readonly Uint8Array[]): Promise<Uint8Array> {
    const merged = await jobs.of("the server")<typeof mergeJob>("merge-updates", updates, { light: true });
    if (!merged.ok) throw new Error(merged.problems[0].message);
    return merged.value;
  }

  bus.subscribe(receive);
  const checking = setInterval(() => void checkSockets({}), CHECK_MS).unref();

  const live: Hocuspocus = new Hocuspocus({
    extensions: [presence.extension],

    onAuthenticate: closingOnFailure(async (payload) => {
      const rights = await identify(seatOf(payload), payload.documentName);
      if (!rights) throw new SocketRefusal(REFUSALS.denied);
      payload.connectionConfig.readOnly = rights.readOnly;
    }),

    onLoadDocument: closingOnFailure(async ({ document }) => {
      await loadUpdates(db, document.name, document);
      if (rootOf(document).get(VERSION_KEY) !== DOCUMENT_VERSION) throw new Error("The document's version is unknown.");
    }),

    // Someone removed while the document was loading had no connection to cut.
    connected({ connection }) {
      const { document, readOnly } = connection;
      if (!readOnly) setTimeout(() => document.isDestroyed || gate.prepare(document), DRAWING_MS).unref();
      return checkSocket(connection);
    },

    // The one hook that Hocuspocus awaits before it applies, relays and acknowledges an update.
    beforeHandleMessage: closingOnFailure(async ({ update: bytes, document, connection }) => {
      const seat = seatOf(connection);
      const message = readMessage(bytes, document);
      if (message.kind === "whereabouts") {
        seat.whereabouts =
          seat.role && permits(seat.role, "review")
            ? message.whereabouts
            : { ...message.whereabouts, summons: undefined };
        presence.moved(document.name, [seat]);
      } else if (message.kind === "reply" && !connection.readOnly) {
        const stored = message.update && store(document, seat, message.update);
        seat.finishHandshake();
        await stored;
      } else if (message.kind === "edit" && !connection.readOnly) {
        // An edit made during the handshake can build on offline ones that only the reply brings.
        await seat.handshake;
        await store(document, seat, message.update);
      }
    }),

    afterLoadDocument: saveSummary,
    onChange: saveSummary,

    onStoreDocument: ({ documentName }) =>
      compactUpdates(db, documentName, mergeInThread).catch((error: unknown) => {
        log.error({ err: error, designId: documentName }, "A design's updates were not compacted");
      }),

    onDestroy: () => Promise.resolve(clearInterval(checking)),
  });
  return live;
}
