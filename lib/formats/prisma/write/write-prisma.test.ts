import { describe, expect, it } from "vitest";
import { emptyDesign, PRIMARY_STORE_ID } from "@/lib/schema/create";
import { addColumn, updateColumn } from "@/lib/schema/edits/columns";
import { putIndex, putUnique, setPrimaryKey } from "@/lib/schema/edits/constraints";
import { combine, type Edit } from "@/lib/schema/edits/edit";
import { addEnum } from "@/lib/schema/edits/enums";
import { addRelation, updateRelation } from "@/lib/schema/edits/relations";
import { addTable, updateTable } from "@/lib/schema/edits/tables";
import type { StoreKind } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { shop } from "@/lib/schema/testing/shop";
import type { WriteOptions } from "../../format";
import { fixture, linesOf, prismaErrors, prismaModels, read, write } from "../testing/prisma-tools";
import { HOSTILE_NAMES } from "../testing/random-edits";
import { writePrisma } from "./write-prisma";

function written(design: Design, options?: WriteOptions) {
  const { files, notices } = writePrisma(design, options);
  expect(prismaErrors(files[0]!.text)).toBe("");
  return { lines: linesOf(files[0]!.text), notices: notices.map(({ message }) => message) };
}

function shopOn(kind: StoreKind, ...edits: Edit[]): Design {
  return combine(...edits)({ ...shop(), stores: emptyDesign("", kind).stores });
}

const having = (...items: unknown[]) => expect.arrayContaining(items);
const saying = (text: string) => expect.stringContaining(text);
const link = (id: string, tableId: string, targetId: string) =>
  addRelation({ id, kind: "one-to-many", tableId, targetId }, { onDelete: "cascade" });

describe("a design that never was a Prisma file", () => {
  it("is written as a person would write it", () => {
    expect(writePrisma(shop()).files).toEqual([{ path: "prisma/schema.prisma", text: fixture("shop") }]);
  });

  it("tells apart the relations between two models", () => {
    const design = shopOn(
      "postgresql",
      addColumn("orders", "payer", { name: "payer_id", type: { kind: "uuid" } }),
      addRelation({ id: "paid", kind: "one-to-one", tableId: "orders", columnIds: ["payer"], targetId: "customers" }),
      link("tree", "customers", "customers"),
    );
    expect(written(design).lines).toEqual(
      having(
        'payer Customer @relation("OrderPayer", fields: [payerId], references: [id])',
        'payerOrder Order? @relation("OrderPayer")',
        'orders Order[] @relation("OrderCustomer")',
        'children Customer[] @relation("CustomerParent")',
      ),
    );
  });

  it("maps a constraint's name only where it is not Prisma's", () => {
    const design = shopOn(
      "postgresql",
      putUnique("customers", { id: "unique-email", name: "customers_email_key", columnIds: ["customers.email"] }),
      updateRelation("order-customer", { name: "fk_customer" }),
    );
    expect(written(design).lines).toEqual(having("email String @unique", saying('map: "fk_customer"')));
  });

  it("ignores a table without a key, and the fields that lead to it", () => {
    const { lines, notices } = written(shopOn("postgresql", setPrimaryKey("orders", [])));
    expect(lines).toEqual(having("@@ignore", "orders Order[] @ignore"));
    expect(notices).toEqual(having(saying("orders is written with @@ignore")));
  });

  it("keeps every name and comment as text", () => {
    const comment = 'a "quote"\n}\nmodel Evil {\n*/ `|<b>';
    const design = combine(
      addEnum("enum", "e", HOSTILE_NAMES),
      ...HOSTILE_NAMES.flatMap((name, at) => [
        addTable(`t${at}`, name),
        link(`r${at}`, `t${at}`, "t0"),
        addColumn("t0", `c${at}`, {
          name: name === "id" ? "Id" : name,
          comment,
          default: { kind: "literal", value: name },
        }),
      ]),
    )(emptyDesign("Hostile"));
    const models = prismaModels(write(design));
    const fields = models[0]!.fields.filter(({ documentation }) => documentation).slice(1);
    expect(models.map(({ name, dbName }) => dbName ?? name)).toEqual(HOSTILE_NAMES);
    expect(fields).toMatchObject(HOSTILE_NAMES.slice(1).map((name) => ({ default: name, documentation: comment })));
    expect(fields.map(({ name, dbName }) => dbName ?? name)).toEqual(HOSTILE_NAMES.slice(1));
    expect(read(write(design)).enums[0]!.values.map(({ name }) => name)).toEqual(HOSTILE_NAMES);
  });

  it("names everything that Prisma cannot say", () => {
    const inStore = { storeId: PRIMARY_STORE_ID };
    const base = shopOn(
      "postgresql",
      addColumn("orders", "code", { name: "code", type: { kind: "domain", domainId: "code" }, nullable: true }),
      addColumn("orders", "words", {
        name: "words",
        type: { kind: "other", native: "tsvector" },
        generated: { sql: ["''"], stored: true },
      }),
      putIndex("customers", { id: "lower", name: "by_lower", parts: [{ kind: "expression", sql: ["lower(email)"] }] }),
      addTable("old", "orders_2020"),
      updateTable("old", { partitionOf: { tableId: "orders", bound: ["DEFAULT"] } }),
      updateRelation("order-customer", { target: { kind: "external", namespace: "auth", name: "users", columns: [] } }),
    );
    const { lines, notices } = written({
      ...base,
      domains: [
        { ...inStore, id: "code", name: "code", type: { kind: "char", length: 3 }, nullable: false, checks: [] },
      ],
      sources: [{ ...inStore, id: "touch", name: "touch", kind: "trigger", sql: ["CREATE TRIGGER"], dependsOn: [] }],
    });
    expect(lines).toEqual(having("code String @db.Char(3)", 'words Unsupported("tsvector") @default(dbgenerated())'));
    const subjects = [
      "orders_2020 is left out",
      "by_lower",
      "generates orders.words",
      "auth.users",
      "orders_total_check",
      "domain code",
      "trigger touch",
    ];
    expect(notices).toEqual(having(...subjects.map(saying)));
  });
});

