import type { Page } from "@playwright/test";
import { startPglite } from "@/lib/engines/postgresql/start";
import {
  approve,
  button,
  downloadZip,
  expectSaved,
  fixture,
  importDesign,
  inspect,
  sidePanel,
  step,
} from "./support/app";
import { expect, test } from "./support/test";

async function addColumn(page: Page, name: string, type: string) {
  await button(sidePanel(page), "Add column").click();
  await page.keyboard.insertText(name);
  await page.keyboard.press("Tab");
  await page.keyboard.insertText(type);
  await page.keyboard.press("Enter");
}

async function addObject(page: Page, kind: "table" | "enum", name: string) {
  await button(page.getByRole("navigation", { name: "Outline" }), `Add ${kind}`).click();
  await expect(page.getByLabel(new RegExp(`^${kind} name$`, "i"))).toBeFocused();
  await page.keyboard.insertText(name);
}

async function pick(page: Page, menu: string, item: string) {
  await button(sidePanel(page), menu).click();
  await page.getByRole("menuitem", { name: item, exact: true }).click();
}

async function exportDraft(page: Page) {
  await button(page, "Export").click();
  await expect(page.getByRole("article")).toContainText("Draft");
  return downloadZip(page);
}

test("a design drawn from nothing, with awkward names, builds the database that it shows", async ({ page }) => {
  const table = `заказы "x" <img src=x>`;
  const column = "a|b `c` it's";
  const panel = sidePanel(page);
  await page.goto("/");
  await expect(async () => {
    await button(page, /^Start blank/).click();
    await expect(page.getByRole("dialog")).toBeVisible({ timeout: 1000 });
  }).toPass();
  await button(page, "Create design").click();

  await addObject(page, "enum", "mood");
  await panel.getByLabel("Value 1").fill("it's fine");
  await addObject(page, "table", "people");
  await addColumn(page, "email", "varchar(80)");
  await pick(page, "Add unique", "email");
  await addObject(page, "table", table);
  await addColumn(page, column, "mood");
  await button(panel, `Details of ${column}`).click();
  await panel.getByLabel("Default").selectOption({ label: "it's fine" });
  await panel
    .getByRole("region", { name: "Columns" })
    .getByLabel("Comment")
    .fill("</td> **bold** | '; DROP TABLE people; --");
  await button(panel, "Add relation").click();
  await button(panel, "Create relation").click();
  await button(panel, /^people/).click();
  await panel.getByLabel("On delete").selectOption("cascade");
  await inspect(page, table);
  await pick(page, "Add index", column);
  await panel.getByLabel("Only rows where").fill("person_id IS NOT NULL AND (");
  await page.keyboard.press("Enter");
  await expect(panel.getByRole("alert")).toBeVisible();
  await panel.getByLabel("Only rows where").fill("person_id IS NOT NULL");
  await page.keyboard.press("Enter");

  const files = await exportDraft(page);
  await expect(page.getByRole("cell", { name: table, exact: true }).first()).toBeVisible();
  await expect(page.getByRole("article")).toContainText("</td> **bold** | '; DROP TABLE people; --");

  const database = await startPglite();
  await database.exec(files["db/schema-relational.sql"]);
  const quoted = `"${table.replaceAll('"', '""')}"`;
  await database.exec(
    `INSERT INTO people (email) VALUES ('a'); INSERT INTO ${quoted} (person_id) SELECT id FROM people`,
  );
  expect((await database.query(`SELECT * FROM ${quoted}`)).rows).toMatchObject([{ [column]: "it's fine" }]);
  await expect(database.exec("INSERT INTO people (email) VALUES ('a')")).rejects.toThrow("people_email_key");
  expect((await database.query("SELECT 1 FROM pg_index WHERE indpred IS NOT NULL")).rows).toHaveLength(1);
  await database.exec("DELETE FROM people");
  expect((await database.query(`SELECT * FROM ${quoted}`)).rows).toEqual([]);
  await database.close();
});

test("edits can be undone, show in a second tab, and survive a reload and a killed server", async ({
  page,
  context,
  server,
}) => {
  await importDesign(page, "library.prisma", fixture("library.prisma"));
  const other = await context.newPage();
  await other.goto(page.url());
  const listed = (tab: Page, name: string) => button(tab.getByRole("navigation", { name: "Outline" }), name);

  await button(await inspect(page, "members"), "Delete table").click();
  await expect(page.getByText(/With it went.*relation/)).toBeVisible();
  await expect(listed(other, "loans")).toBeVisible();
  await expect(listed(other, "members")).toBeHidden();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(listed(other, "members")).toBeVisible();
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await expect(listed(other, "members")).toBeHidden();
  await other.close();

  await (await inspect(page, "books")).getByLabel("Table name").fill("titles");
  await expectSaved(page);
  await server.kill("SIGKILL");
  await expect(page.getByRole("status", { name: "Save status" })).toContainText("Offline");
  await (await inspect(page, "authors")).getByLabel("Table name").fill("writers");
  await server.restart();
  await expectSaved(page);
  await server.kill("SIGKILL");
  await server.restart();
  await page.reload();
  await expect(listed(page, "titles")).toBeVisible();
  await expect(sidePanel(page).getByLabel("Table name")).toHaveValue("writers");
});

test("a request for changes and a lint error each hold a stage up", async ({ page }) => {
  await importDesign(page, "library.prisma", fixture("library.prisma"));
  const panel = sidePanel(page);
  await button(panel, "Review Entities").click();
  await button(panel, "Request changes").click();
  await page.keyboard.type("Reservations are missing.");
  await button(panel, "Send request").click();
  await expect(step(page, "Entities: Changes requested")).toBeVisible();
  await page.reload();
  await expect(panel).toContainText("Reservations are missing.");
  await approve(page, "Entities");

  await button(panel, "Approve table").click();
  await expect(panel).toContainText("1 of 5 approved");
  await (await inspect(page, "books")).getByLabel("Name of title").fill("isbn");
  await step(page, /^Fields/).click();
  await expect(panel).toContainText("Fix 1 error to approve.");
  await expect(button(panel, /^Approve all/)).toBeDisabled();
});
