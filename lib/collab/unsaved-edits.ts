import * as Y from "yjs";
import type { Outbox } from "./outbox";

export interface UnsavedEdits {
  any: () => boolean;
  add: (update: Uint8Array) => void;
  /** Makes again, as edits of this tab, those that an earlier page left behind. Never rejects. */
  recover: () => Promise<void>;
  /** They have been saved, or given up. Never rejects. */
  forget: () => Promise<void>;
}

/** Tracks the edits that the server has not acknowledged. `onKept` hears whether all of them would survive a reload. */
export function trackUnsavedEdits(
  doc: Y.Doc,
  outbox: Outbox | undefined,
  onKept: (kept: boolean) => void,
): UnsavedEdits {
  let keys: string[] = [];
  let count = 0;
  const unkept = new Set<string>();

  return {
    any: () => keys.length > 0,
    add(update) {
      const key = `${doc.clientID} ${String(count++).padStart(9, "0")}`;
      keys.push(key);
      unkept.add(key);
      onKept(false);
      outbox?.put(key, update).then(
        () => unkept.delete(key) && onKept(unkept.size === 0),
        () => onKept(unkept.size === 0),
      );
    },
    async recover() {
      const left = await outbox?.read().catch(() => undefined);
      if (!left?.size) return;
      // They may build on edits that the server no longer has, after a restore from a backup. Then they stay where they are.
      const trial = new Y.Doc();
      for (const update of [Y.encodeStateAsUpdate(doc), ...left.values()]) Y.applyUpdate(trial, update);
      if (trial.store.pendingStructs ?? trial.store.pendingDs) return;
      keys.push(...left.keys());
      doc.transact(() => left.forEach((update) => Y.applyUpdate(doc, update)));
    },
    async forget() {
      const done = keys;
      keys = [];
      unkept.clear();
      onKept(true);
      // An edit that stays behind is sent once more, which changes nothing.
      if (done.length) await outbox?.remove(done).catch(() => undefined);
    },
  };
}
