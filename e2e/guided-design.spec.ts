import type { Locator, Page } from "@playwright/test";
import { startMockModel, type MockModel } from "@/lib/server/testing/mock-model";
import {
  approve,
  button,
  downloadZip,
  dropFile,
  expectSaved,
  fixture,
  importDesign,
  inspect,
  sidePanel,
} from "./support/app";
import { expect, test } from "./support/test";

const REQUIREMENTS = `A customer places many orders. Each customer has a name, a unique email and a password hash.
Each order has a status (pending, paid, shipped) and a total. An order contains order lines.
Each order line references a product and has a quantity.
Products belong to one or more categories. A product has a title and a price. Couriers drive vans.`;

/** Clicks until the dialog opens, since the page listens only once it has been hydrated. */
async function describeIt(page: Page, text: string): Promise<Locator> {
  await page.goto("/");
  const dialog = page.getByRole("dialog");
  await expect(async () => {
    await button(page, /^Describe it/).click({ timeout: 1000 });
    await expect(dialog).toBeVisible({ timeout: 5000 });
  }).toPass();
  await dialog.getByLabel("Requirements").fill(text);
  return dialog;
}

/** Answers the question on screen, with its recommendation unless an option is named. */
async function answer(panel: Locator, question: RegExp, option?: string): Promise<void> {
  await expect(panel.getByRole("heading", { name: question })).toBeVisible();
  if (option) await panel.getByRole("radio", { name: option }).check();
  await button(panel, "Apply answer").click();
}

async function sign(page: Page, title: string): Promise<void> {
  await expect(page.getByText("Rehearsal passed")).toBeVisible();
  await page.getByLabel("Title").fill(title);
  await button(page, "Sign and release").click();
  await expect(page.getByText(`${title} · signed by Guest`)).toBeVisible();
}

