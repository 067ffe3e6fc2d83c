// A design with several stores, on its way through everything that was made for one relational database.
import { describe, expect, test } from "vitest";
import { moveTable } from "@/lib/dialects/convert/move-table";
import { typeWordsOf } from "@/lib/dialects/store-types";
import { isEditable } from "@/lib/formats/merge/editable";
import { TextDraft } from "@/lib/formats/merge/text-draft";
import { prismaErrors } from "@/lib/formats/prisma/testing/prisma-tools";
import { findFormat } from "@/lib/formats/registry";
import { problemsOf, read, valueOf } from "@/lib/formats/testing/reading";
import { lintDesign } from "@/lib/lint/lint";
import { stepsOf } from "@/lib/migrate/migration";
import { planMigration } from "@/lib/migrate/plan";
import { emptyDesign, PRIMARY_STORE_ID } from "@/lib/schema/create";
import { parseDuration } from "@/lib/schema/duration";
import { updateColumn } from "@/lib/schema/edits/columns";
import { setPrimaryKey } from "@/lib/schema/edits/constraints";
import { combine } from "@/lib/schema/edits/edit";
import { removeObjects } from "@/lib/schema/edits/removal";
import { addStore, removeStore } from "@/lib/schema/edits/stores";
import { updateTable } from "@/lib/schema/edits/tables";
import { keyPatternOf, keyPatternText, parseKeyPattern } from "@/lib/schema/key-pattern";
import { STORE_KINDS } from "@/lib/schema/kinds";
import { lookupOf } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import { designSchema } from "@/lib/schema/model/design";
import { onlyStores, speaksSql } from "@/lib/schema/stores";
import { shop, tableNamed } from "@/lib/schema/testing/shop";
import { link, linkColumn, shopWithStores, table } from "@/lib/schema/testing/stores";
import { writeBrief } from "./brief/brief";
import { exportTargets, findExportTarget, schemaFiles, writeTargets } from "./targets";
import { typeInWords } from "./words";

/** A second PostgreSQL that has a table of the same name as the first, and a table that refers into MongoDB. */
const whole = combine(
  addStore("archive", "postgresql", "archive"),
  table("archive", "old", { note: {} }),
  updateTable("old", { name: "orders" }),
  link("old", "customers"),
  link("orders", "products"),
)(shopWithStores());
const only = (...ids: string[]) =>
  onlyStores(
    whole,
    whole.stores.filter(({ id }) => ids.includes(id)),
  );
const faults = (design: Design) =>
  lintDesign(design)
    .filter(({ level }) => level !== "info")
    .map(({ message }) => message);
const errors = (design: Design) => lintDesign(design).filter(({ level }) => level === "error");
const typesOf = (design: Design, name: string) => {
  const { columns, storeId } = tableNamed(design, name);
  return columns.map((column) => `${column.name} ${typeInWords(lookupOf(design), storeId, column)}`);
};

test("rules for relational databases stay quiet in other stores", () => {
  const odd = combine(
    table("chat", "bills", { price: { type: { kind: "double" } } }),
    link("bills", "messages"),
    setPrimaryKey("bills", []),
  );
  expect(faults(odd(whole))).toEqual(faults(shop()));
});

