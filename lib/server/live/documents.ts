import { randomBytes } from "node:crypto";
import type { Hocuspocus } from "@hocuspocus/server";
import * as Y from "yjs";
import { projectDesign } from "@/lib/collab/projection";
import { ACCESS_DENIED, REVISION_MESSAGE } from "@/lib/collab/protocol";
import { createDocument, writeChange } from "@/lib/collab/write-design";
import type { Edit } from "@/lib/schema/edits/edit";
import type { Design } from "@/lib/schema/model";
import type { Outcome } from "@/lib/schema/outcome";
import type { Database } from "../storage/storage";
import { appendUpdates, loadUpdates } from "../storage/update-log";
import { storableDesignSchema, validate } from "../validation";
import { summaryOf } from "./summary";

/** Designs' content, for the server's own use. Callers check access first. */
export interface Documents {
  /** Gives the new design's id. */
  create: (ownerId: string, design: Design) => Promise<string>;
  /** The design with every acknowledged edit, validated. */
  read: (designId: string) => Promise<Outcome<Design>>;
  /** Stores an edit, then sends it to those who have the design open. */
  edit: (designId: string, edit: Edit) => Promise<void>;
  /** Tells those who have the design open that its approvals or releases have changed. */
  announceRevision: (designId: string) => void;
  /** Closes the design's sockets, and tells their clients not to come back. */
  disconnect: (designId: string) => void;
}

export function createDocuments(db: Database, live: Hocuspocus): Documents {
  const projections = new WeakMap<Y.Doc, () => Design>();

  function designIn(doc: Y.Doc): Design {
    const read = projections.get(doc) ?? projectDesign(doc);
    projections.set(doc, read);
    return read();
  }

  async function storedCopy(designId: string): Promise<Y.Doc> {
    const doc = new Y.Doc();
    await loadUpdates(db, designId, doc);
    return doc;
  }

  return {
    async create(ownerId, design) {
      const doc = createDocument(design);
      const id = randomBytes(10).toString("hex");
      await db.design.create({
        data: {
          id,
          ...summaryOf(doc),
          members: { create: { userId: ownerId, role: "owner" } },
          updates: { create: { content: new Uint8Array(Y.encodeStateAsUpdate(doc)) } },
        },
      });
      return id;
    },

    async read(designId) {
      return validate(storableDesignSchema, designIn(live.documents.get(designId) ?? (await storedCopy(designId))));
    },

    async edit(designId, edit) {
      // Made on a copy, so that nobody sees the edit before it is stored.
      const copy = await storedCopy(designId);
      const before = designIn(copy);
      let update: Uint8Array | undefined;
      copy.once("update", (made: Uint8Array) => (update = made));
      writeChange(copy, before, edit(before));
      if (!update || !(await appendUpdates(db, designId, [update]))) return;
      const open = live.documents.get(designId) ?? (await live.loadingDocuments.get(designId));
      if (open) Y.applyUpdate(open, update);
      await db.design.update({ where: { id: designId }, data: summaryOf(open ?? copy) });
    },

    announceRevision(designId) {
      live.documents.get(designId)?.broadcastStateless(REVISION_MESSAGE);
    },

    disconnect(designId) {
      for (const connection of live.documents.get(designId)?.getConnections() ?? []) {
        connection.close({ code: 1000, reason: ACCESS_DENIED });
        connection.webSocket.close();
      }
    },
  };
}
