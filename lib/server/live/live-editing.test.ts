import { beforeEach, expect, it, onTestFinished } from "vitest";
import * as Y from "yjs";
import { connectDesign } from "@/lib/collab/connection";
import { childOf, rootOf } from "@/lib/collab/document-format";
import type { Outbox } from "@/lib/collab/outbox";
import { projectDesign } from "@/lib/collab/projection";
import { REFUSALS } from "@/lib/collab/protocol";
import { moveObjects } from "@/lib/schema/edits/layout";
import { addTable, renameDesign, updateTable } from "@/lib/schema/edits/tables";
import { shop } from "@/lib/schema/testing/shop";
import { services } from "../services";
import { compactUpdates, loadUpdates } from "../storage/update-log";
import { endpointFor } from "../testing/endpoint";
import { editMessage, openRawSocket, updateBy } from "../testing/raw-socket";
import { connectAs, openAs, valueOf, visit, visitAs, visitNewServer, type Visitor } from "../testing/visitor";

let owner: Visitor;
let id: string;

beforeEach(async () => {
  owner = await visitNewServer();
  id = await services().documents.create(owner.userId, shop());
});

const storedRows = () => services().db.designUpdate.count();

const fillDisk = () =>
  services().db
    .$executeRaw`CREATE TRIGGER disk_full BEFORE INSERT ON DesignUpdate BEGIN SELECT RAISE(FAIL, 'full'); END`;
const clearDisk = () => services().db.$executeRaw`DROP TRIGGER disk_full`;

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

