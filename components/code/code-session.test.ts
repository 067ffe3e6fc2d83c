import { afterEach, describe, expect, test } from "vitest";
import { createDesignStore } from "@/lib/collab/design-store";
import { createDocument } from "@/lib/collab/write-design";
import type { Span } from "@/lib/formats/merge/changed-span";
import { addColumn } from "@/lib/schema/edits/columns";
import { place } from "@/lib/schema/edits/layout";
import { lookupOf } from "@/lib/schema/lookup";
import { shop } from "@/lib/schema/testing/shop";
import { CodeSession } from "./code-session";
import { drafts } from "./drafts";
import { LANGUAGES } from "./languages/language";
import { textEdits } from "./text-edits";

const addPhone = addColumn("customers", "phone", { name: "phone" });
const sessions: CodeSession[] = [];
afterEach(() => sessions.splice(0).forEach((session) => session.stop()));

function edited(text: string, edits: readonly Span[]): string {
  return edits.reduceRight(
    (it, { start, removed, added }) => it.slice(0, start) + added + it.slice(start + removed.length),
    text,
  );
}

async function open(format = "prisma") {
  const store = createDesignStore(createDocument(shop()));
  const screen = { text: "", whileWriting: () => {} };
  const buffer = {
    read: () => screen.text,
    rewrite: (edits: readonly Span[]) => (screen.text = edited(screen.text, edits)),
  };
  const session = new CodeSession(format, buffer, store, {
    ...drafts,
    write: (...given) => drafts.write(...given).finally(screen.whileWriting),
    close: async (id) => drafts.close(id),
  });
  sessions.push(session);
  await session.setShown(true);
  await session.setFocused(true);
  const type = (from: string | RegExp, to: string) => {
    screen.text = screen.text.replace(from, to);
    session.onTyping();
    return session.settle();
  };
  return { store, screen, session, type, lookup: () => lookupOf(store.getState().design) };
}

test("shows the design's changes while nothing is typed", async () => {
  const { store, screen, session } = await open();
  store.getState().apply(addPhone);
  await session.settle();
  expect(screen.text).toContain("phone");
});

test("holds the design's changes back while typing, and shows them on leaving", async () => {
  const { store, screen, session, type } = await open();
  await type("email", "mail");
  store.getState().apply(place(new Map([["orders", { position: { x: 1, y: 2 } }]])));
  expect(session.state.getState().behind).toBe(false);
  store.getState().apply(addPhone);
  await session.settle();
  expect([screen.text.includes("phone"), session.state.getState().behind]).toEqual([false, true]);
  await session.setFocused(false);
  expect(screen.text).toMatch(/ mail [^]*phone/);
});

test("keeps invalid text until it is discarded", async () => {
  const { store, screen, session, type } = await open();
  await type("email String", "email Strin");
  store.getState().apply(addPhone);
  await session.setFocused(false);
  expect(screen.text).toContain("email Strin ");
  await session.rewrite();
  expect(screen.text).toMatch(/email String[^]*phone/);
  expect(session.state.getState().problems).toEqual([]);
});

test("lets a keystroke win over a rewrite that is under way", async () => {
  const { store, screen, session, type, lookup } = await open();
  screen.whileWriting = () => void type("email", "mail");
  store.getState().apply(addPhone);
  await session.settle();
  await session.settle();
  expect(screen.text).not.toContain("phone");
  expect(
    lookup()
      .table("customers")
      ?.columns.map(({ name }) => name),
  ).toEqual(["id", "mail", "phone"]);
});

test("makes a spell of typing one undo step", async () => {
  const { store, type, lookup } = await open();
  await type("email", "mail");
  await type("mail", "mailbox");
  store.getState().undo();
  expect([lookup().column("customers.email")?.name, store.getState().canUndo]).toEqual(["email", false]);
});

test("finishes a rename that other lines have not followed", async () => {
  const { screen, session, type, lookup } = await open();
  await type("model Customer", "model Client");
  expect(session.state.getState().rename).toMatchObject({ from: "Customer", to: "Client" });
  await session.finishRename();
  expect(lookup().table("customers")).toMatchObject({ name: "customers", modelName: "Client" });
  expect(screen.text).toMatch(/ Client +@relation/);
});

describe.each(LANGUAGES.map(({ format }) => format))("in %s", (format) => {
  test("finds the lines of a table and its columns", async () => {
    const { screen, session } = await open(format);
    const anchors = (await session.anchors()).filter(({ declares }) => declares);
    const lines = screen.text.split("\n");
    const orders = anchors.find(({ id }) => id === "orders")!;
    expect(lines[orders.line - 1]).toMatch(/order/i);
    expect(lines[orders.members.find(({ id }) => id === "orders.total")!.line - 1]).toContain("total");
    expect(lines.slice(orders.line, orders.endLine).join()).not.toContain("email");
  });
});

test("rewrites only the words that differ", () => {
  const [before, after] = ["a {\n  id Int\n  b  Text\n}\n", "a {\n  id     Int\n  b      Text\n  longer Int\n}\n"];
  const edits = textEdits(before, after);
  expect(edited(before, edits)).toBe(after);
  expect(edits.map(({ removed }) => removed.trim()).join("")).toBe("");
});
