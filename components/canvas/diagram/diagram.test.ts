import { expect, test } from "vitest";
import { addColumn } from "@/lib/schema/edits/columns";
import { combine } from "@/lib/schema/edits/edit";
import { updateEnum } from "@/lib/schema/edits/enums";
import { addRelation } from "@/lib/schema/edits/relations";
import { addTable, updateTable } from "@/lib/schema/edits/tables";
import { shop } from "@/lib/schema/testing/shop";
import { linked, placedAt } from "../testing/designs";
import { diagramOf, neighbourhoodOf } from "./diagram";
import { emphasisOf } from "./emphasis";

test("each level of detail shows its rows and counts the rest", () => {
  const orders = (detail: "names" | "keys" | "all") => {
    const { rows, footer } = diagramOf(shop(), { detail }).cards.get("orders")!;
    return [...rows.map(({ name }) => name), footer];
  };
  expect(orders("all")).toEqual(["id", "total", "status", "customer_id", undefined]);
  expect(orders("keys")).toEqual(["id", "customer_id", "2 more columns"]);
  expect(orders("names")).toEqual(["4 columns"]);
});

test("a very wide table shows its keys and its first columns until it is expanded", () => {
  const design = combine(
    ...Array.from({ length: 60 }, (_, at) => addColumn("t0", `c${at}`, { name: `c${at}` })),
    addRelation({ id: "r", kind: "one-to-many", tableId: "t0", targetId: "t0" }),
  )(linked(1, []));
  const card = diagramOf(design, { detail: "all" }).cards.get("t0")!;
  expect([card.rows.length, card.rows.at(-1)!.name, card.footer]).toEqual([28, "parent_id", "34 more columns"]);
  expect(card.fullHeight).toBe(card.height);
  expect(diagramOf(design, { detail: "all", expandedId: "t0" }).cards.get("t0")!.rows).toHaveLength(62);
});

test("an edit changes only the shapes that show it", () => {
  const design = placedAt(shop(), { orders: [0, 0], customers: [400, 0] });
  const before = diagramOf(design, { detail: "all" });
  const after = diagramOf(updateTable("customers", { name: "people" })(design), { detail: "all" }, before);
  expect(after.shapes.get("orders")).toBe(before.shapes.get("orders"));
  expect(after.shapes.get("customers")!.card.name).toBe("people");
  const retyped = diagramOf(updateEnum("status", { name: "state" })(design), { detail: "all" }, before);
  expect(retyped.cards.get("orders")!.rows[2]!.type).toBe("state");
});

test("partitions and their repeated foreign keys are drawn on the table that they divide", () => {
  const partition = (id: string) => [
    addTable(id, id),
    addColumn(id, `${id}.customer`, { name: "customer_id" }),
    updateTable(id, { partitionOf: { tableId: "payments", bound: ["DEFAULT"] } }),
    addRelation({
      id: `${id}.fk`,
      kind: "one-to-many",
      tableId: id,
      columnIds: [`${id}.customer`],
      targetId: "customers",
    }),
  ];
  const parent = [
    addTable("payments", "payments"),
    addColumn("payments", "payments.customer", { name: "customer_id" }),
  ];
  const { cards, links } = diagramOf(combine(...parent, ...partition("jan"), ...partition("feb"))(shop()), {
    detail: "all",
  });
  expect([...cards.keys()]).toEqual(["customers", "orders", "payments", "status"]);
  expect(cards.get("payments")).toMatchObject({ tag: "2 partitions", rows: [{ primary: true }, { foreign: true }] });
  expect(links.filter(({ from }) => from.cardId === "payments")).toMatchObject([
    { from: { rowId: "payments.customer" } },
  ]);
});

test("what a merge leaves dangling or circular is still drawn", () => {
  const design = combine(
    updateTable("t0", { partitionOf: { tableId: "t1", bound: [] } }),
    updateTable("t1", { partitionOf: { tableId: "t0", bound: [] } }),
  )(linked(3, [[0, 2]]));
  const { cards, links } = diagramOf({ ...design, tables: design.tables.slice(0, 2) }, { detail: "all" });
  expect([[...cards.keys()], links]).toEqual([["t0", "t1"], []]);
});

test("neighbours are found in both directions, hop by hop", () => {
  const design = placedAt(
    linked(5, [
      [1, 0],
      [2, 1],
      [3, 2],
    ]),
    { t1: [0, 0], t4: [400, 0] },
  );
  const diagram = diagramOf(design, { detail: "all" });
  expect([...neighbourhoodOf(diagram, ["t1"], 1)].sort()).toEqual(["t0", "t1", "t2"]);
  expect([...neighbourhoodOf(diagram, ["t1"], 2)].sort()).toEqual(["t0", "t1", "t2", "t3"]);
  expect(emphasisOf(diagram, ["t1"]).links).toEqual(new Set(["r0", "r1"]));
  expect(emphasisOf(diagram, ["r2"]).lit).toEqual(new Set(["t3", "t2"]));
  expect(emphasisOf(diagram, ["t4"]).lit).toBeUndefined();
});