describe("a provider's limits", () => {
  it("SQL Server: no enums, no cycle of cascades and no second path", () => {
    const edits = [
      addTable("notes", "notes"),
      link("a", "notes", "orders"),
      link("b", "notes", "customers"),
      link("c", "orders", "orders"),
    ];
    const { lines, notices } = written(shopOn("sqlserver", ...edits));
    expect(lines.filter((line) => line.includes("onUpdate: NoAction"))).toEqual([
      saying("parent Order?"),
      saying("customer Customer"),
    ]);
    expect(notices).toEqual(
      having(saying("notes (customer_id) is written with NoAction"), saying("orders.status is written as String")),
    );
  });

  it("MySQL: no lists, no partial indexes, and no key over a whole text", () => {
    const { lines, notices } = written(shopOn("mysql", updateColumn("orders.total", { array: true })));
    expect(lines).toEqual(having("total Json", "email String @db.Text"));
    expect(notices).toEqual(
      having(saying("no such lists"), saying("no partial indexes"), saying("email needs a prefix length")),
    );
  });

  it("SQLite: no native types, and a counter only on the id", () => {
    const counter = addColumn("orders", "n", {
      name: "n",
      type: { kind: "integer" },
      default: { kind: "autoIncrement" },
    });
    const { lines, notices } = written(shopOn("sqlite", counter));
    expect(lines).toEqual(having("total Decimal", "n Int"));
    expect(notices).toEqual(having(saying("The default of orders.n is not written")));
  });

  it("one datasource: the first store that Prisma can use", () => {
    const design = shopOn("postgresql", updateTable("customers", { storeId: "cache" }));
    const { lines, notices } = written({
      ...design,
      stores: [{ id: "cache", name: "cache", kind: "redis" }, ...design.stores],
    });
    expect(lines.filter((line) => line.startsWith("model"))).toEqual(["model Order {"]);
    expect(notices).toEqual(
      having(saying("customers is left out: it is in another store"), saying("customers is not in the schema")),
    );
  });
});

describe("Prisma's version", () => {
  it("can be set to 6, which has a URL and no partial indexes", () => {
    const { lines, notices } = written(shop(), { prismaVersion: 6 });
    expect(lines).toEqual(having('provider = "prisma-client-js"', 'url = env("DATABASE_URL")'));
    expect(notices).toEqual(having(saying("partial indexes need Prisma 7")));
  });

  it("can be set to 7 for an older file", () => {
    const generator = 'generator js {\n  provider = "prisma-client-js"\n  previewFeatures = ["views", "metrics"]\n}\n';
    const datasource = 'datasource db {\n  provider = "postgresql"\n  url = env("A")\n  directUrl = env("B")\n}\n';
    const { lines, notices } = written(read(`${generator}${datasource}view Totals {\n  id Int @id\n}`), {
      prismaVersion: 7,
    });
    expect(lines.join("\n")).not.toContain("env(");
    expect(lines).toEqual(having('previewFeatures = ["views"]', "id Int @unique"));
    expect(notices).toEqual(["The datasource's url and directUrl must move to prisma.config.ts for Prisma 7."]);
  });
});
