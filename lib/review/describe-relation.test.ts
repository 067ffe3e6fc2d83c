import { expect, test } from "vitest";
import { updateColumn } from "@/lib/schema/edits/columns";
import { combine, type Edit } from "@/lib/schema/edits/edit";
import { addRelation, updateRelation } from "@/lib/schema/edits/relations";
import { updateTable } from "@/lib/schema/edits/tables";
import { lookupOf } from "@/lib/schema/lookup";
import { columnNamed, shop } from "@/lib/schema/testing/shop";
import { describeRelation } from "./describe-relation";

const key = columnNamed(shop(), "orders", "customer_id").id;

test.each<[Edit, string]>([
  [
    updateRelation("order-customer", { onDelete: "cascade" }),
    "Each order belongs to one customer. Deleting a customer deletes its orders.",
  ],
  [
    combine(
      updateTable("customers", { name: "users" }),
      updateColumn(key, { name: "buyerId", nullable: true }),
      updateRelation("order-customer", { onDelete: "setNull" }),
    ),
    "Each order may belong to one user (buyer). Deleting a user keeps its orders and clears buyerId.",
  ],
  [
    addRelation({ id: "r", kind: "one-to-one", tableId: "customers", targetId: "orders" }),
    "Each customer belongs to one order, and an order has at most one customer. Deleting an order is refused while it has a customer.",
  ],
  [
    addRelation({ id: "r", kind: "one-to-many", tableId: "orders", targetId: "orders" }, { onDelete: "cascade" }),
    "Each order may belong to another order (parent). Deleting an order deletes the orders under it.",
  ],
  [
    updateTable("orders", { name: "注文" }),
    "Each 注文 row belongs to one customer. Deleting a customer is refused while it has 注文 rows.",
  ],
])("sentence %#", (edit, sentence) => {
  const design = edit(shop());
  expect(describeRelation(lookupOf(design), design.relations.at(-1)!)).toBe(sentence);
});
