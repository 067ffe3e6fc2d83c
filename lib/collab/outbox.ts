import { createStore, delMany, promisifyRequest, set } from "idb-keyval";

/** Where edits wait, beyond the life of the page, until the server has stored them. */
export interface Outbox {
  /** What any tab has left for this design, by key. */
  read: () => Promise<Map<string, Uint8Array>>;
  put: (key: string, update: Uint8Array) => Promise<void>;
  remove: (keys: string[]) => Promise<void>;
}

/** Each call rejects where the browser has no storage to give. */
export function browserOutbox(designId: string): Outbox {
  const store = createStore("schemawright", "unsaved-edits");
  const prefix = `${designId} `;
  return {
    read: async () =>
      store("readonly", async (edits) => {
        const range = IDBKeyRange.bound(prefix, `${prefix}\uffff`);
        const [keys, updates] = await Promise.all([
          promisifyRequest(edits.getAllKeys(range)),
          promisifyRequest<Uint8Array[]>(edits.getAll(range)),
        ]);
        return new Map(updates.map((update, at) => [(keys[at] as string).slice(prefix.length), update]));
      }),
    put: async (key, update) => set(prefix + key, update, store),
    remove: async (keys) =>
      delMany(
        keys.map((key) => prefix + key),
        store,
      ),
  };
}
