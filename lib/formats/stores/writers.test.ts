import { runInNewContext } from "node:vm";
import type { Model } from "mongoose";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import Markdown from "react-markdown";
import remarkGfm from "remark-gfm";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { z } from "zod";
import { findExportTarget } from "@/lib/review/targets";
import { emptyDesign, PRIMARY_STORE_ID } from "@/lib/schema/create";
import { indexOn, putIndex } from "@/lib/schema/edits/constraints";
import { combine } from "@/lib/schema/edits/edit";
import { addEnum } from "@/lib/schema/edits/enums";
import { putQuery } from "@/lib/schema/edits/review-notes";
import { updateTable } from "@/lib/schema/edits/tables";
import type { StoreKind } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import type { Writing } from "@/lib/schema/outcome";
import { keyOf, link, linkColumn, shopWithStores, table } from "@/lib/schema/testing/stores";
import { HOSTILE_NAMES, HOSTILE_TEXTS } from "../code/testing/hostile-text";
import { Project } from "../orm/testing/project";
import { read } from "../testing/reading";

const write = (id: string, design: Design): Promise<Writing> => findExportTarget(id)!.write(design, {});
const textOf = async (id: string, design: Design) => (await write(id, design)).files[0]!.text;
const messagesOf = async (id: string, design: Design) =>
  (await write(id, design)).notices.map(({ message }) => message);

const NAMES = [...new Set([...HOSTILE_NAMES, ...HOSTILE_TEXTS, "Schema", "type", "segment"])];
/** Each costs the compiler a whole model. */
const TABLE_NAMES = ["class", "", "__proto__", "2fa", "Schema", "注文", HOSTILE_TEXTS.join("")];
const NOTE = HOSTILE_TEXTS.join(" ");

/** Every hostile name is a column of the first table, which also embeds one and has one in its key. */
function hostile(kind: StoreKind): Design {
  const columns = Object.fromEntries(NAMES.map((name, at) => [`c${at}`, { name, comment: NOTE, nullable: true }]));
  return combine(
    addEnum("texts", NOTE, HOSTILE_TEXTS),
    table(PRIMARY_STORE_ID, "first", {
      ...columns,
      mood: { type: { kind: "enum", enumId: "texts" } },
      motto: { default: { kind: "literal", value: NOTE } },
    }),
    updateTable("first", {
      comment: NOTE,
      keyPattern: [NOTE, ...NAMES.map((_, at) => ({ columnId: `first.c${at}` }))],
    }),
    ...TABLE_NAMES.flatMap((name, at) => [
      table(PRIMARY_STORE_ID, `t${at}`, { size: {} }),
      link(`t${at}`, "first", at === 3 ? { nesting: "embedded" } : { nesting: "subcollection" }),
      updateTable(`t${at}`, { name }),
      putIndex("first", { ...indexOn(`i${at}`, [`first.c${at}`, "first.mood"]), name }),
    ]),
  )(emptyDesign(NOTE, kind));
}

const RELATIONAL = `
  CREATE SCHEMA sales;
  CREATE DOMAIN amount AS numeric(8, 2) DEFAULT 0;
  CREATE TABLE "Users" (id uuid PRIMARY KEY DEFAULT gen_random_uuid(), email text NOT NULL, home inet, visits bigint DEFAULT 0 CHECK (visits >= 0),
    score real CHECK (score BETWEEN 0 AND 1), settings jsonb DEFAULT '{}', gone_at timestamptz, CHECK (gone_at > now()));
  CREATE UNIQUE INDEX ON "Users" (email) WHERE gone_at IS NULL;
  CREATE INDEX ON "Users" (lower(email));
  CREATE TABLE orders (id serial PRIMARY KEY, user_id uuid NOT NULL REFERENCES "Users", total amount, paid boolean DEFAULT false);
  CREATE TABLE sales.orders (day date, shop int, PRIMARY KEY (day, shop));`;

const TYPED_JSON: Record<string, string> = {
  elasticsearch: 'import type { estypes } from "@elastic/elasticsearch"; type Item = estypes.IndicesCreateRequest;',
  typesense: 'import type { CollectionCreateSchema as Item } from "typesense/lib/Typesense/Collections";',
};

