import * as Y from "yjs";

/** One update for many. They go through a document, which drops what has been deleted. */
export function mergeUpdates(updates: readonly Uint8Array[]): Promise<Uint8Array> {
  const doc = new Y.Doc();
  doc.transact(() => updates.forEach((update) => Y.applyUpdate(doc, update)));
  return Promise.resolve(Y.encodeStateAsUpdate(doc));
}
