import { describe, expect, it } from "vitest";
import { emptyTable } from "../create";
import { derivedId } from "../ids";
import { columnNames, lookupOf } from "../lookup";
import { designSchema } from "../model/design";
import { columnNamed, shop, tableNamed } from "../testing/shop";
import { addColumn, setColumnType, updateColumn } from "./columns";
import { setPrimaryKey } from "./constraints";
import { combine } from "./edit";
import { addManyToMany, addRelation, setOneToOne } from "./relations";
import { removeObjects } from "./removal";
import { addTable, updateTable } from "./tables";

const names = (items: { name?: string }[]) => items.map((item) => item.name);

describe("an edit", () => {
  it("gives a valid design and shares what it leaves alone", () => {
    const before = shop();
    const after = updateColumn("orders.total", { name: "amount", comment: undefined })(before);
    expect(designSchema.parse(after)).toStrictEqual(after);
    expect(after.tables[0]).toBe(before.tables[0]);
    expect(after.tables[1].checks).toBe(before.tables[1].checks);
    expect(updateTable("orders", { name: "orders" })(before)).toBe(before);
  });
});

describe("relations", () => {
  it("makes the column and its index", () => {
    const design = shop();
    const column = columnNamed(design, "orders", "customer_id");
    expect(column).toMatchObject({ type: { kind: "uuid" }, nullable: false, forRelation: true });
    expect(tableNamed(design, "orders").indexes.at(-1)).toMatchObject({ parts: [{ columnId: column.id }] });
  });

  it("makes a self-reference optional, and a one-to-one unique", () => {
    const design = addRelation({ id: "r", kind: "one-to-one", tableId: "customers", targetId: "customers" })(shop());
    const column = columnNamed(design, "customers", "parent_id");
    expect(column.nullable).toBe(true);
    expect(tableNamed(design, "customers").uniques.at(-1)?.columnIds).toEqual([column.id]);
  });

  it("turns one-to-one and back without leaving a spare index", () => {
    const one = setOneToOne("order-customer", true)(shop());
    expect(tableNamed(one, "orders")).toMatchObject({ uniques: [{}], indexes: [{ id: "large-orders" }] });
    expect(setOneToOne("order-customer", false)(one)).toEqual(shop());
  });

  it("points at a composite key with one column for each of its own", () => {
    const design = combine(
      setPrimaryKey("orders", ["orders.total", "orders.status"]),
      addTable("lines", "lines"),
      addRelation({ id: "r", kind: "one-to-many", tableId: "lines", targetId: "orders" }),
    )(shop());
    expect(names(tableNamed(design, "lines").columns)).toEqual(["id", "order_total", "order_status"]);
  });

  it("makes a junction that is indexed from both sides", () => {
    const design = combine(addTable("tags", "tags"), addManyToMany("j", "orders", "tags"))(shop());
    const junction = tableNamed(design, "order_tags");
    expect(columnNames(lookupOf(design), junction.primaryKey!.columnIds)).toEqual(["order_id", "tag_id"]);
    expect(junction.indexes).toMatchObject([{ parts: [{ columnId: junction.columns[1].id }] }]);
    expect(names(removeObjects(["tags"])(design).tables)).toEqual(["customers", "orders"]);
  });

  it("carries a key's type to the columns that point at it", () => {
    const design = setColumnType(columnNamed(shop(), "customers", "id").id, { kind: "bigint" })(shop());
    expect(columnNamed(design, "orders", "customer_id").type).toEqual({ kind: "bigint" });
    expect(columnNamed(design, "customers", "id").default).toBeUndefined();
  });
});

describe("inherited columns", () => {
  it("follow their parent through adding, renaming and removing", () => {
    const child = { ...emptyTable("old", "old_orders"), inherits: ["orders"] };
    const added = addColumn("orders", "note", { name: "note" })({ ...shop(), tables: [...shop().tables, child] });
    const renamed = updateColumn("note", { name: "memo" })(added);
    expect(names(tableNamed(renamed, "old_orders").columns)).toEqual(["memo"]);
    expect(tableNamed(removeObjects(["note"])(renamed), "old_orders").columns).toEqual([]);
  });
});

describe("removal", () => {
  it("takes a column's checks and indexes with it", () => {
    const orders = tableNamed(removeObjects(["orders.total"])(shop()), "orders");
    expect(orders.checks).toEqual([]);
    expect(orders.indexes.map((index) => index.relationId)).toEqual(["order-customer"]);
  });

  it("takes a table's relations and the columns made for them", () => {
    const design = removeObjects(["customers"])(shop());
    expect(design.relations).toEqual([]);
    expect(names(tableNamed(design, "orders").columns)).toEqual(["id", "total", "status"]);
  });

  it("turns an enum's columns into text and keeps their defaults", () => {
    expect(columnNamed(removeObjects(["status"])(shop()), "orders", "status")).toMatchObject({
      type: { kind: "text" },
      default: { kind: "literal", value: "pending" },
    });
  });

  it("clears a default whose enum value is removed", () => {
    const design = removeObjects([derivedId("status", "pending")])(shop());
    expect(columnNamed(design, "orders", "status").default).toBeUndefined();
  });
});