const project = new Project();
afterAll(() => project.remove());
let relational: Design;
let compileErrors: string[];

beforeAll(async () => {
  relational = (await read("schema.sql", RELATIONAL)).design;
  for (const id of ["mongoose", "redis", "firestore", "elasticsearch", "typesense"] as const) {
    const designs = { shop: shopWithStores(), hostile: hostile(id === "mongoose" ? "mongodb" : id), relational };
    for (const [name, design] of Object.entries(designs)) {
      const { files } = await write(id, design);
      const typed = TYPED_JSON[id] && [
        { path: "typed.ts", text: `${TYPED_JSON[id]}\nexport const items: Item[] = ${files[0]!.text};` },
      ];
      project.add(`${name}-${id}`, typed || files);
    }
  }
  compileErrors = project.compile();
});

test("what is written for own stores, hostile names and a relational schema type-checks against each client", () => {
  expect(compileErrors).toEqual([]);
});

/** What the script asks of the shell. */
function runScript(text: string, existing: string[] = []) {
  const [validators, indexes]: [Record<string, unknown>, unknown[][]] = [Object.create(null), []];
  const db = {
    getCollectionNames: () => existing,
    createCollection: (name: string, { validator }: { validator: unknown }) => (validators[name] = validator),
    runCommand: ({ collMod }: { collMod: string }) => (validators[collMod] = "changed"),
    getCollection: (name: string) => ({
      createIndex: (keys: object, options = {}) => indexes.push([name, keys, options]),
    }),
  };
  runInNewContext(text, { db });
  return JSON.parse(JSON.stringify({ validators, indexes }));
}

describe("MongoDB", () => {
  const modelsOf = (name: string): Record<string, Model<Record<string, unknown>>> => {
    project.require("mongoose").deleteModel(/./);
    return project.require(`./${name}-mongoose/db/mongoose-models.js`);
  };
  const refused = (model: Model<Record<string, unknown>>, fields: object) =>
    new model(fields).validate().then(
      () => [],
      (error) => Object.keys(error.errors).sort(),
    );

  test("Mongoose takes good documents, names what is wrong in bad ones, and has the script's indexes", async () => {
    const { Product, Review } = modelsOf("shop");
    expect(await refused(Product!, { slug: "mug", price: "9.50", variants: [{ size: "L", stock: 3 }] })).toEqual([]);
    expect(await refused(Product!, { slug: "m".repeat(21), price: "0", variants: [{ stock: 1.5 }] })).toEqual([
      "price",
      "slug",
      "variants.0.size",
      "variants.0.stock",
    ]);
    expect(await refused(Review!, { stars: 5, productId: new Product!()._id, customerId: "c" })).toEqual([]);
    expect(await refused(Review!, { stars: 6, verdict: "lost", productId: "x" })).toEqual([
      "customerId",
      "productId",
      "stars",
      "verdict",
    ]);
    expect(Review!.schema.path("productId").options.ref).toBe("Product");

    const { indexes } = runScript(await textOf("mongodb", shopWithStores()));
    expect(indexes).toEqual([
      ["products", { slug: 1 }, { unique: true }],
      ["products", { barcode: 1 }, { unique: true, partialFilterExpression: { barcode: { $type: "string" } } }],
      ["products", { "variants.size": 1 }, {}],
      ["reviews", { postedAt: 1 }, { expireAfterSeconds: 86_400 }],
      ["reviews", { productId: 1 }, {}],
      ["reviews", { customerId: 1 }, {}],
      ["reviews", { stars: -1 }, { partialFilterExpression: { verdict: { $eq: "shown" } } }],
    ]);
    expect(
      [Product!, Review!].flatMap((model) => model.schema.indexes().map((index) => [model.collection.name, ...index])),
    ).toEqual(indexes);
  });

  test("a validator has the embedded rows and the checks' bounds, and a second run changes the collection", async () => {
    const { validators } = runScript(await textOf("mongodb", shopWithStores()), ["reviews"]);
    expect(Object.keys(validators)).toEqual(["products", "reviews"]);
    expect(validators.reviews).toBe("changed");
    expect(validators.products.$jsonSchema).toMatchObject({
      required: ["_id", "slug", "price", "tags", "updatedAt"],
      properties: {
        barcode: { bsonType: ["string", "null"] },
        price: { bsonType: "decimal", minimum: 0, exclusiveMinimum: true },
        variants: { bsonType: "array", items: { required: ["_id", "size", "stock"] } },
      },
    });
  });

  test("hostile text stays text", async () => {
    const { properties, description } = runScript(await textOf("mongodb", hostile("mongodb"))).validators.first
      .$jsonSchema;
    expect([description, properties.mood.enum, Object.hasOwn(properties, "__proto__")]).toEqual([
      NOTE,
      HOSTILE_TEXTS,
      true,
    ]);
    const { First } = modelsOf("hostile");
    expect(await refused(First!, { mood: HOSTILE_TEXTS[8] })).toEqual([]);
    expect(new First!().get("motto")).toBe(NOTE);
  });

  test("a relational schema becomes collections, with a notice for each thing that changes", async () => {
    expect(
      Object.values(modelsOf("relational"))
        .map(({ collection }) => collection.name)
        .sort(),
    ).toEqual(["Users", "orders", "sales_orders"]);
    expect(await messagesOf("mongoose", relational)).toEqual([
      "The design has no MongoDB store, so this one is written as if it were: main.",
      "These need other names in MongoDB: sales.orders (sales_orders).",
      "MongoDB has no place for domains, whose columns get the type beneath: amount.",
      "The primary key of these is stored as _id: Users, orders.",
      "These get an _id of MongoDB's own: sales.orders.",
      "MongoDB has no type for these, so they may hold anything: Users.home.",
      "A validator takes bounds and lists of values, so the application must keep these checks: Users (unnamed).",
      "MongoDB has no indexes on expressions: Users (unnamed).",
      "Mongoose cannot make these defaults, so the application must set them: orders._id.",
    ]);
  });
});

