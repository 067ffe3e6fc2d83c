import { describe, expect, test } from "vitest";
import { addColumn } from "@/lib/schema/edits/columns";
import { setPrimaryKey } from "@/lib/schema/edits/constraints";
import { combine } from "@/lib/schema/edits/edit";
import { lookupOf } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import { columnNamed, shop, tableNamed } from "@/lib/schema/testing/shop";
import { columnFrom } from "./editing";
import { relationChoices } from "./relation-choices";

describe("what a drag between tables offers", () => {
  const design = addColumn("orders", "orders.buyer", { name: "buyer_id", type: { kind: "uuid" } })(shop());
  const offers = (from: string, to: string, within: Design = design): string[] => {
    const [start, end] = [from, to].map((path) => {
      const [cardId = "", column] = path.split(".");
      return { cardId, rowId: column && columnNamed(within, cardId, column).id };
    });
    return relationChoices(within, "new", start!, end!).map(({ sign, effect }) => `${sign} ${effect}`);
  };

  test("table to table, either way round", () => {
    expect(offers("customers", "orders")).toEqual([
      "1:n Adds orders.customer_id2",
      "n:1 Adds customers.order_id",
      "1:1 Adds orders.customer_id2",
      "n:m Adds the table customer_orders",
    ]);
  });

  test("a column becomes the foreign key whichever end the drag began at", () => {
    expect(offers("orders.buyer_id", "customers.id")[0]).toBe("n:1 Uses orders.buyer_id");
    expect(offers("customers.id", "orders.buyer_id")[0]).toBe("1:n Uses orders.buyer_id");
    expect(offers("orders.buyer_id", "customers")[1]).toBe("1:1 Uses orders.buyer_id");
  });

  test("a column that is unlike the key is offered only second", () => {
    expect(offers("customers.id", "orders.total").slice(0, 2)).toEqual([
      "1:n Adds orders.customer_id2",
      "1:n Uses orders.total, changing its type",
    ]);
  });

  test("a unique column can be the target", () => {
    const withEmail = addColumn("orders", "orders.email", { name: "email" })(design);
    const [choice] = relationChoices(
      withEmail,
      "new",
      { cardId: "orders", rowId: "orders.email" },
      { cardId: "customers", rowId: "customers.email" },
    );
    expect(lookupOf(choice!.edit!(withEmail)).relation("new")).toMatchObject({
      columnIds: ["orders.email"],
      target: { columnIds: ["customers.email"] },
    });
  });

  test("a composite key takes the dragged column and its namesakes, or new columns", () => {
    const composite = combine(
      addColumn("customers", "customers.region", { name: "region" }),
      setPrimaryKey("customers", ["customers.region", columnNamed(design, "customers", "id").id]),
    )(design);
    expect(offers("orders.buyer_id", "customers.id", composite)[0]).toBe(
      "n:1 Adds orders.customer_region, customer_id2",
    );
    const withRegion = addColumn("orders", "orders.region", { name: "region" })(composite);
    expect(offers("orders.buyer_id", "customers.id", withRegion)[0]).toBe("n:1 Uses orders.region, buyer_id");
  });

  test("a self-reference, and a table with no key", () => {
    expect(offers("orders.id", "orders")[0]).toMatch(/Adds orders.parent_id$/);
    expect(offers("customers", "orders", setPrimaryKey("customers", [])(design))[0]).toBe(
      "1:n customers needs a primary key first",
    );
  });
});

test.each([
  ["email", { name: "email", nullable: false }],
  ["note?", { name: "note", nullable: true }],
  ["price numeric(10, 2)", { name: "price", type: { kind: "decimal", precision: 10, scale: 2 }, nullable: false }],
  ["tags text[]?", { name: "tags", type: { kind: "text" }, array: true, nullable: true }],
  ["state order_status", { name: "state", type: { kind: "enum", enumId: "status" }, nullable: false }],
  ["first name", { name: "first name", nullable: false }],
  ["?", { name: "?", nullable: false }],
])("a new column typed as %j", (text, column) => {
  const design = shop();
  expect(columnFrom(lookupOf(design), tableNamed(design, "orders"), text)).toEqual(column);
});
