import type { Page } from "@playwright/test";
import { approve, button, downloadZip, expectSaved, importDesign, inspect, sidePanel } from "./support/app";
import { expect, test } from "./support/test";

const SHOP = `
  CREATE TABLE customers (id uuid PRIMARY KEY DEFAULT gen_random_uuid(), email text NOT NULL UNIQUE);
  CREATE TABLE products (id uuid PRIMARY KEY, title text NOT NULL, price numeric(8, 2) NOT NULL CHECK (price > 0));
  CREATE TABLE variants (id uuid PRIMARY KEY, product_id uuid NOT NULL REFERENCES products, size text NOT NULL);
  CREATE TABLE orders (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    customer_id uuid NOT NULL REFERENCES customers,
    product_id uuid NOT NULL REFERENCES products
  );`;

async function fill(page: Page, label: string, text: string) {
  await sidePanel(page).getByLabel(label).fill(text);
  await page.keyboard.press("Enter");
}

test("a design with PostgreSQL, MongoDB and Redis stores is exported in part, and released whole", async ({
  page,
  server,
}) => {
  const [dialog, panel] = [page.getByRole("dialog"), sidePanel(page)];
  await importDesign(page, "shop.sql", SHOP);

  await test.step("add two stores, and a table in the second", async () => {
    await button(page, "Stores").click();
    await button(dialog, "Add MongoDB").click();
    await page.keyboard.type("catalog");
    await button(dialog, "Add Redis").click();
    await page.keyboard.type("cache");
    await button(dialog, "Add a table to cache").click();
    await panel.getByLabel("Table name").fill("carts");
    await expectSaved(page);
  });

  await test.step("fill them while the server is away", async () => {
    await expect(panel.getByLabel("Key pattern")).toHaveValue("cart:{id}");
    await server.kill("SIGKILL");
    await button(panel, "Add relation").click();
    await panel.getByLabel("To table").selectOption("customers");
    await button(panel, "Create relation").click();
    await fill(page, "Key pattern", "cart:{customer}:{id}");
    await expect(panel.getByRole("alert")).toHaveText("carts has no column customer.");
    await fill(page, "Key pattern", "cart:{customer_id}:{id}");
    await fill(page, "Time to live", "7d");
    await expect(panel.getByLabel("Time to live")).toHaveValue("7 days");

    for (const table of ["products", "variants"])
      await (await inspect(page, table)).getByLabel("Lives in").selectOption("catalog (MongoDB)");
    await expect(panel.getByLabel("Type of size")).toHaveValue("string");
    await button(panel.getByRole("region", { name: "Relations" }), /^products/).click();
    await panel.getByLabel("Kept as").selectOption("Embedded");
    await expect(panel).toContainText("Each variant is stored inside its product.");
    await server.restart();
    await expectSaved(page);
  });

  await test.step("find a target, see how it is checked, and leave stores out", async () => {
    await button(page, "Export").click();
    await dialog.getByLabel("Find a target").fill("seed-data");
    await expect(button(dialog, "Mongoose")).toHaveCount(0);
    await button(dialog, "Seed data").click();
    await expect(dialog.getByRole("region", { name: "Target" })).toContainText("Run by the real tool");
    await expect(dialog.getByRole("region", { name: "db/seed-data.sql" })).toContainText("@example.com");

    await dialog.getByLabel("Find a target").fill("");
    await button(dialog, "Brief and schema files").click();
    for (const store of ["main", "catalog"]) await dialog.getByRole("checkbox", { name: store }).uncheck();
    await expect(button(dialog, "db/schema-cache.ts")).toBeVisible();
    expect(Object.keys(await downloadZip(page))).toEqual(["prd/DDL.md", "db/schema-cache.ts", "db/schema-index.md"]);
    await page.keyboard.press("Escape");
  });

  await approve(page, "Entities", "Fields", "Relations", "Indexes");
  await expect(page.getByText("Rehearsal passed")).toBeVisible();
  await button(page, "Sign and release").click();
  await expect(page.getByText("· signed by Guest")).toBeVisible();
  const files = await downloadZip(page);
  const migration = Object.entries(files).find(([path]) => path.endsWith("/migration.sql"))![1];
  for (const sql of [migration, files["db/schema-relational.sql"]!]) {
    expect(sql.match(/(CREATE TABLE|REFERENCES) \w+/g)).toEqual([
      "CREATE TABLE customers",
      "CREATE TABLE orders",
      "REFERENCES customers",
    ]);
  }
  expect(files["db/schema-document.js"]!.match(/^defineCollection\("\w+/gm)).toEqual(['defineCollection("products']);
  expect(files["db/mongoose-models.ts"]).toContain("variants: [");
  expect(files["db/schema-cache.ts"]).toMatch(/"cart:{customer_id}:{id}"[^]*ttlSeconds: 604800/);
  expect(files["db/schema-index.md"]).toContain("| `orders (product_id)` in main | `products (id)` in catalog |");
});
