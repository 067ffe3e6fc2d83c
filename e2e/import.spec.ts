import type { Locator, Page } from "@playwright/test";
import { button, dropFile, importDesign, inspect } from "./support/app";
import { expect, test } from "./support/test";

const SHOP = `CREATE TABLE customers (id bigint PRIMARY KEY, email text NOT NULL, tags text[]);
CREATE TABLE coupons (code uuid PRIMARY KEY);`;
const LATER = `CREATE TABLE customers (id bigint PRIMARY KEY, mail text NOT NULL, tags text[]);
CREATE TABLE orders (id bigint PRIMARY KEY, customer_id bigint REFERENCES customers);`;

const outline = (page: Page): Locator => page.getByRole("navigation", { name: "Outline" });

async function runCommand(page: Page, label: string): Promise<Locator> {
  await page.keyboard.press("ControlOrMeta+k");
  await page.getByRole("dialog").getByRole("combobox").fill(label);
  await page.getByRole("option", { name: label }).click();
  return page.getByRole("dialog");
}

test("a dropped file shows its difference, asks about a rename and is one undo step", async ({ page }) => {
  await importDesign(page, "shop.sql", SHOP);
  const panel = await inspect(page, "customers");
  await panel.getByLabel("Purpose").fill("People who buy");

  const dialog = await dropFile(page, "later.sql", LATER);
  const changes = dialog.getByRole("list", { name: "Changes" });
  await expect(changes).toContainText("orders");
  await expect(changes).not.toContainText("coupons");
  await dialog.getByRole("radio", { name: "Match the file" }).check();
  await expect(changes).toContainText("coupons");
  await expect(button(dialog, "Import")).toBeDisabled();
  await button(dialog, "Renamed").click();
  await expect(changes).toContainText("email → mail");
  await button(dialog, "Import").click();

  await expect(button(outline(page), "orders")).toBeVisible();
  await expect(button(outline(page), "coupons")).toBeHidden();
  await expect(panel.getByLabel("Name of mail")).toBeVisible();
  await expect(panel.getByLabel("Purpose")).toHaveValue("People who buy");

  await button(page, "Undo").click();
  await expect(button(outline(page), "coupons")).toBeVisible();
  await expect(button(outline(page), "orders")).toBeHidden();
  await expect(panel.getByLabel("Name of email")).toBeVisible();
});

test("bad input leaves the design untouched, and pasted text is added to it", async ({ page }) => {
  await importDesign(page, "shop.sql", SHOP);
  await button(page, "Import").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Schema text").fill("model Note {\n  id Nonsense @id\n}");
  await button(dialog, "Read the text").click();
  await expect(dialog.getByRole("alert")).toContainText("line 2");
  await page.keyboard.press("Escape");
  await expect(button(page, "Undo")).toBeDisabled();

  await runCommand(page, "Import a schema into this design");
  await dialog.getByLabel("Schema text").fill("model Note {\n  id Int @id\n}");
  await button(dialog, "Read the text").click();
  await button(dialog, "Import").click();
  for (const name of ["Note", "coupons"]) await expect(button(outline(page), name)).toBeVisible();
});

test("the SQL parser is fetched only when SQL is read", async ({ page, context }) => {
  const fetched: string[] = [];
  context.on("request", (request) => request.url().endsWith(".wasm") && fetched.push(request.url()));
  await importDesign(page, "schema.prisma", "model Note {\n  id Int @id\n}");
  expect(fetched).toEqual([]);
  await expect((await dropFile(page, "shop.sql", SHOP)).getByRole("list", { name: "Changes" })).toBeVisible();
  expect(fetched).toHaveLength(1);
});

test("a change of database is previewed, converts later imports and can be undone", async ({ page }) => {
  await importDesign(page, "shop.sql", SHOP);
  await button(page, "PostgreSQL: change database").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("New database").selectOption("MySQL");
  await expect(dialog.getByRole("list", { name: "Lost or changed in meaning" })).toContainText("customers.tags");
  await button(dialog, "Change to MySQL").click();
  await expect(button(page, "MySQL: change database")).toBeVisible();

  await dropFile(page, "posts.sql", "CREATE TABLE posts (id bigserial PRIMARY KEY, topics text[], body jsonb);");
  await expect(dialog.getByRole("list", { name: "Conversion notices" })).toContainText("posts.topics");
  await page.keyboard.press("Escape");

  await button(page, "Undo").click();
  await expect(await runCommand(page, "Change database")).toContainText("This design is for PostgreSQL");
});