test("search mappings have each field's settings, and the embedded rows", async () => {
  expect(JSON.parse(await textOf("elasticsearch", shopWithStores()))[0].mappings.properties).toEqual({
    id: { type: "keyword" },
    title: { type: "text", analyzer: "english", fields: { keyword: { type: "keyword", ignore_above: 256 } } },
    vector: { type: "dense_vector", dims: 3 },
    authors: { type: "nested", properties: { id: { type: "keyword" }, name: { type: "text" } } },
  });
  expect(JSON.parse(await textOf("typesense", shopWithStores()))).toEqual([
    {
      name: "listings",
      fields: [
        { name: "title", type: "string", locale: "ja" },
        { name: "brand", type: "string", optional: true, facet: true },
        { name: "sales", type: "int32" },
        { name: "offers", type: "object[]", optional: true },
        { name: "offers.id", type: "string[]", optional: true },
        { name: "offers.price", type: "float[]", optional: true },
      ],
      default_sorting_field: "sales",
      enable_nested_fields: true,
    },
  ]);
  expect(JSON.parse(await textOf("elasticsearch", relational)).map(({ index }: { index: string }) => index)).toEqual([
    "users",
    "orders",
    "sales_orders",
  ]);
});

describe("Firestore", () => {
  const scope = z.enum(["COLLECTION", "COLLECTION_GROUP"]);
  const modes = <Shape extends z.ZodRawShape>(shape: Shape) =>
    z.union([
      z.strictObject({ ...shape, order: z.enum(["ASCENDING", "DESCENDING"]) }),
      z.strictObject({ ...shape, arrayConfig: z.literal("CONTAINS") }),
    ]);
  const INDEX_FILE = z.strictObject({
    indexes: z.array(
      z.strictObject({
        collectionGroup: z.string(),
        queryScope: scope,
        fields: z.array(modes({ fieldPath: z.string() })).min(2),
      }),
    ),
    fieldOverrides: z.array(
      z.strictObject({
        collectionGroup: z.string(),
        fieldPath: z.string(),
        ttl: z.boolean().optional(),
        indexes: z.array(modes({ queryScope: scope })),
      }),
    ),
  });
  const asking = (tableId: string, rest: string) =>
    putQuery({ id: "query", name: "Query", sql: ["SELECT * FROM ", { kind: "table", id: tableId }, ` ${rest}`] })(
      shopWithStores(),
    );
  const fileOf = async (design: Design) => INDEX_FILE.parse(JSON.parse(await textOf("firestore", design)));

  test.each([
    ["rooms", "WHERE topic = $1", []],
    ["rooms", "WHERE topic = $1 AND $2 = ANY (members)", []],
    ["rooms", 'WHERE "openedAt" > $1 ORDER BY "openedAt" DESC, id DESC', []],
    ["rooms", 'WHERE topic IN ($1, $2) ORDER BY "openedAt" DESC', ["COLLECTION topic ASCENDING openedAt DESCENDING"]],
    ["rooms", 'WHERE "openedAt" > $1 AND $2 = ANY (members)', ["COLLECTION members CONTAINS openedAt ASCENDING"]],
    [
      "rooms",
      'WHERE topic = $1 OR $2 = ANY (members) ORDER BY "openedAt"',
      ["COLLECTION topic ASCENDING openedAt ASCENDING", "COLLECTION members CONTAINS openedAt ASCENDING"],
    ],
    ["messages", 'WHERE "roomId" = $1 ORDER BY "sentAt" DESC', []],
    [
      "messages",
      'WHERE "roomId" = $1 AND author = $2 ORDER BY "sentAt"',
      ["COLLECTION author ASCENDING sentAt ASCENDING"],
    ],
    ["messages", 'WHERE author = $1 ORDER BY "sentAt"', ["COLLECTION_GROUP author ASCENDING sentAt ASCENDING"]],
  ])("%s %s", async (tableId, rest, expected) => {
    const { indexes } = await fileOf(asking(tableId, rest));
    expect(indexes.map(({ queryScope, fields }) => [queryScope, ...fields.flatMap(Object.values)].join(" "))).toEqual(
      expected,
    );
  });

  test("single fields are overridden for a query across subcollections, an exemption and an expiry", async () => {
    const { fieldOverrides } = await fileOf(asking("messages", "WHERE author = $1"));
    expect(
      fieldOverrides.map(({ fieldPath, ttl, indexes }) => [fieldPath, ttl, indexes.length, indexes[3]?.queryScope]),
    ).toEqual([
      ["author", undefined, 4, "COLLECTION_GROUP"],
      ["body", undefined, 0, undefined],
      ["goneAt", true, 3, undefined],
    ]);
  });

  test("an index drawn by hand is written, a query that it cannot ask is named, and paths lead through the parents", async () => {
    const drawn = putIndex(
      "messages",
      indexOn("drawn", [linkColumn("messages", "rooms"), "messages.author", "messages.sentAt", keyOf("messages")]),
    );
    expect(
      (await fileOf(drawn(shopWithStores()))).indexes.map(({ fields }) => fields.map(({ fieldPath }) => fieldPath)),
    ).toEqual([["author", "sentAt"]]);
    expect(await messagesOf("firestore", asking("rooms", "WHERE topic LIKE '%a%'"))).toEqual([
      "Firestore cannot ask these queries as they stand, so they get no index: rooms.Query.",
    ]);
    expect(project.require("./shop-firestore/db/schema-firestore.js").messageCollection("r1")).toBe(
      "rooms/r1/messages",
    );
    expect((await fileOf(hostile("firestore"))).indexes.map(({ fields }) => fields[0]!.fieldPath)).toContain("`a b-c`");
  });
});

test("the index of stores has a row for each entity, whatever it is called", async () => {
  const children = await textOf("schema-index", hostile("redis"));
  const html = renderToStaticMarkup(createElement(Markdown, { remarkPlugins: [remarkGfm] }, children));
  expect([html.match(/<td>/g)?.length, html.match(/<(h\d|b|em|strong)>/g)]).toEqual([
    4 * (TABLE_NAMES.length + 1),
    ["<h1>", "<h2>"],
  ]);
});
