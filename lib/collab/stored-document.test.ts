import { expect, it } from "vitest";
import * as Y from "yjs";
import { emptyDesign } from "@/lib/schema/create";
import { addTable } from "@/lib/schema/edits/tables";
import { createDesignStore } from "./design-store";
import { rootOf, VERSION_KEY } from "./document-format";
import { projectDesign } from "./projection";
import { packUpdates, storedDocument } from "./stored-document";
import { createDocument } from "./write-design";

function log() {
  const doc = createDocument(emptyDesign("Shop"));
  const updates = [Y.encodeStateAsUpdate(doc)];
  doc.on("update", (update) => updates.push(update));
  for (const name of ["orders", "customers"]) createDesignStore(doc).getState().apply(addTable(name, name));
  return { doc, updates };
}

const answer = async (body: Uint8Array<ArrayBuffer>, status = 200) => new Response(body, { status });

it("builds the design that the stored updates make", async () => {
  const { doc, updates } = log();
  const stored = await storedDocument(answer(packUpdates(updates)));
  expect(projectDesign(stored!)()).toEqual(projectDesign(doc)());
});

it("leaves it to the socket when the updates are refused, cut short, incomplete or of another version", async () => {
  const { doc, updates } = log();
  const whole = packUpdates(updates);
  const gapped = packUpdates(updates.toSpliced(1, 1));
  rootOf(doc).set(VERSION_KEY, 99);
  for (const body of [whole.slice(0, -9), gapped, packUpdates(updates), new Uint8Array()]) {
    expect(await storedDocument(answer(body))).toBeUndefined();
  }
  expect(await storedDocument(answer(whole, 404))).toBeUndefined();
  expect(await storedDocument(Promise.reject(new TypeError("Failed to fetch")))).toBeUndefined();
});
