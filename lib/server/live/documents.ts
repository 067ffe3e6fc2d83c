import { randomBytes } from "node:crypto";
import type { Hocuspocus } from "@hocuspocus/server";
import * as Y from "yjs";
import { projectDesign } from "@/lib/collab/projection";
import { createDocument, writeChange } from "@/lib/collab/write-design";
import type { Edit } from "@/lib/schema/edits/edit";
import { STAGES } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import type { Outcome } from "@/lib/schema/outcome";
import type { User } from "../people/accounts";
import { appendUpdates, loadUpdates } from "../storage/update-log";
import { storableDesignSchema, validate } from "../validation";
import { storedEvent, type SocketScope } from "./bus";
import type { LiveParts } from "./live-editing";
import { summaryOf } from "./summary";

/** Designs' content, for the server's own use. Callers check access first. */
export interface Documents {
  /** Gives the new design's id. */
  create: (ownerId: string, design: Design) => Promise<string>;
  /** The design with every acknowledged edit, validated. */
  read: (designId: string) => Promise<Outcome<Design>>;
  /** Stores an edit, then sends it to those who have the design open. With an author, it is entered in the history. */
  edit: (designId: string, edit: Edit, author?: User) => Promise<void>;
  /** Tells those who have the design open that its approvals, releases, comments, versions or members have changed. */
  announceRevision: (designId: string) => void;
  /** Cuts the sockets of those who have lost their access, and has those whose rights have changed connect again. */
  checkSockets: (scope: SocketScope) => Promise<void>;
  /** Waits until the history and the authors of the edits so far are stored. */
  settle: () => Promise<void>;
}

export function createDocuments({ db, bus, journal }: LiveParts, live: Hocuspocus): Documents {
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
          authorships: { create: design.tables.length ? STAGES.map((stage) => ({ userId: ownerId, stage })) : [] },
          activities: { create: { userId: ownerId, event: JSON.stringify({ text: "created the design" }) } },
          updates: { create: { content: new Uint8Array(Y.encodeStateAsUpdate(doc)) } },
        },
      });
      return id;
    },

    async read(designId) {
      // What another instance has acknowledged may not have reached the open document yet.
      const open = bus.shared ? undefined : live.documents.get(designId);
      return validate(storableDesignSchema, designIn(open ?? (await storedCopy(designId))));
    },

    async edit(designId, edit, author) {
      // Made on a copy, so that nobody sees the edit before it is stored.
      const copy = await storedCopy(designId);
      const before = designIn(copy);
      let update: Uint8Array | undefined;
      copy.once("update", (made: Uint8Array) => (update = made));
      writeChange(copy, before, edit(before));
      if (!update || !(await appendUpdates(db, designId, [update]))) return;
      if (author) journal.record(designId, author, { before, after: designIn(copy) });
      await bus.publish(storedEvent(designId, update));
      await db.design.update({ where: { id: designId }, data: summaryOf(live.documents.get(designId) ?? copy) });
    },

    announceRevision: (designId) => void bus.publish({ kind: "message", designId, message: { kind: "revision" } }),
    checkSockets: (scope) => bus.publish({ kind: "access", ...scope }),
    settle: journal.settle,
  };
}
