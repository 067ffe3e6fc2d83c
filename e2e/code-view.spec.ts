import type { Locator, Page } from "@playwright/test";
import { approve, button, expectSaved, importDesign, inspect, step } from "./support/app";
import { expect, test } from "./support/test";

const SCHEMA = `CREATE TABLE customers (id bigint PRIMARY KEY, email text NOT NULL UNIQUE);
CREATE TABLE orders (
  id bigint PRIMARY KEY,
  customer_id bigint NOT NULL REFERENCES customers,
  total numeric(10, 2) NOT NULL CHECK (total >= 0)
);
${Array.from({ length: 8 }, (_, at) => `CREATE TABLE shelves${at} (id bigint PRIMARY KEY, label${at} text);`).join("\n")}`;

const drawer = (page: Page): Locator => page.getByRole("region", { name: "Code" });
const code = (page: Page): Locator => drawer(page).locator(".view-lines");
const status = (page: Page): Locator => page.getByRole("status", { name: "Code status" });
const outline = (page: Page): Locator => page.getByRole("navigation", { name: "Outline" });

async function showTab(page: Page, name: string): Promise<void> {
  await drawer(page).getByRole("tab", { name }).click();
  await expect(status(page)).toHaveText("In step with the design");
}

async function openCode(page: Page, tab: string): Promise<void> {
  await importDesign(page, "shop.sql", SCHEMA);
  await button(page, "Code").click();
  await showTab(page, tab);
}

/** Selects the first occurrence of some text with the editor's own search. */
async function select(page: Page, text: string): Promise<void> {
  await drawer(page).locator(".monaco-editor").first().click();
  await page.keyboard.press("ControlOrMeta+Home");
  await page.keyboard.press("ControlOrMeta+f");
  await page.keyboard.type(text);
  await expect(drawer(page).locator(".matchesCount")).toHaveText(/^1 of/);
  await page.keyboard.press("Escape");
}

async function copied(page: Page): Promise<string> {
  await button(drawer(page), "Copy").click();
  await expect(button(drawer(page), "Copied")).toBeVisible();
  return page.evaluate(() => navigator.clipboard.readText());
}

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test("each tab edits the design, and keeps what its format cannot say", async ({ page }) => {
  await openCode(page, "Prisma");
  await approve(page, "Entities");
  await button(drawer(page), /notices?$/).click();
  await expect(drawer(page).getByRole("list", { name: "Prisma notices" })).toContainText(/check/i);
  const panel = await inspect(page, "orders");

  let name = "total";
  for (const [tab, next] of Object.entries({ Prisma: "amount", SQL: "cost", ".apsorc": "price", DBML: "worth" })) {
    await showTab(page, tab);
    await select(page, name);
    await page.keyboard.press("ControlOrMeta+Shift+l");
    await page.keyboard.type(next);
    await expect(panel.getByLabel(`Name of ${next}`)).toBeVisible();
    name = next;
  }

  await showTab(page, "SQL");
  expect(await copied(page)).toContain("CHECK (worth >= 0)");
  await expect(step(page, "Entities: Approved")).toBeVisible();
  await button(page, "Undo").click();
  await expect(panel.getByLabel("Name of price")).toBeVisible();
});

test("invalid text is marked, changes nothing and is kept; a rename can be finished", async ({ page }) => {
  await openCode(page, "SQL");
  await select(page, "customers");
  await page.keyboard.type("clients");
  await expect(status(page)).toHaveText("Not applied");
  await button(drawer(page), /^Line \d+.*customers/).click();
  await expect(drawer(page).locator(".squiggly-error").first()).toBeVisible();
  await expect(button(outline(page), "customers")).toBeVisible();

  await button(page, "Code").click();
  await button(page, "Code").click();
  await expect(status(page)).toHaveText("Not applied");
  await button(drawer(page), /^Rename customers everywhere/).click();
  await expect(button(outline(page), "clients")).toBeVisible();
  await expect(status(page)).toHaveText("In step with the design");
  expect(await copied(page)).toContain("REFERENCES clients");

  await select(page, "email");
  await page.keyboard.type("(((");
  await button(drawer(page), "Discard").click();
  await expect(status(page)).toHaveText("In step with the design");
  await expect(code(page)).toContainText("email");
});

test("an edit from elsewhere moves no cursor and discards no typing", async ({ page, context }) => {
  await openCode(page, "Prisma");
  const other = await context.newPage();
  await other.goto(page.url());
  const rename = async (table: string, from: string, to: string): Promise<void> => {
    await (await inspect(other, table)).getByLabel(`Name of ${from}`).fill(to);
    await expectSaved(other);
  };

  await select(page, "total");
  await page.keyboard.press("ArrowRight");
  await rename("orders", "id", "number");
  await expect(code(page)).toContainText("number");
  await page.keyboard.type("Due Oops");
  await expect(status(page)).toHaveText("Not applied");

  await rename("customers", "email", "mailbox");
  for (let left = " Oops".length; left > 0; left--) await page.keyboard.press("Backspace");
  await expect(status(page)).toContainText("The design has other changes too");
  await expect((await inspect(other, "orders")).getByLabel("Name of totalDue")).toBeVisible();

  await button(outline(page), "customers").click();
  await expect(status(page)).toHaveText("In step with the design");
  expect(await copied(page)).toMatch(/mailbox[^]*number[^]*totalDue /);
});

test("Prisma is completed, and the code and the selection follow each other", async ({ page }) => {
  await openCode(page, "Prisma");
  const panel = await inspect(page, "shelves7");
  await expect(code(page)).toContainText("label7");

  await select(page, "email");
  await page.keyboard.press("End");
  await expect(panel.getByLabel("Name of email")).toBeVisible();
  await page.keyboard.press("Enter");
  for (const [typed, offered] of Object.entries({ "joined DateT": "DateTime", " @def": "@default", n: "now()" })) {
    await page.keyboard.type(typed);
    await expect(page.locator(".suggest-widget .focused")).toHaveText(offered);
    await page.keyboard.press("Tab");
  }
  await expect(panel.getByLabel("Name of joined")).toBeVisible();
  await expect(code(page)).toContainText("joined DateTime @default(now())");

  await page.keyboard.press("Escape");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Shift+Tab");
  await expect(button(drawer(page), "Copy")).toBeFocused();
});

test("the editor loads on demand, follows the theme and can be resized", async ({ page }) => {
  await importDesign(page, "shop.sql", SCHEMA);
  expect(await page.evaluate(() => "MonacoEnvironment" in self)).toBe(false);
  await button(page, "Code").click();
  const editor = drawer(page).locator(".monaco-editor").first();
  await expect(editor).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(editor).toHaveCSS("background-color", "rgb(21, 23, 28)");

  const height = async (): Promise<number> => (await editor.boundingBox())!.height;
  const before = await height();
  const handle = page.getByRole("separator", { name: "Resize the drawer" });
  const { x, y } = (await handle.boundingBox())!;
  await page.mouse.move(x + 300, y + 4);
  await page.mouse.down();
  await page.mouse.move(x + 300, y + 4 - 180);
  await page.mouse.up();
  await expect.poll(height).toBeCloseTo(before + 180, -1);
  await handle.press("ArrowDown");
  await expect.poll(height).toBeCloseTo(before + 135, -1);
});
