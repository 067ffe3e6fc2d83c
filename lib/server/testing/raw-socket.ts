import { once } from "node:events";
import { MessageType } from "@hocuspocus/server";
import { createDecoder, readVarString, readVarUint, readVarUint8Array } from "lib0/decoding";
import { encode, writeVarString, writeVarUint, writeVarUint8Array, type Encoder } from "lib0/encoding";
import { onTestFinished } from "vitest";
import { WebSocket } from "ws";
import * as Y from "yjs";
import { SOCKET_PATH } from "@/lib/collab/protocol";
import type { Visitor } from "./visitor";

export type Message = (encoder: Encoder) => void;

/** A message of these parts: numbers, text and bytes. */
export function message(...parts: (number | string | Uint8Array)[]): Message {
  return (encoder) => {
    for (const part of parts) {
      if (typeof part === "number") writeVarUint(encoder, part);
      else if (typeof part === "string") writeVarString(encoder, part);
      else writeVarUint8Array(encoder, part);
    }
  };
}

export const editMessage = (update: Uint8Array): Message => message(MessageType.Sync, 2, update);

export function updateBy(doc: Y.Doc, write: () => unknown): Uint8Array {
  let made: Uint8Array = new Uint8Array();
  doc.once("update", (update: Uint8Array) => (made = update));
  write();
  return made;
}

/** A client that sends whatever it is told to. `doc` holds what the server has shown it. */
export async function openRawSocket({ origin, cookie }: Visitor, designId: string) {
  const socket = new WebSocket(origin + SOCKET_PATH, { origin, headers: { cookie } }).on("error", () => {});
  onTestFinished(() => socket.terminate());
  const doc = new Y.Doc();
  let answer = (_: string): void => {};
  let ending: string | undefined;
  const end = (reason: string) => answer((ending ??= reason));

  socket.on("close", (code) => end(`closed ${code}`));
  socket.on("message", (data: Buffer) => {
    const decoder = createDecoder(data);
    readVarString(decoder);
    const type: MessageType = readVarUint(decoder);
    if (type === MessageType.CLOSE || (type === MessageType.Auth && readVarUint(decoder) === 1))
      end(readVarString(decoder));
    else if (type === MessageType.SyncStatus) answer(readVarUint(decoder) ? "accepted" : "ignored");
    else if (type === MessageType.Sync && readVarUint(decoder) === 1) {
      Y.applyUpdate(doc, readVarUint8Array(decoder));
      answer("document");
    }
  });

  /** Gives the first answer: `document`, `accepted`, `ignored`, or why the connection ended. */
  function send(...messages: Message[]): Promise<string> {
    if (ending) return Promise.resolve(ending);
    for (const body of messages)
      socket.send(encode((encoder) => [message(designId), body].forEach((write) => write(encoder))));
    return new Promise((resolve) => (answer = resolve));
  }

  await once(socket, "open");
  const nothing = new Y.Doc();
  await send(message(MessageType.Auth, 0, ""), message(MessageType.Sync, 0, Y.encodeStateVector(nothing)));
  await send(message(MessageType.Sync, 1, Y.encodeStateAsUpdate(nothing)));
  return { doc, send };
}
