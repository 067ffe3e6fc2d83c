import { createDecoder, hasContent, readVarUint8Array } from "lib0/decoding";
import { encode, writeVarUint8Array } from "lib0/encoding";
import * as Y from "yjs";
import { DOCUMENT_VERSION, rootOf, VERSION_KEY } from "./document-format";

/*
 * The socket brings a design only after the server has built the document and encoded it again. The stored updates
 * can be sent as they are, while the page's scripts still load, and the socket then brings only what came after them.
 */

export function packUpdates(updates: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  return encode((encoder) => updates.forEach((update) => writeVarUint8Array(encoder, update)));
}

/** Nothing if the updates do not come, or do not make a whole document. The socket then brings all of it. */
export async function storedDocument(request: Promise<Response>): Promise<Y.Doc | undefined> {
  try {
    const response = await request;
    if (!response.ok) return undefined;
    const decoder = createDecoder(new Uint8Array(await response.arrayBuffer()));
    const doc = new Y.Doc();
    while (hasContent(decoder)) Y.applyUpdate(doc, readVarUint8Array(decoder));
    const isWhole = !doc.store.pendingStructs && !doc.store.pendingDs;
    return isWhole && rootOf(doc).get(VERSION_KEY) === DOCUMENT_VERSION ? doc : undefined;
  } catch {
    return undefined;
  }
}
