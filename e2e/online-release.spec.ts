import { approve, button, downloadZip, dropFile, expectSaved, inspect, step } from "./support/app";
import { expect, test } from "./support/test";

const SCHEMA = "CREATE TABLE members (id serial PRIMARY KEY, mail text NOT NULL UNIQUE, notes jsonb);";

test("a rename is released online as plain SQL, and the release before it plans the way back", async ({ page }) => {
  await page.goto("/");
  await button(await dropFile(page, "club.sql", SCHEMA), "Create design").click();
  await expectSaved(page);
  await approve(page, "Entities", "Fields", "Relations", "Indexes");
  await expect(page.getByText("Rehearsal passed")).toBeVisible();
  await button(page, "Sign and release").click();
  await expect(page.getByText("Initial schema · signed by Guest")).toBeVisible();

  await step(page, "Fields: Approved").click();
  const panel = await inspect(page, "members");
  await panel.getByLabel("Name of mail").fill("email");
  await button(panel, "Add column").click();
  await page.keyboard.type("nickname");
  await page.keyboard.press("Enter");
  await step(page, "Fields: Changed").click();
  await approve(page, "Fields");

  const steps = page.getByRole("list", { name: "Migration steps" });
  await expect(steps).toContainText("Rename column members.mail to email.");
  await steps.getByText("Is your database affected?").first().click();
  await expect(steps.getByText("Run this before the migration").first()).toBeVisible();
  const value = page.getByLabel(/^Value of nickname/);
  await value.fill("lower(email");
  await value.press("Enter");
  await expect(page.getByText('This "(" is never closed.')).toBeVisible();
  await value.fill("lower(email)");
  await value.press("Enter");
  await expect(steps).toContainText("Fill column members.nickname with lower(email).");
  await page.getByLabel("Framework").selectOption("Plain SQL");
  await page.getByRole("checkbox", { name: /^Online/ }).click();
  await expect(steps).toContainText("deploy the code that uses the new schema");
  await expect(page.getByText(/with 12 generated rows/).first()).toBeVisible();
  await expect(steps).toContainText("Updates the rows of members");
  for (const risk of await page.getByLabel("I accept this risk").all()) await risk.check();
  await button(page, "Sign and release").click();
  await expect(page.getByText("Release 2 · signed by Guest")).toBeVisible();
  expect(Object.keys(await downloadZip(page))).toEqual(
    expect.arrayContaining([
      "002_release_2_backfill_members.up.sql",
      "001_release_2_expand.deploy.md",
      "scripts/run-migration.sh",
    ]),
  );

  await button(page, /^1\. Initial schema/).click();
  await button(page, "Plan the rollback").click();
  await expect(page.getByRole("region", { name: "Rollback" })).toContainText(
    "Every value in column members.nickname is lost.",
  );
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download the rollback").click()]);
  expect(download.suggestedFilename()).toMatch(/rollback-to-1\.zip$/);
});
