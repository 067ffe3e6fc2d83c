import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { approve, button, downloadZip, expectSaved } from "./support/app";
import { expect, test } from "./support/test";

const revision = (id: string, parent: string) => `revision = "${id}"\ndown_revision = ${parent}\n`;
const REPOSITORY = {
  "requirements.txt": "SQLAlchemy==2.0\nalembic\npsycopg",
  "schema.sql": "CREATE TABLE members (id serial PRIMARY KEY, mail text NOT NULL UNIQUE);",
  "db/models.py": "",
  "store/versions/0006_start.py": revision("0006", "None"),
  "store/versions/0007_more.py": revision("0007", '"0006"'),
  "venv/other/versions/1234567_theirs.py": revision("1234567", "None"),
  "node_modules/other/V1__theirs.sql": "CREATE TABLE theirs (id int);",
};

test("a dropped repository's migrations are continued by the release", async ({ page, context }, testInfo) => {
  const root = testInfo.outputPath("club");
  for (const [name, text] of Object.entries(REPOSITORY)) {
    mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    writeFileSync(path.join(root, name), text);
  }
  await page.goto("/");
  // Only the browser itself can put a folder into a drag.
  const browser = await context.newCDPSession(page);
  const drag = (type: "dragEnter" | "dragOver" | "drop") =>
    browser.send("Input.dispatchDragEvent", {
      type,
      x: 300,
      y: 300,
      data: { items: [], files: [root], dragOperationsMask: 1 },
    });
  await drag("dragEnter");
  await expect(async () => {
    await drag("dragOver");
    await expect(page.getByText("Drop to import")).toBeVisible({ timeout: 500 });
  }).toPass();
  await drag("drop");

  const found = page.getByRole("region", { name: "Stack" });
  await expect(found).toContainText(/PostgreSQL.*SQLAlchemy.*Alembic, 2 migrations in store\/versions.*0008_name\.py/);
  await expect(found.getByLabel("Migrations to continue")).toHaveCount(0);
  await button(page, "Create design").click();
  await expectSaved(page);
  await approve(page, "Entities", "Fields", "Relations", "Indexes");
  await expect(page.getByLabel("Framework")).toHaveValue("alembic");
  await expect(page.getByText("The repository already has db/models.py")).toBeVisible();

  await button(page, "Stack").click();
  await page.getByLabel("Folder of migrations").fill("db/versions");
  await button(page, "Save").click();
  await expect(page.getByText("Into db/versions")).toBeVisible();
  await expect(page.getByText("Rehearsal passed")).toBeVisible();
  await button(page, "Sign and release").click();
  const files = await downloadZip(page);
  expect(files["db/versions/0008_initial_schema.py"]).toContain('down_revision = "0007"');
  expect(files["db/models.py"]).toContain("members");
});
