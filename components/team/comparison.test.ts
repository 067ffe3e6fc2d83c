import { expect, it } from "vitest";
import { addColumn, updateColumn } from "@/lib/schema/edits/columns";
import { combine } from "@/lib/schema/edits/edit";
import { moveObjects } from "@/lib/schema/edits/layout";
import { removeObjects } from "@/lib/schema/edits/removal";
import { lookupOf } from "@/lib/schema/lookup";
import { shop } from "@/lib/schema/testing/shop";
import { compare } from "./comparison";

it("marks what came, changed and went, and keeps what went so that it can be drawn", () => {
  const edit = combine(
    addColumn("orders", "note", { name: "note" }),
    updateColumn("orders.total", { name: "sum" }),
    removeObjects(["customers"]),
  );
  const before = moveObjects(new Map([["customers", { x: 800, y: 80 }]]))(shop());
  const { design, marks, changes } = compare(before, edit(before));
  expect(design.layout.placements).toMatchObject([{ id: "customers", position: { x: 800, y: 80 } }]);
  expect(Object.fromEntries(marks)).toMatchObject({
    note: "added",
    "orders.total": "changed",
    orders: "changed",
    customers: "removed",
    "customers.email": "removed",
  });
  expect(lookupOf(design).column("customers.email")).toBeDefined();
  expect(design.relations).toEqual(shop().relations);
  expect(changes.map(({ item }) => item.id)).toContain("customers");
  expect(changes.map(({ item }) => item.id)).not.toContain("customers.email");
});

it("finds nothing between designs that differ only in layout", () => {
  expect(compare(shop(), moveObjects(new Map([["orders", { x: 8, y: 8 }]]))(shop())).changes).toEqual([]);
});
