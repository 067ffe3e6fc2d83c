import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { subjectsOf } from "@/lib/review/subjects";
import { templates } from "@/lib/review/templates/registry";
import { emptyDesign } from "@/lib/schema/create";
import { addColumn, updateColumn } from "@/lib/schema/edits/columns";
import { indexOn, putIndex, putUnique } from "@/lib/schema/edits/constraints";
import { combine, type Edit } from "@/lib/schema/edits/edit";
import { addManyToMany, addRelation } from "@/lib/schema/edits/relations";
import { removeObjects } from "@/lib/schema/edits/removal";
import { addTable, updateTable } from "@/lib/schema/edits/tables";
import { STAGES } from "@/lib/schema/kinds";
import { lookupOf } from "@/lib/schema/lookup";
import type { ColumnType, Design } from "@/lib/schema/model";
import { columnNamed, tableNamed } from "@/lib/schema/testing/shop";
import { annotatedShop, openText, TEXT_FORMATS } from "./testing/typing";

const start = annotatedShop();
const orders = tableNamed(start, "orders");

function staleSubjects(before: Design, after: Design): string[] {
  const all = (design: Design) => STAGES.flatMap((stage) => subjectsOf(design, stage));
  const approved = new Set(all(before).map(({ fingerprint }) => fingerprint));
  return all(after).flatMap(({ title, fingerprint }) => (approved.has(fingerprint) ? [] : [title]));
}

const TYPES: ColumnType[] = [
  { kind: "boolean" },
  { kind: "bigint" },
  { kind: "json" },
  { kind: "interval" },
  { kind: "varchar", length: 40 },
  { kind: "other", native: "tsvector" },
  { kind: "enum", enumId: "status" },
];
const NAMES = ["note", "Order Date", "select", "größe", "名前", "constructor", "a'b"];

const designs = fc.array(fc.tuple(fc.nat(6), fc.nat(99), fc.nat(99)), { maxLength: 12 }).map((steps) =>
  steps.reduce((design, [kind, first, second], at) => {
    const pick = <Item>(items: readonly Item[], number: number) => items[number % items.length]!;
    const [table, other, id] = [pick(design.tables, first), pick(design.tables, second), `made-${at}`];
    const name = `${pick(NAMES, second)}${at}`;
    const column = pick(table.columns, second);
    const edits: Edit[] = [
      addTable(id, name),
      addColumn(table.id, id, { name, type: pick(TYPES, first), nullable: second % 2 === 0 }),
      addRelation({ id, kind: first % 2 ? "one-to-one" : "one-to-many", tableId: table.id, targetId: other.id }),
      addManyToMany(id, table.id, other.id),
      putIndex(table.id, { ...indexOn(id, [column.id]), name: `index_${at}`, reason: "Speed" }),
      putUnique(table.id, { id, columnIds: [column.id], name: `unique_${at}` }),
      updateTable(table.id, { comment: name, purpose: name, modelName: `Model${at}` }),
    ];
    return edits[kind]!(design);
  }, start),
);

describe.each(TEXT_FORMATS)("the %s tab", (format) => {
  test("gives back the identical design for text that says the same", async () => {
    const check = async (design: Design) => {
      const tab = await openText(format, design);
      expect(await tab.set(`\n${tab.text}\n`)).toBeUndefined();
      expect(tab.design).toBe(design);
    };
    for (const template of templates) await check(await template.load());
    await fc.assert(fc.asyncProperty(designs, check), { seed: 3, numRuns: 20 });
  });

  test("changes only the name that was edited, in any design", async () => {
    const property = fc.asyncProperty(designs, async (random) => {
      const design = addColumn("customers", "probe", { name: "probe" })(random);
      const tab = await openText(format, design);
      await tab.replace("probe", "renamed");
      expect(tab.design).toEqual(updateColumn("probe", { name: "renamed" })(design));
    });
    await fc.assert(property, { seed: 4, numRuns: 10 });
  });

  test("follows a name through the states that it is typed in", async () => {
    const tab = await openText(format, start);
    const written = tab.text;
    for (const name of ["emai", "e", "", "i", "id", "ide", "identity"])
      await tab.set(written.replace(/\bemail\b/g, name));
    expect(lookupOf(tab.design).column("customers.email")).toMatchObject({ name: "identity", sensitive: true });
    expect(tableNamed(tab.design, "customers").uniques).toEqual(tableNamed(start, "customers").uniques);
    expect(staleSubjects(start, tab.design)).toEqual(["customers"]);
  });

  test("renames a table and an enum value, keeping what the text does not say", async () => {
    const tab = await openText(format, start);
    await tab.replace(/\borders\b(?! Order)/g, "purchases");
    await tab.replace(/pending/g, "open");
    const table = lookupOf(tab.design).table("orders");
    expect(table).toMatchObject({ name: "purchases", purpose: "What was bought", checks: orders.checks });
    expect(table?.columns).toEqual(orders.columns);
    expect(tab.design.enums[0]?.values[0]).toEqual({ ...start.enums[0]?.values[0], name: "open" });
    expect(tab.design.layout).toBe(start.layout);
    expect(tab.design.review).toBe(start.review);
  });

  test("changes nothing while the text is invalid, and says where", async () => {
    const tab = await openText(format, start);
    const problems = await tab.set(`${tab.text}\n}} (`);
    expect(problems?.[0]?.line).toBeGreaterThan(1);
    expect(tab.design).toBe(start);
  });

  test("keeps what a teammate changed meanwhile", async () => {
    const tab = await openText(format, start);
    const theirs = combine(
      addColumn("customers", "phone", { name: "phone" }),
      updateTable("orders", { name: "sales" }),
    );
    tab.design = theirs(tab.design);
    await tab.replace(/\bemail\b/g, "mail");
    expect(tab.design).toEqual(updateColumn("customers.email", { name: "mail" })(theirs(start)));
  });

  test("can be typed into while the design is empty", async () => {
    const tab = await openText(format, emptyDesign("Blank"));
    expect(await tab.set((await openText(format, start)).text)).toBeUndefined();
    expect(tab.design.tables.map(({ name }) => name).sort()).toEqual(["customers", "orders"]);
    expect(tab.design.name).toBe("Blank");
  });
});

