import { PRIMARY_STORE_ID } from "@/lib/schema/create";
import { setColumnType, updateColumn } from "@/lib/schema/edits/columns";
import { indexOn, putIndex, putUnique, setPrimaryKey } from "@/lib/schema/edits/constraints";
import { combine, type Edit } from "@/lib/schema/edits/edit";
import { addEnum } from "@/lib/schema/edits/enums";
import { addRelation, updateRelation } from "@/lib/schema/edits/relations";
import { putDecision } from "@/lib/schema/edits/review-notes";
import { addTable, updateTable } from "@/lib/schema/edits/tables";
import type { ColumnType, SourceObject, Tenancy } from "@/lib/schema/model";
import { column, CUSTOMER_KEY, on, ORDER_CUSTOMER, pair, unchanged, type Case } from "./case";

const tenants = updateTable("customers", { tenancy: { kind: "root" } });
const SCOPED: Tenancy = { kind: "scoped", paths: [{ relationIds: [], columnId: ORDER_CUSTOMER }] };
const unique = (...columnIds: string[]): Edit => putUnique("orders", { id: "key", columnIds });
const index = (...columnIds: string[]): Edit => putIndex("orders", indexOn(`on ${columnIds}`, columnIds));
const noIndexes = updateTable("orders", { indexes: [] });
const noKey = setPrimaryKey("orders", []);
const POLICY: SourceObject = {
  id: "policy",
  storeId: PRIMARY_STORE_ID,
  name: "own",
  kind: "policy",
  onId: "orders",
  dependsOn: [],
  sql: ["CREATE POLICY own ON orders USING (true)"],
};
const policy: Edit = (design) => ({ ...design, sources: [POLICY] });
const toCustomer = (id: string): Edit =>
  addRelation({ id: "r", kind: "one-to-many", tableId: "orders", targetId: "customers", columnIds: [id] });
const buyer = column("buyer", { type: { kind: "uuid" } });

