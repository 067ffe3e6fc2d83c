import { describe, expect, test } from "vitest";
import { importText } from "@/lib/formats/import";
import { findFormat } from "@/lib/formats/registry";
import { emptyDesign, emptyTable, primaryStore } from "@/lib/schema/create";
import { addColumn, updateColumn } from "@/lib/schema/edits/columns";
import { combine } from "@/lib/schema/edits/edit";
import { place } from "@/lib/schema/edits/layout";
import { removeObjects } from "@/lib/schema/edits/removal";
import { addTable, updateTable } from "@/lib/schema/edits/tables";
import { lookupOf } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import { tableNamed } from "@/lib/schema/testing/shop";
import { ImportInto, type ImportChoices } from "./import-into";
import { annotatedShop, expectSound, TEXT_FORMATS } from "./testing/typing";

const start = annotatedShop();
const names = (items: readonly { name: string }[]) => items.map(({ name }) => name).sort();

/** Saves `saved` as a file and imports that into `design`. */
async function importing(format: string, saved: Design, design: Design, choices: Partial<ImportChoices> = {}) {
  const file = await importText((await findFormat(format)!.write!(saved, {})).files, { from: format });
  if (!file.ok) throw new Error(file.problems[0]?.message);
  const plan = (await ImportInto.prepare(design, file.value, "seed")).plan({ mode: "match", renames: [], ...choices });
  if (!plan.ok) throw new Error(plan.problems[0]?.message);
  expectSound(plan.value.design);
  return plan.value;
}

describe.each([...TEXT_FORMATS, "design"])("importing %s", (format) => {
  test("changes nothing when the file is the design's own", async () => {
    expect((await importing(format, start, start)).design).toBe(start);
  });

  test("adds without removing, or matches the file", async () => {
    const saved = combine(addTable("new", "refunds"), removeObjects(["customers.email"]))(start);
    const added = (await importing(format, saved, start, { mode: "add" })).design;
    expect(names(added.tables)).toEqual(["customers", "orders", "refunds"]);
    expect(tableNamed(added, "customers")).toBe(tableNamed(start, "customers"));

    const matched = (await importing(format, saved, start)).design;
    expect(tableNamed(matched, "customers")).toMatchObject({ id: "customers", columns: [{ name: "id" }], uniques: [] });
    expect(tableNamed(matched, "orders")).toBe(tableNamed(start, "orders"));
    expect([matched.layout, matched.review, matched.name]).toEqual([start.layout, start.review, "Shop"]);
  });

  test("asks about a rename, and makes it only when told", async () => {
    const saved = updateColumn("customers.email", { name: "mail" })(start);
    const asked = await importing(format, saved, start);
    expect(asked.questions).toMatchObject([{ from: "customers.email", to: "mail" }]);
    expect(lookupOf(asked.design).column("customers.email")).toBeUndefined();
    expect((await importing(format, saved, start, { renames: asked.questions })).design).toEqual(saved);
  });

  test("leaves other stores alone", async () => {
    const design: Design = addColumn("sessions", "sessions.key", { name: "key" })({
      ...start,
      stores: [...start.stores, { id: "cache", name: "cache", kind: "redis" }],
      tables: [...start.tables, emptyTable("sessions", "sessions", "cache")],
    });
    expect((await importing(format, start, design)).design).toEqual(design);
  });
});

test("asks about a renamed table's columns once the table is confirmed", async () => {
  const saved = combine(
    updateTable("orders", { name: "Orders" }),
    updateColumn("orders.total", { name: "sum" }),
  )(start);
  const first = await importing("dbml", saved, start);
  expect(first.questions.map(({ to }) => to)).toEqual(["Orders"]);
  const second = await importing("dbml", saved, start, { renames: first.questions });
  expect(second.questions.map(({ to }) => to)).toEqual(["Orders", "sum"]);
  const third = await importing("dbml", saved, start, { renames: second.questions });
  expect(lookupOf(third.design).table("orders")).toMatchObject({ name: "Orders", purpose: "What was bought" });
  expect(lookupOf(third.design).column("orders.total")?.name).toBe("sum");
});

test("a design file moves nothing that has been placed", async () => {
  const saved = place(new Map(["orders", "customers"].map((id) => [id, { position: { x: 1, y: 1 } }])))(start);
  const { design } = await importing("design", saved, start);
  expect(design.layout.placements).toEqual([...start.layout.placements, { id: "customers", position: { x: 1, y: 1 } }]);
});

test("a blank design takes the file's conventions and keeps its name", async () => {
  const { design } = await importing("prisma", start, emptyDesign("Mine"), { mode: "add" });
  expect([design.name, primaryStore(design).conventions]).toEqual(["Mine", "prisma"]);
  expect(design.formats).toHaveProperty("prisma");
});

test("a file for another database is converted, with notices", async () => {
  const file = await importText([{ path: "a.sql", text: "CREATE TABLE posts (id serial PRIMARY KEY, tags text[]);" }]);
  if (!file.ok) throw new Error(file.problems[0]?.message);
  const merge = await ImportInto.prepare(addTable("t", "notes")(emptyDesign("Mine", "mysql")), file.value, "seed");
  const plan = merge.plan({ mode: "add", renames: [] });
  if (!plan.ok) throw new Error(plan.problems[0]?.message);
  expect(primaryStore(plan.value.design).kind).toBe("mysql");
  expect(tableNamed(plan.value.design, "posts").columns[1]).toMatchObject({ name: "tags", type: { kind: "json" } });
  expect(merge.notices.map(({ message }) => message).join()).toContain("posts.tags");
});