test("a release has every store's files, and no foreign key leaves a store", async () => {
  const { files, notices } = await schemaFiles(whole);
  const texts = Object.fromEntries(files.map(({ path, text }) => [path, text]));
  expect(files.map(({ path }) => path)).toEqual([
    "prisma/schema.prisma",
    ".apsorc",
    "db/schema-relational.sql",
    "db/schema-relational-archive.sql",
    "db/schema-document.js",
    "db/mongoose-models.ts",
    "db/schema-cache.ts",
    "db/schema-search.json",
    "db/schema-search-instant.json",
    "firestore.indexes.json",
    "db/schema-firestore.ts",
    "db/schema-index.md",
  ]);
  expect(prismaErrors(texts["prisma/schema.prisma"]!)).toBe("");
  expect(texts["db/schema-relational.sql"]!.match(/REFERENCES \w+/g)).toEqual(["REFERENCES customers"]);
  expect(texts["db/schema-relational.sql"]).toContain("product_id varchar(24) NOT NULL");
  expect(texts["db/schema-relational-archive.sql"]).not.toContain("REFERENCES");
  expect(notices.map(({ message }) => message)).toEqual(
    expect.arrayContaining([
      "Prisma schema: It describes one database, so the store archive is only in the SQL.",
      expect.stringMatching(/^SQL: The relation from orders \(product_id\) has no foreign key/),
    ]),
  );
  const brief = writeBrief(whole).text;
  for (const words of [
    "A hash at `session:{id}`. Expires 30 minutes after it is written.",
    "Embedded in `products`",
    "no foreign key reaches another store",
  ]) {
    expect(brief).toContain(words);
  }
  expect((await schemaFiles(only("cache"))).files.map(({ path }) => path)).toEqual([
    "db/schema-cache.ts",
    "db/schema-index.md",
  ]);
});

test("the design file keeps all of it", async () => {
  const { files } = await findExportTarget("design")!.write(whole, {});
  expect((await read(files[0]!.path, files[0]!.text)).design).toEqual(whole);
});

test("every target writes something or says why not, whatever the stores", async () => {
  for (const design of [whole, shop(), only("cache")]) {
    for (const target of exportTargets) {
      const outcome = await writeTargets(design, [target], { rows: 2 });
      const results = outcome.ok ? outcome.value.files.map(({ text }) => text) : problemsOf(outcome);
      expect(results.join("").length, target.id).toBeGreaterThan(20);
    }
  }
  expect(problemsOf(await writeTargets(only("cache"), [findExportTarget("seed")!], {}))).toEqual([
    "Seed data: nothing is written, since it is not for Redis.",
  ]);
});

test("a migration is for the primary store alone, and names each other one that changed", async () => {
  const first = valueOf(await planMigration(emptyDesign(""), whole));
  expect(
    stepsOf(first, "up").flatMap(({ statements }) => statements.join().match(/CREATE TABLE \w+/g) ?? []),
  ).toHaveLength(2);
  const changed = combine(
    updateTable("sessions", { ttlSeconds: 60 }),
    updateColumn("old.note", { nullable: true }),
    removeObjects(["variants-products"]),
  );
  const { phases, notices } = valueOf(await planMigration(whole, changed(whole)));
  expect(phases).toEqual([]);
  expect(notices.map(({ objectId }) => objectId)).toEqual(["content", "cache", "archive"]);
});

describe("the code view", () => {
  const draftOf = (id: string, design: Design) => TextDraft.write([findFormat(id)].find(isEditable)!, design, "seed");

  test.each(["prisma", "sql", "apsorc", "dbml"])("in %s, a rename changes that column and nothing else", async (id) => {
    const draft = await draftOf(id, whole);
    const { after } = valueOf(await draft.edit(draft.text.replace(/\bemail\b/g, "mail"))).difference;
    expect(lookupOf(after).column("customers.email")?.name).toBe("mail");
    expect(after.tables.filter((it, at) => it !== whole.tables[at]).map(({ id }) => id)).toEqual(["customers"]);
    expect([after.stores, after.relations, after.enums]).toEqual([whole.stores, whole.relations, whole.enums]);
  });

  test("SQL goes into the first store that speaks it, and is refused where none does", async () => {
    const typed = "\nCREATE TABLE extras (id int);";
    const draft = await draftOf("sql", only("content", "archive"));
    expect(tableNamed(valueOf(await draft.edit(draft.text + typed)).difference.after, "extras").storeId).toBe(
      "archive",
    );
    expect(problemsOf(await (await draftOf("sql", only("cache"))).edit(typed))).toEqual([
      "SQL is not for Redis, so this text cannot change the design.",
    ]);
  });
});

