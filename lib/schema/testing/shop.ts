import { emptyDesign } from "../create";
import { addColumn } from "../edits/columns";
import { indexOn, putCheck, putIndex, putUnique } from "../edits/constraints";
import { combine } from "../edits/edit";
import { addEnum } from "../edits/enums";
import { addRelation } from "../edits/relations";
import { addTable } from "../edits/tables";
import { derivedId } from "../ids";
import type { Design } from "../model";

/** Two related tables with an enum, a unique, a check and a partial index. Its ids are readable: `orders.total`. */
export function shop(): Design {
  return combine(
    addEnum("status", "order_status", ["pending", "paid"]),
    addTable("customers", "customers"),
    addColumn("customers", "customers.email", { name: "email" }),
    putUnique("customers", { id: "unique-email", columnIds: ["customers.email"] }),
    addTable("orders", "orders"),
    addColumn("orders", "orders.total", { name: "total", type: { kind: "decimal", precision: 10, scale: 2 } }),
    addColumn("orders", "orders.status", {
      name: "status",
      type: { kind: "enum", enumId: "status" },
      default: { kind: "enumValue", valueId: derivedId("status", "pending") },
    }),
    putCheck("orders", { id: "positive-total", sql: [{ kind: "column", id: "orders.total" }, " >= 0"] }),
    putIndex("orders", {
      ...indexOn("large-orders", ["orders.status"]),
      where: [{ kind: "column", id: "orders.total" }, " > 100"],
    }),
    addRelation({ id: "order-customer", kind: "one-to-many", tableId: "orders", targetId: "customers" }),
  )(emptyDesign("Shop"));
}

export function tableNamed(design: Design, name: string) {
  return design.tables.find((table) => table.name === name)!;
}

export function columnNamed(design: Design, table: string, name: string) {
  return tableNamed(design, table).columns.find((column) => column.name === name)!;
}