describe("the Prisma tab", () => {
  test("takes a deleted column's check and index with it, and brings all back with the line", async () => {
    const tab = await openText("prisma", start);
    const written = tab.text;
    await tab.replace(/ {2}total .*\n| {2}@@index\(\[status.*\n/g, "");
    expect(tableNamed(tab.design, "orders")).toMatchObject({ checks: [], indexes: [{ relationId: "order-customer" }] });
    await tab.set(`${written}\n`);
    expect(tab.design).toEqual(start);
  });

  test("brings a model that was cut and pasted back with its notes and position", async () => {
    const tab = await openText("prisma", start);
    const written = tab.text;
    await tab.replace(/model Order \{[^}]*\}| {2}orders .*\n/g, "");
    expect(tab.design).toMatchObject({ relations: [], layout: { placements: [] } });
    await tab.set(`${written}\n`);
    expect(tab.design).toEqual(start);
  });

  test("reopens only Relations for a new relation with its column", async () => {
    const design = addTable("stores", "stores")(start);
    const tab = await openText("prisma", design);
    await tab.replace("  email ", "  storeId String @db.Uuid\n  email ");
    await tab.set(
      tab.text.replace("  orders ", "  store Store @relation(fields: [storeId], references: [id])\n  orders "),
    );
    await tab.replace('  @@map("stores")', '  customers Customer[]\n  @@map("stores")');
    expect(columnNamed(tab.design, "customers", "storeId").forRelation).toBe(true);
    expect(staleSubjects(design, tab.design)).toEqual(["Relations"]);
  });

  test("puts a new column where it is typed", async () => {
    const tab = await openText("prisma", start);
    await tab.replace("  status ", "  note String?\n  status ");
    expect(
      tableNamed(tab.design, "orders")
        .columns.map(({ name }) => name)
        .join(),
    ).toBe("id,total,note,status,customer_id");
    expect(tableNamed(tab.design, "customers")).toBe(tableNamed(start, "customers"));
  });

  test("keeps the column of a deleted relation while the text has it", async () => {
    const tab = await openText("prisma", start);
    await tab.replace(/ {2}(orders|customer) .*\n/g, "");
    expect(tab.design.relations).toEqual([]);
    expect(columnNamed(tab.design, "orders", "customer_id").forRelation).toBeUndefined();
    expect(tableNamed(tab.design, "orders").indexes).toHaveLength(2);
  });

  test("takes a line that is replaced by an unlike one for another column", async () => {
    const tab = await openText("prisma", start);
    await tab.replace("email String @unique", "age Int");
    expect(lookupOf(tab.design).column("customers.email")).toBeUndefined();
  });

  test("drops an index on a column that a teammate has deleted", async () => {
    const tab = await openText("prisma", start);
    tab.design = removeObjects(["customers.email"])(tab.design);
    await tab.replace('  @@map("customers")', '  @@index([email, id])\n  @@map("customers")');
    expect(tableNamed(tab.design, "customers").indexes).toEqual([]);
  });

  test("keeps a domain until the column's type is edited", async () => {
    const domain = { id: "address", storeId: orders.storeId, name: "address", nullable: true, checks: [] };
    const design = addColumn("customers", "home", { name: "home", type: { kind: "domain", domainId: "address" } })({
      ...start,
      domains: [{ ...domain, type: { kind: "text" } }],
    });
    const tab = await openText("prisma", design);
    await tab.replace(/home +String/, "home String?");
    expect(lookupOf(tab.design).column("home")).toMatchObject({ nullable: true, type: { kind: "domain" } });
    await tab.replace("home String?", "home Int?");
    expect(lookupOf(tab.design).column("home")?.type).toEqual({ kind: "integer" });
    expect(tab.design.domains).toBe(design.domains);
  });

  test("refuses another provider", async () => {
    const tab = await openText("prisma", emptyDesign("Blank"));
    const problems = await tab.set(`${tab.text.replace("postgresql", "sqlite")}\nmodel A {\n id Int @id\n}`);
    expect(problems?.[0]?.message).toContain("Change database");
  });
});

describe("the .apsorc tab", () => {
  test("removes a relation with the column that the format names its own way", async () => {
    const tab = await openText("apsorc", start);
    await tab.replace(/"relationships": \[[^]*\]/, '"relationships": []');
    expect(tab.design).toEqual(removeObjects(["order-customer"])(start));
  });

  test("adds the key that the format implies only once a relation points at it", async () => {
    const design = combine(addTable("logs", "logs"), addColumn("logs", "logs.line", { name: "line" }), (it) =>
      removeObjects([columnNamed(it, "logs", "id").id])(it),
    )(start);
    const tab = await openText("apsorc", design);
    await tab.replace('"email"', '"mail"');
    expect(tableNamed(tab.design, "logs")).toBe(tableNamed(design, "logs"));
    await tab.replace('"relationships": [', '"relationships": [{ "from": "Order", "to": "Log", "type": "ManyToOne" },');
    const relation = lookupOf(tab.design).relationsTo("logs")[0];
    expect(relation?.target).toMatchObject({ columnIds: [columnNamed(tab.design, "logs", "id").id] });
  });
});

describe("the SQL tab", () => {
  const named = combine(
    updateTable("customers", { modelName: "Client" }),
    addColumn("customers", "token", { name: "token", default: { kind: "application", generator: "cuid" } }),
  )(start);

  test("keeps model names and client-side defaults", async () => {
    const tab = await openText("sql", named);
    await tab.replace("token text NOT NULL", "token varchar(30)");
    const changes = { nullable: true, type: { kind: "varchar", length: 30 } };
    expect(lookupOf(tab.design).column("token")).toEqual({ ...lookupOf(named).column("token"), ...changes });
    expect(tableNamed(tab.design, "customers").modelName).toBe("Client");
  });

  test("takes a foreign key to a table that is not there for a slip", async () => {
    const tab = await openText("sql", start);
    const problems = await tab.set(tab.text.replace("CREATE TABLE customers", "CREATE TABLE clients"));
    expect(problems?.[0]?.message).toContain("customers");
    expect(tab.text.split("\n")[problems![0]!.line! - 1]).toContain("REFERENCES");
    await tab.replace("REFERENCES customers", "REFERENCES clients");
    expect(tab.design).toEqual(updateTable("customers", { name: "clients" })(start));
  });

  test("takes a constraint's name when it is edited", async () => {
    const tab = await openText("sql", start);
    await tab.replace("customers_email_key", "one_email");
    expect(tableNamed(tab.design, "customers").uniques).toMatchObject([{ id: "unique-email", name: "one_email" }]);
  });

  test("edits and deletes a unique that Prisma's conventions write as an index", async () => {
    const tab = await openText("sql", { ...start, stores: [{ ...start.stores[0]!, conventions: "prisma" }] });
    const written = tab.text;
    await tab.replace("(email)", "(email, id)");
    expect(tableNamed(tab.design, "customers")).toMatchObject({ uniques: [], indexes: [{ unique: true }] });
    await tab.set(written.replace(/CREATE UNIQUE INDEX.*/, ""));
    expect(tableNamed(tab.design, "customers")).toMatchObject({ uniques: [], indexes: [] });
  });
});

test("the DBML tab deletes a partial unique index that it shows as a plain one", async () => {
  const partial = { ...orders.indexes[0]!, unique: true as const };
  const tab = await openText("dbml", putIndex("orders", partial)(start));
  await tab.replace("    status\n", "");
  expect(tableNamed(tab.design, "orders").indexes).toEqual(orders.indexes.slice(1));
});

test("the DBML tab colours a table without moving it", async () => {
  const tab = await openText("dbml", start);
  await tab.replace("Table orders {", "Table orders [headercolor: #123456] {");
  expect(tab.design.layout.placements).toEqual([{ id: "orders", position: { x: 40, y: 80 }, color: "#123456" }]);
  await tab.replace(" [headercolor: #123456]", " ");
  expect(tab.design).toEqual(start);
});
