import { setColumnType, updateColumn } from "@/lib/schema/edits/columns";
import { indexOn, putCheck, putIndex, putUnique, setPrimaryKey } from "@/lib/schema/edits/constraints";
import { changeTable, combine, type Edit, type Patch } from "@/lib/schema/edits/edit";
import { addEnum, putEnumValue } from "@/lib/schema/edits/enums";
import { addRelation, updateRelation } from "@/lib/schema/edits/relations";
import { addTable, updateTable } from "@/lib/schema/edits/tables";
import type { ColumnType, Index } from "@/lib/schema/model";
import { column, CUSTOMER_KEY, on, ORDER_CUSTOMER, ORDER_KEY, pair, unchanged, type Case } from "./case";

const index = (columnIds: string[], patch: Patch<Index> = {}): Edit =>
  putIndex("orders", { ...indexOn("index", columnIds), ...patch });
const withDefault = (type: ColumnType) => (value: string) =>
  column("extra", { type, default: { kind: "literal", value } });
const dropTotal = changeTable("orders", ({ columns }) => ({
  columns: columns.filter(({ id }) => id !== "orders.total"),
}));
const wide = (count: number): Edit =>
  changeTable("customers", ({ columns }) => ({
    columns: [
      ...columns,
      ...Array.from({ length: count - columns.length }, (_, at) => ({
        id: `c${at}`,
        name: `c${at}`,
        type: { kind: "boolean" as const },
        nullable: true,
      })),
    ],
  }));

/** PostgreSQL refuses the SQL of each design that fires, and accepts the quiet one. */
export const REFUSED_BY_POSTGRESQL: Case[] = [
  pair<string>("empty-name", (name) => updateColumn("orders.total", { name }), "", "sum"),
  pair<string>("duplicate-name", (name) => addTable("extra", name), "orders", "Orders"),
  pair<string>("duplicate-name", (name) => column("extra", { name }), "total", "email"),
  pair<string>("duplicate-name", (name) => addEnum("extra", name, ["a"]), "orders", "sizes"),
  pair<string>("duplicate-name", (name) => index(["orders.total"], { name }), "customers", "order_status"),
  pair<string>("duplicate-name", (name) => putEnumValue("status", { id: "extra", name }), "paid", ""),
  pair<number>("name-too-long", (length) => putEnumValue("status", { id: "extra", name: "é".repeat(length) }), 32, 31),
  ["dangling-reference", dropTotal, unchanged],
  pair<string>("system-column-name", (name) => column(name), "xmin", "XMIN"),
  pair<boolean>(
    "foreign-key-not-unique",
    (unique) =>
      combine(
        addRelation({
          id: "r",
          kind: "one-to-many",
          tableId: "orders",
          targetId: "customers",
          targetColumnIds: ["customers.email"],
        }),
        unique ? unchanged : updateTable("customers", { uniques: [] }),
      ),
    false,
    true,
  ),
  pair<ColumnType>(
    "foreign-key-type",
    (type) => setColumnType(ORDER_CUSTOMER, type),
    { kind: "text" },
    { kind: "uuid" },
  ),
  pair(
    "foreign-key-columns",
    (columnIds) => updateRelation("order-customer", { columnIds }),
    [ORDER_CUSTOMER, ORDER_KEY],
    [ORDER_CUSTOMER],
  ),
  pair<string[]>("empty-key", (columnIds) => putUnique("orders", { id: "key", columnIds }), [], ["orders.total"]),
  pair(
    "repeated-key-column",
    (columnIds) => putUnique("orders", { id: "key", columnIds }),
    [ORDER_KEY, ORDER_KEY],
    [ORDER_KEY, "orders.total"],
  ),
  pair<string[]>("empty-index", index, [], ["orders.total"]),
  pair<string>("empty-expression", (sql) => putCheck("orders", { id: "check", sql: [sql] }), " ", "true"),
  pair<string>("default-outside-type", withDefault({ kind: "integer" }), "many", "-2147483648"),
  pair<string>("default-outside-type", withDefault({ kind: "uuid" }), "0", "00000000-0000-0000-0000-000000000000"),
  pair<string>("default-outside-type", withDefault({ kind: "json" }), "{a}", '{"a": 1}'),
  pair<string>("default-outside-type", withDefault({ kind: "date" }), "2025-02-29", "2024-02-29"),
  pair<string>("default-outside-type", withDefault({ kind: "enum", enumId: "status" }), "lost", "paid"),
  pair<ColumnType>(
    "default-outside-type",
    (type) => column("extra", { type, default: { kind: "now" } }),
    { kind: "integer" },
    { kind: "date" },
  ),
  pair<number>("type-size", (length) => column("extra", { type: { kind: "varchar", length } }), 0, 1),
  pair<string | undefined>(
    "unindexable-column",
    (native) => combine(column("extra", { type: { kind: "json", native } }), index(["extra"])),
    "json",
    undefined,
  ),
  pair<string>("index-method", (method) => index(["orders.total", ORDER_KEY], { method }), "hash", "brin"),
  pair<true | undefined>(
    "index-method",
    (unique) => index(["orders.total"], { method: "hash", unique }),
    true,
    undefined,
  ),
  pair<string>(
    "key-misses-partition",
    (id) => updateTable("orders", { partitionBy: ["HASH (", { kind: "column", id }, ")"] }),
    "orders.total",
    ORDER_KEY,
  ),
  pair<number>("too-many-columns", wide, 1601, 1600),
];