test("pasted requirements become a signed brief, through questions and fixes", async ({ page }) => {
  const panel = sidePanel(page);
  const outline = page.getByRole("navigation", { name: "Outline" });

  await test.step("accept, edit and reject candidates", async () => {
    const dialog = await describeIt(page, REQUIREMENTS);
    await dialog.getByLabel("Name").fill("Shop");
    await dialog.getByLabel("Business scope").fill("Selling online, without returns");
    await expect(dialog).toContainText("Only what you accept is saved");
    await expect(button(dialog, /^Draft with/)).toHaveCount(0);
    await button(dialog, "Find entities").click();
    await expect(dialog.getByRole("listitem", { name: "order", exact: true })).toContainText("Each order has a status");
    await dialog.getByLabel("Accept courier", { exact: true }).uncheck();
    await dialog.getByLabel("Accept van", { exact: true }).uncheck();
    await dialog.getByLabel("Name of category", { exact: true }).fill("department");
    await dialog.getByLabel("Values of order field 1").fill("pending, paid, shipped, refunded");
    await expect(dialog).toContainText("5 entities · 8 fields · 4 relations");
    await button(dialog, "Create design").click();
    await expectSaved(page);
    await expect(button(outline, "product_departments")).toBeVisible();
  });

  await test.step("an answer is previewed, and is one undo step", async () => {
    await answer(panel, /Which database/);
    await answer(panel, /Which field types/);
    await answer(panel, /named\?/);
    await answer(panel, /kind of id/);
    await panel.getByRole("radio", { name: "Shared tables with a tenant key" }).check();
    await expect(panel.getByRole("region", { name: "Preview" })).toContainText("tenant_isolation");
    await expect(button(outline, "organizations")).toHaveCount(0);
    await button(panel, "Apply answer").click();
    await expect(button(outline, "organizations")).toBeVisible();
    await button(page, "Undo").click();
    await expect(button(outline, "organizations")).toHaveCount(0);
    await panel.getByLabel("Your reason").fill("Each merchant is a tenant");
    await answer(panel, /several organizations/, "Shared tables with a tenant key");
  });

  await test.step("answer the rest, and defer one", async () => {
    for (const question of [
      /Which times/,
      /deletes it/,
      /How are amounts/,
      /fixed lists/,
      /What is a link/,
      /When a price/,
    ]) {
      await answer(panel, question);
    }
    await expect(panel.getByRole("heading", { name: /Which rules apply/ })).toBeVisible();
    await button(panel, "Decide later").click();
    await expect(panel.getByRole("heading", { name: "Nothing left to ask" })).toBeVisible();
  });

  await test.step("add a pattern, and more requirements, which follow the answers", async () => {
    await button(panel, "Patterns").click();
    await button(panel, /^Full-text search/).click();
    await panel.getByLabel("Table", { exact: true }).selectOption("products");
    await button(panel, "Apply pattern").click();
    await button(panel, "Describe more").click();
    const dialog = page.getByRole("dialog");
    await dialog.getByLabel("Requirements").fill("Customers write reviews. A review has a rating.");
    await button(dialog, "Find entities").click();
    await expect(dialog.getByRole("listitem", { name: "customer", exact: true })).toContainText("In the design");
    await button(dialog, "Add to the design").click();
    await expect((await inspect(page, "reviews")).getByLabel("Name of deleted_at")).toBeVisible();
  });

  await test.step("fix what lint found", async () => {
    await button(page.getByRole("navigation", { name: "Review steps" }), /^Fields:/).click();
    const secrets = button(panel, /^warning Sensitive column not marked/);
    await secrets.click();
    await button(panel, "Mark it as sensitive").click();
    await expect(secrets).toHaveCount(0);
  });

  await approve(page, "Entities", "Fields", "Relations", "Indexes");
  await sign(page, "First cut");
  const files = await downloadZip(page);
  const sections = files["prd/DDL.md"]!.split(/^## \d+\) .*$/m).slice(1);
  const expected = [
    /Selling online.*Shared tables with a tenant key \| Each merchant is a tenant/s,
    /A customer places many orders.*erDiagram/s,
    /`password_hash`.*Sensitive.*`refunded`/s,
    /Money, by name \| `numeric/,
    /Random UUID.*Ids end up in URLs/s,
    /Snapshot.*`product_departments`/s,
    /deleted_at IS NULL.*Row-level security is on/s,
    /Search products by the words in title/,
    /Which rules apply to the data\?/,
    /### Migration/,
    /\[x\] \*\*Sign-off\*\*: signed by Guest/,
  ];
  expect(sections).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  expect(files["db/schema-relational.sql"]).toContain("CREATE POLICY tenant_isolation ON reviews");

  await test.step("print it", async () => {
    await page.evaluate(() => (window.print = () => void (document.title = "Printing")));
    await button(page, "Print").click();
    await expect(page).toHaveTitle("Printing");
    await page.emulateMedia({ media: "print" });
    await expect(page.locator(".print-sheet figure svg")).toBeVisible();
    await expect(page.getByRole("banner")).toBeHidden();
    await page.emulateMedia({ media: null });
    await page.evaluate(() => window.dispatchEvent(new Event("afterprint")));
  });

  await test.step("scope the signed brief to a feature", async () => {
    await page.getByLabel("Covers").selectOption("One feature");
    await page.getByLabel("orders", { exact: true }).check();
    const brief = page.getByRole("region", { name: "design/feature/schema.md" });
    await expect(brief).toContainText("Signed by Guest");
    await expect(brief.getByRole("heading", { name: "products" })).toHaveCount(0);
  });

  await test.step("a table that is drawn later follows the answers, and the brief shows the difference", async () => {
    await button(page.getByRole("navigation", { name: "Review steps" }), /^Entities:/).click();
    await button(outline, "Add table").click();
    await expect(button(outline, "new_tables")).toBeVisible();
    await button(page.getByRole("navigation", { name: "Review steps" }), /^Fields:/).click();
    await expect(button(panel, /^new_tables:/)).toBeVisible();
    await expect(panel).toContainText("unchanged since release 1");
    await expect(button(panel, /^orders:/)).toHaveCount(0);
    await button(page, "Export").click();
    const dialog = page.getByRole("dialog");
    await button(dialog, "Compare with release 1").click();
    await expect(dialog.getByRole("row", { name: /Added new_tables organization_id/ })).toBeVisible();
    await expect(dialog.getByRole("article")).not.toContainText("password_hash");
  });

  await test.step("scope a brief to a feature", async () => {
    const dialog = page.getByRole("dialog");
    await button(dialog, "Review brief").click();
    await dialog.getByLabel("Covers").selectOption("One feature");
    await dialog.getByLabel("Feature name").fill("Catalogue");
    await dialog.getByLabel("products", { exact: true }).check();
    const brief = dialog.getByRole("region", { name: "design/catalogue/schema.md" });
    await expect(brief.getByRole("heading", { name: "products" })).toBeVisible();
    await expect(brief.getByRole("heading", { name: "orders" })).toHaveCount(0);
    await dialog.getByLabel("new_tables", { exact: true }).check();
    await expect(brief.getByRole("heading", { name: "new_tables" })).toBeVisible();
    await button(dialog, "Compare with release 1").click();
    await expect(dialog.getByRole("row", { name: /Added new_tables organization_id/ })).toBeVisible();
    await page.keyboard.press("Escape");
  });

  await test.step("a pasted table is offered the answers, which are one undo step", async () => {
    await page.evaluate(() => (document.activeElement as HTMLElement).blur());
    await page.evaluate(() => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "CREATE TABLE coupons (id serial PRIMARY KEY, code text NOT NULL);");
      document.activeElement!.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    });
    const offer = page.getByRole("region", { name: "Your answers" });
    await expect(offer).toContainText("coupons does not follow your answers");
    await button(offer, "Apply the answers").click();
    const columns = await inspect(page, "coupons");
    await expect(columns.getByLabel("Name of organization_id")).toBeVisible();
    await expect(columns.getByLabel("Name of deleted_at")).toBeVisible();
    await button(page, "Undo").click();
    await expect(columns.getByLabel(/^Name of (organization_id|deleted_at)$/)).toHaveCount(0);
    await expect(columns.getByLabel("Name of code")).toBeVisible();
  });
});

test("a dropped .proto file is drafted, and the ent-proto3 profile is recommended", async ({ page }) => {
  await page.goto("/");
  const proto = 'syntax = "proto3"; message Device { string id = 1; google.protobuf.Timestamp seen_at = 2; }';
  const dialog = await dropFile(page, "fleet.proto", proto);
  await button(dialog, "Find entities").click();
  await button(dialog, "Create design").click();
  await answer(sidePanel(page), /Which database/);
  await expect(sidePanel(page).getByRole("radio", { name: /^ent-proto3/ })).toBeChecked();
  await expect(sidePanel(page).getByRole("region", { name: "Preview" })).toContainText("Unix time in seconds");
});

test("an imported schema's answers are read from it, and only confirmed", async ({ page }) => {
  await importDesign(page, "schema.prisma", fixture("library.prisma"));
  await approve(page, "Entities", "Fields", "Relations", "Indexes");
  await button(page.getByRole("navigation", { name: "Review steps" }), /^Entities:/).click();
  await page.getByRole("tab", { name: "Guide" }).click();
  const panel = sidePanel(page);
  const total = Number((await panel.getByText(/^1 of \d+$/).textContent())!.split(" ").at(-1));
  for (let number = 1; number <= total; number++) {
    await expect(panel.getByText(`${number} of ${total}`, { exact: true })).toBeVisible();
    await expect(panel).toContainText("Read from the schema");
    await button(panel, "Confirm").click();
  }
  await expect(panel.getByRole("heading", { name: "Nothing left to ask" })).toBeVisible();
  await expect(button(page.getByRole("navigation", { name: "Review steps" }), /: Approved$/)).toHaveCount(4);
});

test.describe("with a language model", () => {
  let model: MockModel;

  // The server that each test starts inherits this environment.
  test.beforeAll(async () => {
    model = await startMockModel();
    Object.assign(process.env, { SCHEMAWRIGHT_MODEL: "mock-1", SCHEMAWRIGHT_MODEL_URL: model.url });
  });
  test.afterAll(async () => {
    delete process.env.SCHEMAWRIGHT_MODEL;
    await model.close();
  });

  test("it drafts and revises through the proposal screen", async ({ page }) => {
    const entity = (name: string, sentence: string) => ({ name, purpose: `One ${name}`, fields: [], sentence });
    const pet = entity("pet", "We look after pets.");
    model.answers.push({ entities: [pet], relations: [] }, 500, { entities: [pet, entity("vet", "")], relations: [] });
    const dialog = await describeIt(page, "We look after pets.");
    await expect(button(dialog, "Draft with mock-1")).toBeEnabled();
    expect(model.requests).toEqual([]);
    await button(dialog, "Draft with mock-1").click();
    await dialog.getByLabel("What to change").fill("Add the vets");
    await button(dialog, "Revise with mock-1").click();
    await expect(dialog.getByRole("alert")).toContainText("status 500");
    await button(dialog, "Revise with mock-1").click();
    await expect(dialog.getByRole("listitem", { name: "vet" })).toContainText("Inferred by the model");
    await button(dialog, "Create design").click();
    await expect(button(page.getByRole("navigation", { name: "Outline" }), "vets")).toBeVisible();
  });
});
