import { MessageType } from "@hocuspocus/server";
import { createDecoder, readVarString, readVarUint, readVarUint8Array } from "lib0/decoding";
import * as Y from "yjs";
import { z } from "zod";
import { MOST_SHARED_SELECTION, type Whereabouts } from "@/lib/collab/protocol";

const SYNC = { request: 0, reply: 1, update: 2 };

/** A message that no Schemawright client would send. */
export class InvalidMessage extends Error {}

export type ClientMessage =
  /** Ends the handshake with all that the server lacks. Mostly that is nothing, which must not count as an edit. */
  | { kind: "reply"; update: Uint8Array | undefined }
  | { kind: "edit"; update: Uint8Array }
  | { kind: "whereabouts"; whereabouts: Whereabouts }
  /** Hocuspocus answers it, and nothing changes. */
  | { kind: "other" };

const point = { x: z.number(), y: z.number() };
const whereaboutsSchema = z.object({
  cursor: z.object(point).optional(),
  summons: z.int().optional(),
  view: z.object({ ...point, zoom: z.number().positive() }).optional(),
  selection: z
    .array(z.string())
    .max(MOST_SHARED_SELECTION)
    .transform((ids) => ids.filter(({ length }) => length <= 200))
    .optional(),
});

function decode(message: Uint8Array, doc: Y.Doc): ClientMessage {
  const decoder = createDecoder(message);
  readVarString(decoder);
  const type: MessageType = readVarUint(decoder);
  if (type === MessageType.Auth || type === MessageType.CLOSE) return { kind: "other" };
  if (type === MessageType.Stateless) {
    return { kind: "whereabouts", whereabouts: whereaboutsSchema.parse(JSON.parse(readVarString(decoder))) };
  }
  if (type !== MessageType.Sync) throw new Error(`A client may not send a message of type ${type}.`);

  const step = readVarUint(decoder);
  const update = readVarUint8Array(decoder);
  if (step === SYNC.request) {
    Y.decodeStateVector(update);
    return { kind: "other" };
  }
  if (step > SYNC.update) throw new Error(`There is no sync step ${step}.`);
  if (!Y.decodeUpdate(update).structs.every(isWellFormed)) throw new Error("The update is not in a design's format.");
  if (step === SYNC.update) return { kind: "edit", update };
  return { kind: "reply", update: Y.snapshotContainsUpdate(Y.snapshot(doc), update) ? undefined : update };
}

export function readMessage(message: Uint8Array, doc: Y.Doc): ClientMessage {
  try {
    return decode(message, doc);
  } catch (error) {
    throw new InvalidMessage((error as Error).message);
  }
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
