import { isDeepStrictEqual } from "node:util";
import { Hocuspocus, type Document } from "@hocuspocus/server";
import type { Logger } from "pino";
import type { WebSocket } from "ws";
import { DOCUMENT_VERSION, rootOf, VERSION_KEY } from "@/lib/collab/document-format";
import { ACCESS_DENIED } from "@/lib/collab/protocol";
import { checkAccess, permits } from "../access";
import type { Accounts } from "../accounts";
import type { Database } from "../storage/storage";
import { compactUpdates, createAppendQueue, loadUpdates } from "../storage/update-log";
import { updateIn } from "./messages";
import { summaryOf, type Summary } from "./summary";

export interface SocketContext {
  socket: WebSocket;
}

/** Hocuspocus sends `reason` to the client. There is no message, which it would print. */
class SocketRefusal extends Error {
  constructor(readonly reason: string) {
    super();
  }
}

export function createLiveEditing(db: Database, accounts: Accounts, log: Logger): Hocuspocus {
  const append = createAppendQueue(db);
  const summaries = new WeakMap<Document, Summary>();

  /** Hocuspocus leaves a refused socket open, and queues without bound whatever it sends next. */
  function closingOnFailure<Payload extends { context: unknown; documentName: string }>(
    hook: (payload: Payload) => Promise<void>,
  ): (payload: Payload) => Promise<void> {
    return (payload) =>
      hook(payload).catch((error: unknown) => {
        setImmediate(() => (payload.context as SocketContext).socket.close());
        if (error instanceof SocketRefusal) throw error;
        log.error({ err: error, designId: payload.documentName }, "A socket was closed");
        throw new SocketRefusal("failed");
      });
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

  return new Hocuspocus({
    onAuthenticate: closingOnFailure(async ({ documentName, requestHeaders, connectionConfig }) => {
      const user = await accounts.userOf(requestHeaders.cookie);
      const role = user && (await checkAccess(db, user.id, documentName, "view"));
      if (!role?.ok) throw new SocketRefusal(ACCESS_DENIED);
      connectionConfig.readOnly = !permits(role.value, "edit");
    }),

    onLoadDocument: closingOnFailure(async ({ document }) => {
      await loadUpdates(db, document.name, document);
      if (rootOf(document).get(VERSION_KEY) !== DOCUMENT_VERSION) throw new Error("The document's version is unknown.");
    }),

    // The one hook that Hocuspocus awaits before it applies, relays and acknowledges an update.
    beforeHandleMessage: closingOnFailure(async ({ update: message, document, connection }) => {
      const update = updateIn(message, document);
      if (!update || connection.readOnly) return;
      if (!(await append(document.name, update))) throw new SocketRefusal(ACCESS_DENIED);
    }),

    afterLoadDocument: saveSummary,
    onChange: saveSummary,

    onStoreDocument: ({ documentName }) =>
      compactUpdates(db, documentName).catch((error: unknown) => {
        log.error({ err: error, designId: documentName }, "A design's updates were not compacted");
      }),
  });
}