/** Warnings and infos: PostgreSQL builds these designs before and after their fixes. */
export const ADVICE: Case[] = [
  ["no-primary-key", noKey, unchanged],
  ["no-primary-key", combine(noKey, updateColumn("orders.total", { name: "ID" }), unique("orders.total")), unchanged],
  [
    "no-primary-key",
    combine(
      addTable("extra", "log"),
      updateTable("extra", {
        primaryKey: undefined,
        columns: [{ id: "line", name: "line", type: { kind: "text" }, nullable: true }],
      }),
    ),
    addTable("extra", "log"),
  ],
  pair<string>("reserved-name", (name) => updateTable("orders", { name }), "order", "Order"),
  pair<string>("reserved-name", (name) => column(name), "group", "grouping_rule"),
  pair<string>("mixed-naming", (name) => combine(column("paid_on"), column(name)), "shippedOn", "shipped"),
  [
    "missing-purpose",
    unchanged,
    combine(updateTable("orders", { purpose: "A purchase." }), updateTable("customers", { comment: "A buyer." })),
  ],
  pair<string>("float-money", (name) => column(name, { type: { kind: "double" } }), "unitPrice", "price_ratio"),
  pair<ColumnType>(
    "timestamp-without-zone",
    (type) => column("paid_at", { type }),
    { kind: "timestamp", precision: 3 },
    { kind: "timestamptz" },
  ),
  ["time-as-text", column("paid_at"), on("sqlite", column("paid_at"))],
  pair<string>(
    "repeating-group",
    (stem) => combine(...[1, 2, 3].map((number) => column(`${stem}${number}`))),
    "tag_",
    "address",
  ),
  pair<string>(
    "sensitive-not-marked",
    (name) => combine(updateColumn("customers.email", { sensitive: true }), column(name)),
    "passwordHash",
    "password_changed_by",
  ),
  pair<boolean>(
    "optional-boolean",
    (nullable) => column("gift", { type: { kind: "boolean" }, nullable, default: { kind: "literal", value: "false" } }),
    true,
    false,
  ),
  pair<number>(
    "narrow-counter",
    (expectedRows) =>
      combine(
        setColumnType(CUSTOMER_KEY, { kind: "integer" }),
        updateColumn(CUSTOMER_KEY, { default: { kind: "identity" } }),
        updateTable("customers", { expectedRows }),
      ),
    1e9,
    1e6,
  ),
  ["unused-enum", addEnum("extra", "sizes", ["a"]), unchanged],
  [
    "foreign-key-type",
    combine(setColumnType(CUSTOMER_KEY, { kind: "bigint" }), setColumnType(ORDER_CUSTOMER, { kind: "integer" })),
    setColumnType(CUSTOMER_KEY, { kind: "bigint" }),
  ],
  pair<boolean>(
    "set-default-missing",
    (nullable) =>
      combine(updateColumn(ORDER_CUSTOMER, { nullable }), updateRelation("order-customer", { onDelete: "setDefault" })),
    false,
    true,
  ),
  pair<boolean>(
    "required-cycle",
    (optional) => addRelation({ id: "r", kind: "one-to-many", tableId: "customers", targetId: "orders", optional }),
    false,
    true,
  ),
  pair<boolean>(
    "required-cycle",
    (optional) => addRelation({ id: "r", kind: "one-to-many", tableId: "orders", targetId: "orders", optional }),
    false,
    true,
  ),
  pair<string>("duplicate-relation", (id) => combine(buyer, toCustomer(id)), ORDER_CUSTOMER, "buyer"),
  ["missing-relation", (design) => ({ ...noIndexes(design), relations: [] }), unchanged],
  pair<Edit>(
    "tenant-cascade",
    (edit) => combine(edit, updateRelation("order-customer", { onDelete: "cascade" })),
    tenants,
    unchanged,
  ),
  pair<Tenancy | undefined>(
    "unscoped-table",
    (tenancy) => combine(tenants, updateTable("orders", { tenancy })),
    undefined,
    { kind: "shared" },
  ),
  pair(
    "unscoped-unique",
    (ids) => combine(tenants, updateTable("orders", { tenancy: SCOPED }), column("code"), unique(...ids)),
    ["code"],
    ["code", ORDER_CUSTOMER],
  ),
  pair<string>(
    "unique-ignores-soft-delete",
    (name) => combine(column(name, { type: { kind: "timestamptz" }, nullable: true }), unique("orders.total")),
    "deletedAt",
    "paid_at",
  ),
  pair<string>(
    "unique-ignores-soft-delete",
    (name) => combine(column(name, { type: { kind: "boolean" } }), unique("orders.total")),
    "is_deleted",
    "is_paid",
  ),
  pair<boolean>(
    "unique-with-nulls",
    (nullable) => combine(column("code", { nullable }), unique(ORDER_CUSTOMER, "code")),
    true,
    false,
  ),
  pair<true | undefined>(
    "policy-not-enforced",
    (rowSecurity) => combine(policy, updateTable("orders", { rowSecurity })),
    undefined,
    true,
  ),
  ["unindexed-foreign-key", noIndexes, on("mysql", noIndexes)],
  pair(
    "unindexed-foreign-key",
    (ids) => combine(noIndexes, index(...ids)),
    ["orders.total", ORDER_CUSTOMER],
    [ORDER_CUSTOMER, "orders.total"],
  ),
  pair("redundant-index", (ids) => index(...ids), [ORDER_CUSTOMER, "orders.total"], ["orders.total", ORDER_CUSTOMER]),
  ["redundant-index", combine(unique("orders.total"), index("orders.total")), index("orders.status")],
  ["index-without-query", unchanged, combine(noIndexes, index(ORDER_CUSTOMER))],
  pair(
    "against-decision",
    (choice) => putDecision({ id: "decision", topic: "deletion", choice, question: "Deletion?", answer: choice }),
    "soft",
    "hard",
  ),
];
