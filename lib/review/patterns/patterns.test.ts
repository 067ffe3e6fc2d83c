import { expect, test } from "vitest";
import { postgresql } from "@/lib/dialects/postgresql";
import { testDatabase } from "@/lib/dialects/postgresql/testing/database";
import { lintDesign } from "@/lib/lint/lint";
import type { Design } from "@/lib/schema/model";
import { designSchema } from "@/lib/schema/model/design";
import { schemaFiles } from "../targets";
import { answered, draftedShop, namesIn, tableNamed } from "../testing/guided";
import { patternEdit, patterns, tablesFor } from "./registry";

const database = testDatabase();
const shop = answered(draftedShop(), "ids=counter");
const build = async (design: Design) => database.catalogOf((await postgresql.write(design)).sql);

function withPattern(design: Design, id: string, tableName?: string, picked: string[] = []): Design {
  const pattern = patterns.find((item) => item.id === id)!;
  return patternEdit(pattern, tableName ? tableNamed(design, tableName) : undefined, picked)!(design);
}

test.each(patterns)("$title builds, warns of nothing, and adds nothing the second time", async (pattern) => {
  const table = tablesFor(shop, pattern)[0]!;
  const picked = pattern.picks
    ?.among(shop, table)
    .slice(0, 2)
    .map(({ id }) => id);
  const design = designSchema.parse(patternEdit(pattern, pattern.onAll ? undefined : table, picked)!(shop));
  expect(await build(design)).not.toEqual(await build(shop));
  expect(lintDesign(design).filter(({ level }) => level !== "info")).toEqual([]);
  const again = tablesFor(design, pattern).find(({ id }) => id === table.id);
  expect(again ? patternEdit(pattern, again, picked)!(design) : design).toEqual(design);
});

test("one tenant can neither read nor write another's rows", async () => {
  const design = withPattern(shop, "tenant-scoping");
  await build(design);
  await database.run(`
    INSERT INTO organizations (id, name) VALUES (1, 'First'), (2, 'Second');
    INSERT INTO customers (organization_id, name, email, preferences) VALUES (1, 'first', 'a@example.com', '{}'), (2, 'second', 'a@example.com', '{}');
    INSERT INTO products (id, organization_id, title, weight, price) VALUES (1, 1, 'first', 1, 1), (2, 2, 'second', 1, 1);
    INSERT INTO categories (id, organization_id) VALUES (1, 1), (2, 2);
    INSERT INTO product_categories VALUES (1, 1), (2, 2);
    CREATE ROLE application;
    GRANT ALL ON SCHEMA public TO application;
    ${design.tables.map(({ name }) => `ALTER TABLE ${name} OWNER TO application;`).join("")}
    SET ROLE application`);
  expect(await database.rows("SELECT name FROM customers")).toEqual([]);

  await database.run("SET app.tenant_id = '1'");
  expect(await database.rows("SELECT name FROM customers")).toEqual([{ name: "first" }]);
  expect(await database.rows("SELECT name FROM organizations")).toEqual([{ name: "First" }]);
  expect(await database.rows("SELECT product_id FROM product_categories")).toEqual([{ product_id: 1 }]);
  expect(await database.rows("DELETE FROM customers WHERE name = 'second' RETURNING id")).toEqual([]);
  for (const write of [
    "INSERT INTO categories (id, organization_id) VALUES (3, 2)",
    "UPDATE customers SET organization_id = 2, email = 'b@example.com'",
    "INSERT INTO product_categories VALUES (1, 2)",
  ]) {
    await expect(database.run(write)).rejects.toThrow("row-level security");
  }
  await database.run("SET app.tenant_id = ''");
  expect(await database.rows("SELECT name FROM customers")).toEqual([]);
  await database.run("RESET ROLE");
});

test("tenant scoping reaches .apsorc as scopeBy", async () => {
  const { files } = await schemaFiles(withPattern(shop, "tenant-scoping"));
  expect(files.find(({ path }) => path === ".apsorc")!.text).toContain('"scopeBy": "organizationId"');
});

test("a soft-deleted row frees its unique value, and a live one keeps it", async () => {
  await build(withPattern(shop, "soft-delete", "customers"));
  const insert = "INSERT INTO customers (name, email, preferences) VALUES ('a', 'a@example.com', '{}')";
  await database.run(`${insert}; UPDATE customers SET deleted_at = now(); ${insert}`);
  await expect(database.run(insert)).rejects.toThrow("duplicate key");
});

test("a polymorphic row has exactly one owner, and no row is its own parent", async () => {
  const owners = ["products", "customers"].map((name) => tableNamed(shop, name).id);
  await build(withPattern(withPattern(shop, "polymorphic", "categories", owners), "hierarchy", "categories"));
  await database.run(`
    INSERT INTO customers (id, name, email, preferences) VALUES (1, 'a', 'a', '{}');
    INSERT INTO products (id, title, weight, price) VALUES (1, 'a', 1, 1);
    INSERT INTO categories (id, product_id) VALUES (1, 1)`);
  for (const change of ["customer_id = 1", "product_id = NULL", "parent_id = 1"]) {
    await expect(database.run(`UPDATE categories SET ${change}`)).rejects.toThrow("check constraint");
  }
});

test("a junction entity gets an id, and follows the standing answers", () => {
  const design = withPattern(
    answered(shop, "tenancy=tenant-key", "timestamps=created"),
    "junction-entity",
    "product_categories",
  );
  expect(namesIn(design, "product_categories")).toEqual(["id", "product_id", "category_id", "created_at"]);
});

test("a search uses its index", async () => {
  const title = tableNamed(shop, "products").columns.find(({ name }) => name === "title")!;
  await build(withPattern(shop, "full-text-search", "products", [title.id]));
  await database.run("SET enable_seqscan = off");
  const plan = await database.rows(
    "EXPLAIN SELECT id FROM products WHERE to_tsvector('english', coalesce(title, '')) @@ to_tsquery('lamp')",
  );
  expect(JSON.stringify(plan)).toContain("Bitmap Index Scan");
});