describe("moving a table", () => {
  test("takes its enum along, in the other store's types, and says what the application must now keep", () => {
    const { design, notices } = valueOf(moveTable(shopWithStores(), "reviews", PRIMARY_STORE_ID));
    expect(typesOf(design, "reviews")).toEqual([
      "_id varchar(24)",
      "stars integer",
      "verdict verdict",
      "postedAt timestamptz",
      "productId varchar(24)",
      "customerId uuid",
    ]);
    expect(lookupOf(design).enum("verdict")?.storeId).toBe(PRIMARY_STORE_ID);
    expect(notices.map(({ message }) => message)).toEqual([
      "reviews._id loses its generated id: PostgreSQL has no use for it.",
      "reviews loses its time to live: PostgreSQL has no use for it.",
      "reviews loses its expiry field: PostgreSQL has no use for it.",
      "The relation between reviews and products now crosses stores, so the application must keep it.",
    ]);
  });

  test("copies an enum that its store still uses, and finds that again on the way back", () => {
    const start = table(PRIMARY_STORE_ID, "refunds", { status: { type: { kind: "enum", enumId: "status" } } })(whole);
    const there = valueOf(moveTable(start, "orders", "content")).design;
    expect(there.enums.filter(({ name }) => name === "order_status").map(({ storeId }) => storeId)).toEqual([
      PRIMARY_STORE_ID,
      "content",
    ]);
    const back = valueOf(moveTable(there, "orders", PRIMARY_STORE_ID)).design;
    expect([back.enums, tableNamed(back, "orders")]).toEqual([start.enums, tableNamed(start, "orders")]);
  });

  test("leaves a valid design, from any store to any other", () => {
    const start = combine(addStore("mysql", "mysql"), addStore("sqlite", "sqlite"))(shopWithStores());
    for (const tableId of ["orders", "variants", "scores", "messages", "articles", "listings"]) {
      for (const { id } of start.stores)
        expect(
          errors(designSchema.parse(valueOf(moveTable(start, tableId, id)).design)),
          `${tableId} to ${id}`,
        ).toEqual([]);
    }
  });

  test("is refused while a view depends on it", async () => {
    const { design } = await read("a.sql", "CREATE TABLE a (id int); CREATE VIEW b AS SELECT id FROM a;");
    expect(problemsOf(moveTable(addStore("cache", "redis")(design), design.tables[0]!.id, "cache"))).toEqual([
      "a cannot move, since the view b depends on it.",
    ]);
  });
});

test("removing a store takes its tables and leaves the columns that referred to them; the primary one stays", () => {
  const rest = removeStore("content")(whole);
  expect(rest.tables.filter(({ storeId }) => storeId === "content")).toEqual([]);
  expect(lookupOf(rest).column(linkColumn("orders", "products"))?.name).toBe("product_id");
  expect(errors(rest)).toEqual([]);
  expect(removeStore(PRIMARY_STORE_ID)(whole)).toBe(whole);
});

test("a key pattern follows a rename, outlives its column, and takes only the table's columns", () => {
  const textIn = (design: Design) => keyPatternText(lookupOf(design), keyPatternOf(tableNamed(design, "scores")));
  const scores = tableNamed(whole, "scores");
  expect(valueOf(parseKeyPattern(scores, "top[1]:{{week}}"))).toEqual(scores.keyPattern);
  expect(textIn(updateColumn("scores.week", { name: "day" })(whole))).toBe("top[1]:{{day}}");
  expect(textIn(removeObjects(["scores.week"])(whole))).toBe("top[1]:{}");
  expect(problemsOf(parseKeyPattern(scores, "top:{weak}"))).toEqual(["scores has no column weak."]);
  expect(["90", "15m", "1.5 hours", "7 d", "2 mins", "0", "1 month"].map(parseDuration)).toEqual([
    90,
    900,
    5400,
    604_800,
    120,
    undefined,
    undefined,
  ]);
});

test.each(STORE_KINDS.filter((kind) => !speaksSql(kind)))(
  "each type that %s offers is shown as it was picked",
  (kind) => {
    const { typeChoices, parseType, formatType } = typeWordsOf(kind);
    for (const { text } of typeChoices) expect(formatType(valueOf(parseType(text)))).toBe(text);
  },
);