it("opens from a stored copy before the socket does, then sends its edits and gets those that it missed", async () => {
  const copy = new Y.Doc();
  await loadUpdates(services().db, id, copy);
  await services().documents.edit(id, renameDesign("Store"));
  const { state, whenSaved, close } = connectDesign(id, endpointFor(owner.origin, owner.cookie), copy);
  onTestFinished(close);
  await new Promise((resolve) => state.subscribe(resolve));
  const { designStore, save } = state.getState();
  expect([save, designStore!.getState().design]).toEqual(["connecting", shop()]);

  const edit = updateTable("orders", { purpose: "Sales" });
  designStore!.getState().apply(edit);
  await whenSaved();
  const expected = renameDesign("Store")(edit(shop()));
  expect([designStore!.getState().design, await storedDesign()]).toEqual([expected, expected]);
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
  const [editor, watcher] = [await openAs(owner, id), await openAs(owner, id)];
  await fillDisk();
  editor.apply(addTable("items"));
  await editor.becomes("failed");
  editor.apply(updateTable("items", { purpose: "What is sold" }));
  expect(watcher.design()).toEqual(shop());
  await clearDisk();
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

function memoryOutbox(edits = new Map<string, Uint8Array>()): Outbox & { edits: typeof edits } {
  return {
    edits,
    read: async () => new Map(edits),
    put: async (key, update) => void edits.set(key, update),
    remove: async (keys) => keys.forEach((key) => edits.delete(key)),
  };
}

it("sends from the next page what an earlier one could not, merged with what others did meanwhile", async () => {
  const outbox = memoryOutbox();
  const first = await openAs(owner, id, outbox);
  // From here the first page reaches nobody, as if it had been closed.
  await services().db.member.deleteMany();
  await services().documents.checkSockets({});
  first.apply(addTable("items"));
  first.apply(updateTable("orders", { purpose: "Sales" }));
  await first.becomes("denied");
  expect([outbox.edits.size, first.state.getState().kept]).toEqual([2, true]);

  await services().db.member.create({ data: { designId: id, userId: owner.userId, role: "owner" } });
  await services().documents.edit(id, renameDesign("Store"));
  const next = await openAs(owner, id, outbox);
  expect(next.design()).toEqual(renameDesign("Store")(first.design()));
  expect(await storedDesign()).toEqual(next.design());
  expect(outbox.edits.size).toBe(0);
});

it("says so when the browser cannot keep an edit", async () => {
  const editor = await openAs(owner, id, { ...memoryOutbox(), put: () => Promise.reject(new Error("Over quota")) });
  await fillDisk();
  editor.apply(addTable("items"));
  await editor.becomes("failed");
  expect(editor.state.getState().kept).toBe(false);
  await clearDisk();
  await editor.whenSaved();
  expect(editor.state.getState().kept).toBe(true);
});

it("stops an editor whose edit breaks the model, keeping their copy until they give it up", async () => {
  const outbox = memoryOutbox();
  const editor = await openAs(owner, id, outbox);
  editor.apply(updateTable("orders", { expectedRows: -1 }));
  await editor.becomes("refused");
  expect([editor.store.getState().readOnly, outbox.edits.size]).toEqual([true, 1]);
  await editor.discard();
  expect((await openAs(owner, id, outbox)).design()).toEqual(shop());
});

it("lets a reader place cards for themselves alone, and edit nothing", async () => {
  const reader = await openAs(await visitAs("reviewer", owner.origin, id), id);
  reader.apply(renameDesign("Mine"));
  expect(reader.design()).toEqual(shop());
  reader.apply(moveObjects(new Map([["orders", { x: 8, y: 8 }]])), { undoable: false });
  await services().documents.edit(id, renameDesign("Store"));
  await expect.poll(reader.design).toMatchObject({ name: "Store", layout: { placements: [{ position: { x: 8 } }] } });
  expect([reader.save(), (await storedDesign()).layout]).toEqual(["saved", shop().layout]);
});

it("has everyone follow a reviewer who asks, and nobody a viewer", async () => {
  const follower = await openAs(owner, id);
  const following = () => follower.presence.store.getState().followingId;
  for (const role of ["viewer", "reviewer"] as const) {
    const visitor = await visitAs(role, owner.origin, id);
    const { presence } = await openAs(visitor, id);
    const seen = () => follower.peers().find(({ userId }) => userId === visitor.userId);
    await expect.poll(seen).toBeDefined();
    presence.summon();
    presence.share({ cursor: { x: 0, y: 0 } });
    await expect.poll(() => seen()?.cursor).toBeDefined();
    expect(following()).toBe(role === "reviewer" ? seen()!.id : undefined);
  }
});

it("shows who is here under the server's name for them, until they leave", async () => {
  const first = await openAs(owner, id);
  first.presence.share({ cursor: { x: 1, y: 2 }, selection: ["orders"], ...{ name: "The boss" } });
  const viewer = await visitAs("viewer", owner.origin, id);
  const second = await openAs(viewer, id);
  await expect
    .poll(second.peers)
    .toMatchObject([{ userId: owner.userId, name: "Guest", cursor: { x: 1, y: 2 }, selection: ["orders"] }]);
  await expect.poll(first.peers).toMatchObject([{ userId: viewer.userId }]);
  second.close();
  await expect.poll(first.peers).toEqual([]);
});

const tablesOf = (doc: Y.Doc) => childOf(rootOf(doc), "tables")!;
const ordersOf = (doc: Y.Doc) => childOf(tablesOf(doc), "orders")!;

const HARM: Record<string, (doc: Y.Doc) => Uint8Array> = {
  "is cut short": (doc) => updateBy(doc, () => rootOf(doc).set("name", '"Store"')).slice(0, -4),
  "is in another format": (doc) => updateBy(doc, () => doc.getText("text").insert(0, "text")),
  "adds a second root": (doc) => updateBy(doc, () => doc.getMap("other").set("a", "1")),
  "changes the format's version": (doc) => updateBy(doc, () => rootOf(doc).set("$version", 2)),
  "gives a table a number for a name": (doc) => updateBy(doc, () => ordersOf(doc).set("name", "7")),
  "deletes a table's name": (doc) => updateBy(doc, () => ordersOf(doc).delete("name")),
  "adds an unknown property": (doc) => updateBy(doc, () => ordersOf(doc).set("colour", '"red"')),
  "adds an empty table": (doc) => updateBy(doc, () => tablesOf(doc).set("new", new Y.Map())),
  "deletes every store": (doc) => updateBy(doc, () => rootOf(doc).delete("stores")),
  "nests a value too deeply": (doc) =>
    updateBy(doc, () => rootOf(doc).set("formats", `{"a":${"[".repeat(20_000)}${"]".repeat(20_000)}}`)),
};

it("refuses an update that would harm the design, and serves the others on", async () => {
  const bystander = await openAs(owner, id);
  for (const [harm, updateOf] of Object.entries(HARM)) {
    const socket = await openRawSocket(owner, id);
    expect(await socket.send(editMessage(updateOf(socket.doc))), harm).toBe(REFUSALS.invalid);
  }
  expect(await storedRows()).toBe(1);
  bystander.apply(renameDesign("Store"));
  await bystander.whenSaved();
  expect(await storedDesign()).toEqual({ ...shop(), name: "Store" });
});

it("does not keep an update for the day that the one it builds on arrives", async () => {
  const socket = await openRawSocket(owner, id);
  const { doc } = socket;
  updateBy(doc, () => ordersOf(doc).set("purpose", '"Sales"'));
  expect(await socket.send(editMessage(updateBy(doc, () => ordersOf(doc).set("name", "7"))))).toBe("connect-again");
  expect(await storedRows()).toBe(1);
});

it("closes the socket that sends more than the largest design, and a reader's long before that", async () => {
  const reader = await openRawSocket(await visitAs("viewer", owner.origin, id), id);
  expect(await reader.send(editMessage(new Uint8Array(5 * 1024 * 1024)))).toBe("closed 1006");
  const socket = await openRawSocket(owner, id);
  expect(await socket.send(editMessage(new Uint8Array(129 * 1024 * 1024)))).toMatch(/^closed 100[69]$/);
  expect((await openAs(owner, id)).design()).toEqual(shop());
});
