import { describe, expect, test } from "vitest";
import { emptyDesign } from "../create";
import { lookupOf } from "../lookup";
import { idsIn } from "../match/replace-ids";
import type { Design } from "../model";
import { designSchema } from "../model/design";
import { needsOf } from "../references";
import { columnNamed, shop, tableNamed } from "../testing/shop";
import { fragmentOf } from "./clipboard";
import { combine } from "./edit";
import { addEnum } from "./enums";
import { addGroup, addNote, colorObjects, moveObjects, setGroup } from "./layout";
import { pasteInto } from "./paste";
import { addTable, updateTable } from "./tables";

function expectWhole(design: Design): void {
  const owned = [...needsOf(design)].map(({ id }) => id);
  const known = new Set([...owned, ...design.enums.map(({ id }) => id)]);
  expect(designSchema.parse(design)).toEqual(design);
  expect(new Set(owned).size).toBe(owned.length);
  expect([...needsOf(design)].flatMap(({ needs }) => needs).filter((id) => !known.has(id))).toEqual([]);
}

describe("copy and paste", () => {
  test("a copy in the same design shares the enum and the target, and nothing else", () => {
    const { design, notices } = pasteInto(shop(), fragmentOf(shop(), ["orders"]), "seed");
    const copy = tableNamed(design, "orders_copy");
    expectWhole(design);
    expect(notices).toEqual([]);
    expect(design.enums).toHaveLength(1);
    expect(columnNamed(design, "orders_copy", "status").default).toEqual(
      columnNamed(design, "orders", "status").default,
    );
    expect(copy.checks[0]!.sql[0]).toEqual({ kind: "column", id: columnNamed(design, "orders_copy", "total").id });
    expect(lookupOf(design).relationsFrom(copy.id)).toMatchObject([{ target: { tableId: "customers" } }]);
    expect([...idsIn(copy)].filter((id) => idsIn(shop()).has(id))).toEqual([]);
  });

  test("tables copied together point at each other, and each paste gets new names", () => {
    const fragment = fragmentOf(shop(), ["orders", "customers"]);
    const { design } = pasteInto(pasteInto(shop(), fragment, "first").design, fragment, "second");
    expectWhole(design);
    expect(lookupOf(design).relationsFrom(tableNamed(design, "orders_copy2").id)).toMatchObject([
      { target: { tableId: tableNamed(design, "customers_copy2").id } },
    ]);
  });

  test("in another design the enum comes along, and a missing target is told", () => {
    const { design, notices } = pasteInto(emptyDesign("Other", "mysql"), fragmentOf(shop(), ["orders"]), "seed");
    expectWhole(design);
    expect([...design.tables, ...design.enums].map(({ name }) => name)).toEqual(["orders", "order_status"]);
    expect(design.relations[0]!.target).toEqual({ kind: "external", name: "customers", columns: ["id"] });
    expect(notices.map(({ message }) => message)).toEqual([
      expect.stringContaining("for mysql"),
      expect.stringContaining("no table customers"),
    ]);
  });

  test("a target is found by name, and an enum with other values is not shared", () => {
    const other = combine(
      addTable("people", "customers"),
      addEnum("e", "order_status", ["open"]),
    )(emptyDesign("Other"));
    const { design } = pasteInto(other, fragmentOf(shop(), ["orders"]), "seed");
    expectWhole(design);
    expect(design.relations[0]!.target).toMatchObject({ tableId: "people" });
    expect(design.enums.map(({ name }) => name)).toEqual(["order_status", "order_status_copy"]);
  });

  test("a renamed copy gives up names that must be unique", () => {
    const { primaryKey } = tableNamed(shop(), "orders");
    const named = updateTable("orders", { modelName: "Order", primaryKey: { ...primaryKey!, name: "orders_pk" } })(
      shop(),
    );
    const copy = tableNamed(pasteInto(named, fragmentOf(named, ["orders"]), "seed").design, "orders_copy");
    expect([copy.modelName, copy.primaryKey!.name]).toEqual([undefined, undefined]);
  });

  test("a view brings its tables, and is left out where its name is taken", () => {
    const view = {
      id: "v",
      storeId: shop().stores[0]!.id,
      name: "all_customers",
      kind: "view" as const,
      dependsOn: [],
    };
    const design: Design = {
      ...shop(),
      sources: [{ ...view, sql: ["CREATE VIEW all_customers AS TABLE ", { kind: "table", id: "customers" }] }],
    };
    const fragment = fragmentOf(design, ["v"]);
    expectWhole(pasteInto(emptyDesign("Other"), fragment, "seed").design);
    const again = pasteInto(design, fragment, "seed");
    expect([again.design.sources.length, again.notices[0]!.message]).toEqual([
      1,
      expect.stringContaining("all_customers was left out"),
    ]);
  });

  test("a group brings its members, and a note its place", () => {
    const design = combine(
      addGroup("g", ["customers"]),
      addNote({ id: "n", text: "Hi", position: { x: 1, y: 2 } }),
    )(shop());
    const { layout, tables } = pasteInto(emptyDesign("Other"), fragmentOf(design, ["g", "n"]), "seed").design;
    expect(layout.placements).toEqual([{ id: tables[0]!.id, groupId: layout.groups[0]!.id }]);
    expect(layout.notes).toMatchObject([{ text: "Hi", position: { x: 1, y: 2 } }]);
  });
});

test("cards, notes and groups are moved and coloured alike, and an emptied group goes", () => {
  const design = combine(
    addGroup("g", ["orders"]),
    addNote({ id: "n", text: "" }),
    moveObjects(new Map(["orders", "n"].map((id) => [id, { x: 8, y: 16 }])), { pinned: true }),
    colorObjects(["orders", "n", "g"], "rose"),
  )(shop());
  expect(design.layout).toEqual({
    placements: [{ id: "orders", groupId: "g", position: { x: 8, y: 16 }, pinned: true, color: "rose" }],
    groups: [{ id: "g", name: "Group", color: "rose" }],
    notes: [{ id: "n", text: "", position: { x: 8, y: 16 }, color: "rose" }],
  });
  expect(setGroup(["orders"], undefined)(design).layout.groups).toEqual([]);
});
