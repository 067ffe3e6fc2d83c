import { beforeEach, expect, it, vi } from "vitest";
import { emptyDesign, emptyTable } from "@/lib/schema/create";
import { addTable, renameDesign as rename } from "@/lib/schema/edits/tables";
import { LIMITS } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { shop } from "@/lib/schema/testing/shop";
import { services } from "@/lib/server/services";
import { openAs, refusal, valueOf, visitNewServer, type Visitor } from "@/lib/server/testing/visitor";
import * as actions from "./designs";

const request = vi.hoisted(() => ({ cookie: "" }));
vi.mock("next/headers", () => ({ headers: async () => new Headers(request) }));

let owner: Visitor;
let id: string;

beforeEach(async () => {
  owner = await visitNewServer();
  request.cookie = owner.cookie;
  id = valueOf(await actions.createDesign(shop()));
});

const listed = async () => valueOf(await actions.listDesigns());

it("lists a design as it is edited", async () => {
  expect(await listed()).toMatchObject([{ id, name: "Shop", storeKind: "postgresql", tableCount: 2 }]);
  const editor = await openAs(owner, id);
  editor.apply(rename("Store"));
  editor.apply(addTable("items"));
  await expect.poll(listed).toMatchObject([{ name: "Store", tableCount: 3 }]);
});

it("renames a design, open or not", async () => {
  valueOf(await actions.renameDesign(id, " Store "));
  expect(await listed()).toMatchObject([{ name: "Store" }]);
  const editor = await openAs(owner, id);
  expect(editor.design().name).toBe("Store");
  valueOf(await actions.renameDesign(id, "Market"));
  await expect.poll(() => editor.design().name).toBe("Market");
  expect(await actions.renameDesign(id, " ")).toEqual(refusal("Give the design a name."));
});

it("duplicates a design", async () => {
  const copy = valueOf(await actions.duplicateDesign(id));
  expect(valueOf(await services().documents.read(copy))).toEqual({ ...shop(), name: "Shop copy" });
  expect(await listed()).toHaveLength(2);
});

it("deletes a design, cutting its sockets, and restores it", async () => {
  const editor = await openAs(owner, id);
  valueOf(await actions.deleteDesign(id));
  await editor.becomes("denied");
  expect(await listed()).toEqual([]);
  expect(await actions.describeDesign(id)).toEqual(refusal("does not exist"));
  valueOf(await actions.restoreDesign(id));
  expect((await openAs(owner, id)).design()).toEqual(shop());
});

it("refuses a design that it could not keep whole", async () => {
  const withTables = (ids: string[]) => ({ ...emptyDesign("Big"), tables: ids.map((id) => emptyTable(id, id)) });
  const tooMany = withTables(Array.from({ length: LIMITS.tables + 1 }, (_, at) => `t${at}`));
  expect(await actions.createDesign(tooMany)).toEqual(refusal("the limit is 10,000"));
  expect(await actions.createDesign(withTables(["a", "a"]))).toEqual(refusal('Two tables have the id "a"'));
  expect(await actions.createDesign({ ...shop(), tables: 7 } as unknown as Design)).toEqual(refusal("tables:"));
  expect(await listed()).toHaveLength(1);
});