const noColumns = updateTable("extra", { columns: [], primaryKey: undefined });

/** Errors on other engines, or where an engine would quietly build something else. */
export const OTHER_ERRORS: Case[] = [
  pair<number>("name-too-long", (length) => addTable("extra", "é".repeat(length)), 32, 31),
  ["duplicate-name", on("sqlite", addTable("extra", "Orders")), on("mysql", addEnum("extra", "orders", ["a"]))],
  pair<string>("duplicate-id", (id) => addEnum(id, "sizes", ["a"]), "status", "extra"),
  ["empty-table", on("mysql", addTable("extra"), noColumns), on("mysql", addTable("extra"))],
  pair<string[]>("empty-enum", (values) => on("mysql", addEnum("extra", "sizes", values)), [], ["a"]),
  pair<string>("default-outside-type", withDefault({ kind: "smallint" }), "32768", "32767"),
  pair<string>("default-outside-type", withDefault({ kind: "decimal", precision: 4, scale: 2 }), "100", "99.99"),
  pair<string>("default-outside-type", withDefault({ kind: "varchar", length: 2 }), "abc", "注文"),
  [
    "generated-with-default",
    column("extra", { generated: { sql: ["'a'"], stored: true }, default: { kind: "literal", value: "b" } }),
    column("extra", { generated: { sql: ["'a'"], stored: true } }),
  ],
  pair<string>("optional-key-column", (id) => updateColumn(id, { nullable: true }), CUSTOMER_KEY, "customers.email"),
  ["unindexable-column", on("mysql"), on("mariadb")],
  [
    "counter-not-key",
    on("sqlite", column("n", { type: { kind: "integer" }, default: { kind: "autoIncrement" } })),
    on(
      "sqlite",
      column("n", { type: { kind: "integer" }, default: { kind: "autoIncrement" } }),
      setPrimaryKey("orders", ["n"]),
    ),
  ],
  pair<boolean>(
    "set-null-required",
    (nullable) =>
      on(
        "mysql",
        updateColumn(ORDER_CUSTOMER, { nullable }),
        updateRelation("order-customer", { onDelete: "setNull" }),
      ),
    false,
    true,
  ),
  pair<string | undefined>(
    "foreign-key-type",
    (native) =>
      on(
        "mysql",
        setColumnType(CUSTOMER_KEY, { kind: "integer" }),
        setColumnType(ORDER_CUSTOMER, { kind: "integer", native }),
      ),
    "int unsigned",
    "int(11)",
  ),
];
