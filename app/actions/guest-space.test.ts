import { randomBytes } from "node:crypto";
import { expect, it, vi } from "vitest";
import { updateTable } from "@/lib/schema/edits/tables";
import { shop } from "@/lib/schema/testing/shop";
import { services } from "@/lib/server/services";
import { recountGuests } from "@/lib/server/storage/guest-space";
import { newServer, openAs, refusal, submit, valueOf, visit } from "@/lib/server/testing/visitor";
import { createDesign, deleteDesign } from "./designs";
import { saveVersion } from "./history";

const request = vi.hoisted(() => ({ cookie: "" }));
vi.mock("next/headers", () => ({ headers: async () => new Headers(request) }));

const ONE_MEGABYTE = { SCHEMAWRIGHT_GUEST_STORAGE_MB: "1" };
const notes = (kilobytes: number) => updateTable("orders", { purpose: randomBytes(kilobytes * 512).toString("hex") });
const designOf = (kilobytes: number) => notes(kilobytes)(shop());

async function newGuest(origin: string) {
  const guest = await visit(origin);
  request.cookie = guest.cookie;
  return guest;
}

it("holds a guest to a quarter, lets them read and delete past it, and lifts it with an account", async () => {
  const guest = await newGuest((await newServer(ONE_MEGABYTE)).origin);
  const first = valueOf(await createDesign(designOf(150)));
  expect(await createDesign(designOf(150))).toEqual(refusal("A guest may store 0.25 MB"));
  valueOf(await deleteDesign(first));
  const id = valueOf(await createDesign(designOf(200)));
  valueOf(await saveVersion(id, "This one fills it"));
  recountGuests(services().db);
  expect(await saveVersion(id, "No room")).toEqual(refusal("A guest may store"));

  const editor = await openAs(guest, id);
  editor.apply(updateTable("orders", { owner: "Billing" }));
  await editor.becomes("full");
  editor.close();
  const account = { name: "Owner", email: "owner@example.com", password: "a long password" };
  request.cookie = (await submit(guest, "sign-up", account)).cookie;
  valueOf(await createDesign(designOf(2000)));
  await expect.poll(async () => (await saveVersion(id, "Room again")).ok).toBe(true);
});

it("holds all guests together to the whole, and makes room by forgetting those who never did anything", async () => {
  const { origin } = await newServer(ONE_MEGABYTE);
  for (let guests = 0; guests < 4; guests++) {
    await newGuest(origin);
    valueOf(await createDesign(designOf(220)));
  }
  await newGuest(origin);
  expect(await createDesign(designOf(220))).toEqual(refusal("no room left for guests"));

  const { db } = services();
  const crawler = {
    name: "Guest",
    emailVerified: false,
    isAnonymous: true,
    createdAt: new Date(),
    updatedAt: new Date(),
  };
  await db.user.createMany({
    data: Array.from({ length: 200 }, (_, at) => ({ ...crawler, id: `${at}`, email: `${at}` })),
  });
  const arrive = async () => {
    recountGuests(db);
    return (await fetch(origin, { redirect: "manual" })).headers.get("location");
  };
  expect(await arrive()).toBe("/sign-in");
  await db.user.updateMany({ data: { createdAt: new Date(0) } });
  expect(await arrive()).toBeNull();
  expect(await db.user.count()).toBe(6);
});
