import * as Y from "yjs";
import { changedPart } from "@/lib/collab/difference";
import { DOCUMENT_VERSION, rootOf, VERSION_KEY } from "@/lib/collab/document-format";
import { projectDesign } from "@/lib/collab/projection";
import type { Change } from "@/lib/collab/revert";
import { LIMITS } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { describeProblem } from "@/lib/schema/outcome";
import { storableDesignSchema, validate } from "../validation";
import { InvalidMessage } from "./messages";

interface Trial {
  copy: Y.Doc;
  read: () => Design;
}

/** Tries each update on a copy of its document, since Yjs cannot take one back. */
export interface Gate {
  /** What the update does to the design, or nothing if it builds on updates that are unknown here. Throws if it does harm. */
  admit: (doc: Y.Doc, update: Uint8Array) => Change | undefined;
  /** Makes the copy now, so that the first update need not wait for it. */
  prepare: (doc: Y.Doc) => void;
  /** For when an admitted update has not reached the document after all. */
  reset: (doc: Y.Doc) => void;
}

function harmIn(copy: Y.Doc, { before, after }: Change): string | undefined {
  if (copy.share.size > 1 || rootOf(copy).get(VERSION_KEY) !== DOCUMENT_VERSION)
    return "It changes the document's format.";
  if (after.tables.length > Math.max(LIMITS.tables, before.tables.length)) return "It adds too many tables.";
  const valid = validate(storableDesignSchema, changedPart(after, before));
  return valid.ok ? undefined : valid.problems.map(describeProblem).join(" ");
}

export function createGate(): Gate {
  const trials = new WeakMap<Y.Doc, Trial>();
  const followed = new WeakSet<Y.Doc>();

  function trialOf(doc: Y.Doc): Trial {
    const known = trials.get(doc);
    if (known) return known;
    const copy = new Y.Doc();
    Y.applyUpdate(copy, Y.encodeStateAsUpdate(doc));
    // What the document itself is still waiting for must not count against the next update.
    copy.store.pendingStructs = copy.store.pendingDs = null;
    const trial = { copy, read: projectDesign(copy) };
    trials.set(doc, trial);
    if (!followed.has(doc)) {
      followed.add(doc);
      doc.on("update", (update: Uint8Array) => {
        const current = trials.get(doc);
        if (current) Y.applyUpdate(current.copy, update);
      });
    }
    return trial;
  }

  return {
    admit(doc, update) {
      const trial = trialOf(doc);
      const { copy, read } = trial;
      const before = read();
      // The copy is kept only if the update turns out to be sound.
      trials.delete(doc);
      let harm: string | undefined;
      try {
        Y.applyUpdate(copy, update);
        // Stored as it is, it would take effect unchecked on the day that the missing updates came.
        if (copy.store.pendingStructs ?? copy.store.pendingDs) return undefined;
        harm = harmIn(copy, { before, after: read() });
      } catch (error) {
        harm = String(error);
      }
      if (harm) throw new InvalidMessage(harm);
      trials.set(doc, trial);
      return { before, after: read() };
    },
    prepare: (doc) => void trialOf(doc).read(),
    reset: (doc) => void trials.delete(doc),
  };
}
