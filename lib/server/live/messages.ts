import { MessageType } from "@hocuspocus/server";
import { createDecoder, readVarString, readVarUint, readVarUint8Array } from "lib0/decoding";
import * as Y from "yjs";

const SYNC = { request: 0, reply: 1, update: 2 };

/** Left out: the message with which one client would speak to the others as the server. */
const OTHER_MESSAGES = [MessageType.Awareness, MessageType.QueryAwareness, MessageType.Auth, MessageType.CLOSE];

/** The update that a client's message would add to `doc`, if any. Throws if the message is malformed. */
export function updateIn(message: Uint8Array, doc: Y.Doc): Uint8Array | undefined {
  const decoder = createDecoder(message);
  readVarString(decoder);
  const type: MessageType = readVarUint(decoder);
  if (OTHER_MESSAGES.includes(type)) return undefined;
  if (type !== MessageType.Sync) throw new Error(`A client may not send a message of type ${type}.`);

  const step = readVarUint(decoder);
  const content = readVarUint8Array(decoder);
  if (step === SYNC.request) return undefined;
  if (step > SYNC.update) throw new Error(`There is no sync step ${step}.`);
  if (!Y.decodeUpdate(content).structs.every(isWellFormed)) throw new Error("The update is not in a design's format.");
  // Every connection starts with a reply, which mostly holds nothing new and must not count as an edit.
  return step === SYNC.reply && Y.snapshotContainsUpdate(Y.snapshot(doc), content) ? undefined : content;
}

/** An update that decodes can still make Yjs throw halfway through applying it, and would do so at every load. */
function isWellFormed(struct: Y.AbstractStruct): boolean {
  if (struct.length < 1) return false;
  if (!(struct instanceof Y.Item)) return true;
  const { id, origin, rightOrigin, parent, content } = struct;
  const refersAhead = [origin, rightOrigin, parent].some(
    (other) => other instanceof Y.ID && other.client === id.client && other.clock >= id.clock,
  );
  if (refersAhead) return false;
  if (content instanceof Y.ContentType) return content.type instanceof Y.Map;
  return content instanceof Y.ContentAny || content instanceof Y.ContentDeleted;
}
