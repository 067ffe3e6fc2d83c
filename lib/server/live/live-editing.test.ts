import { once } from "node:events";
import { MessageType } from "@hocuspocus/server";
import { encode, writeVarString, writeVarUint, writeVarUint8Array, type Encoder } from "lib0/encoding";
import { beforeEach, expect, it } from "vitest";
import { WebSocket } from "ws";
import * as Y from "yjs";
import { projectDesign } from "@/lib/collab/projection";
import { SOCKET_PATH } from "@/lib/collab/protocol";
import { addTable, renameDesign, updateTable } from "@/lib/schema/edits/tables";
import { shop } from "@/lib/schema/testing/shop";
import { services } from "../services";
import { compactUpdates, loadUpdates } from "../storage/update-log";
import { connectAs, openAs, valueOf, visit, visitNewServer, type Visitor } from "../testing/visitor";

let owner: Visitor;
let id: string;

beforeEach(async () => {
  owner = await visitNewServer();
  id = await services().documents.create(owner.userId, shop());
});

const storedRows = () => services().db.designUpdate.count();

async function storedDesign() {
  const doc = new Y.Doc();
  await loadUpdates(services().db, id, doc);
  return projectDesign(doc)();
}

it("brings two clients to the same design", async () => {
  const [a, b] = [await openAs(owner, id), await openAs(owner, id)];
  a.apply(updateTable("orders", { purpose: "Sales" }));
  b.apply(updateTable("orders", { owner: "Billing" }));
  expect(a.save()).toBe("saving");
  const expected = updateTable("orders", { purpose: "Sales", owner: "Billing" })(shop());
  await expect.poll(() => [a.design(), b.design()]).toEqual([expected, expected]);
  expect(valueOf(await services().documents.read(id))).toEqual(expected);
});

it("stores nothing when a design is only opened", async () => {
  const editor = await openAs(owner, id);
  editor.apply(renameDesign("Store"));
  await editor.whenSaved();
  await openAs(owner, id);
  expect(await storedRows()).toBe(2);
});

it("still sends an edit that was made just before closing", async () => {
  const editor = await openAs(owner, id);
  editor.apply(renameDesign("Store"));
  editor.close();
  await expect.poll(storedDesign).toMatchObject({ name: "Store" });
});

it("announces a revision", async () => {
  const { state } = await openAs(owner, id);
  services().documents.announceRevision(id);
  await expect.poll(() => state.getState().revision).toBe(1);
});

it("shows nothing to a stranger, or to someone with no session", async () => {
  for (const visitor of [await visit(owner.origin), { ...owner, cookie: "" }]) {
    const { state, whenSaved } = connectAs(visitor, id);
    await expect(whenSaved()).rejects.toThrow("access");
    expect(state.getState()).toMatchObject({ save: "denied", designStore: undefined });
  }
});

it("does not acknowledge or relay an edit while storage fails, and catches up afterwards", async () => {
  const { db } = services();
  const [editor, watcher] = [await openAs(owner, id), await openAs(owner, id)];
  await db.$executeRaw`CREATE TRIGGER disk_full BEFORE INSERT ON DesignUpdate BEGIN SELECT RAISE(FAIL, 'full'); END`;
  editor.apply(addTable("items"));
  await editor.becomes("offline");
  expect(watcher.design()).toEqual(shop());
  await db.$executeRaw`DROP TRIGGER disk_full`;
  await editor.whenSaved();
  expect(await storedDesign()).toEqual(editor.design());
});

it("compacts a long log without changing the design", async () => {
  const editor = await openAs(owner, id);
  for (let count = 0; count < 1100; count++) editor.apply(renameDesign(`Shop ${count}`));
  await editor.whenSaved();
  await compactUpdates(services().db, id);
  expect(await storedRows()).toBeLessThan(500);
  expect(await storedDesign()).toEqual(editor.design());
});

const sync = (update: Uint8Array) => (encoder: Encoder) => {
  writeVarUint(encoder, MessageType.Sync);
  writeVarUint(encoder, 2);
  writeVarUint8Array(encoder, update);
};

function updateFrom(write: (doc: Y.Doc) => void): Uint8Array {
  const doc = new Y.Doc();
  write(doc);
  return Y.encodeStateAsUpdate(doc);
}

it.each([
  ["a truncated update", sync(updateFrom((doc) => doc.getMap("design").set("name", '"Store"')).slice(0, -4))],
  ["an update in another format", sync(updateFrom((doc) => doc.getText("design").insert(0, "text")))],
  [
    "an announcement from a client",
    (encoder: Encoder) => {
      writeVarUint(encoder, MessageType.BroadcastStateless);
      writeVarString(encoder, "revision");
    },
  ],
])("closes the socket that sends %s, and keeps the design", async (_, writeBody) => {
  const socket = new WebSocket(owner.origin + SOCKET_PATH, { origin: owner.origin, headers: { cookie: owner.cookie } });
  const send = (write: (encoder: Encoder) => void) =>
    socket.send(
      encode((encoder) => {
        writeVarString(encoder, id);
        write(encoder);
      }),
    );
  await once(socket, "open");
  send((encoder) => [MessageType.Auth, 0, 0].forEach((value) => writeVarUint(encoder, value)));
  const [answer] = await once(socket, "message");
  expect(String(answer)).toContain("read-write");
  send(writeBody);
  await once(socket, "close");
  expect(await storedRows()).toBe(1);
  expect((await openAs(owner, id)).design()).toEqual(shop());
});
