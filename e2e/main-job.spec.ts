import type { Page } from "@playwright/test";
import { startPglite } from "@/lib/engines/postgresql/start";
import { approve, button, downloadZip, dropFile, expectSaved, fixture, inspect, sidePanel, step } from "./support/app";
import { expect, test } from "./support/test";

async function signAndDownload(page: Page, title: string) {
  await expect(page.getByText("Rehearsal passed")).toBeVisible();
  await page.getByLabel("Title").fill(title);
  await button(page, "Sign and release").click();
  await expect(page.getByText(`${title} · signed by Guest`)).toBeVisible();
  const files = await downloadZip(page);
  const named = (ending: string) => Object.entries(files).find(([path]) => path.endsWith(ending))![1];
  return { paths: Object.keys(files), named };
}

test("a Prisma schema is imported, changed, approved and released, and a rename becomes a migration", async ({
  page,
}) => {
  await test.step("drop the file in", async () => {
    await page.goto("/");
    const dialog = await dropFile(page, "schema.prisma", fixture("library.prisma"));
    await expect(dialog.getByRole("definition").first()).toHaveText("5");
    await expect(dialog).toContainText("Prisma");
    await button(dialog, "Create design").click();
    await expectSaved(page);
  });

  await test.step("change it", async () => {
    const panel = await inspect(page, "loans");
    await button(panel, "Add column").click();
    await page.keyboard.type("renewals");
    await page.keyboard.press("Tab");
    await page.keyboard.type("smallint");
    await page.keyboard.press("Enter");
    await button(panel, "Add check").click();
    await page.keyboard.type("renewals <= 3");
    await page.keyboard.press("Enter");
    await panel.getByLabel("Purpose").fill("One book in one member's hands");
    await panel.getByLabel("Lifecycle").fill("Made at the desk, kept for five years");
    await button(panel, "member_id, due_on").click();
    await panel.getByLabel("Query it serves").fill("A member's loans, soonest due first");
    await page.getByRole("tab", { name: "Notes" }).click();
    await button(panel, "Add question").click();
    await page.keyboard.type("Do we charge for lost books?");
  });

  await test.step("approve it in order", async () => {
    await step(page, "Fields: To review").click();
    await expect(sidePanel(page)).toContainText("Approve Entities first.");
    await expect(button(page, /^Approve all/)).toBeDisabled();
    await approve(page, "Entities", "Fields", "Relations", "Indexes");
  });

  const brief = page.getByRole("article");
  for (const text of [
    "One book in one member's hands",
    "A member's loans, soonest due first",
    "Do we charge for lost books?",
  ]) {
    await expect(brief).toContainText(text);
  }
  const first = await signAndDownload(page, "First cut");
  expect(first.paths.map((path) => path.replace(/\d{14}/, "TIME"))).toEqual([
    "prd/DDL.md",
    "prisma/schema.prisma",
    ".apsorc",
    "db/schema-relational.sql",
    "prisma/migrations/TIME_first_cut/migration.sql",
    "prisma/migrations/TIME_first_cut/down.sql",
    "prisma/migrations/migration_lock.toml",
    "prisma/migrations/TIME_first_cut/deploy.md",
  ]);
  expect(first.named("DDL.md")).toContain("Signed by Guest");
  expect(first.named("schema.prisma")).toMatch(/renewals +Int +@db.SmallInt/);

  const database = await startPglite();
  await database.exec(first.named("schema-relational.sql"));
  await database.exec(`
    INSERT INTO members (id, email, full_name) VALUES ('m1', 'm1@example.com', 'First Member');
    INSERT INTO books (isbn, title) VALUES ('9780000000002', 'A Book');
    INSERT INTO loans (due_on, member_id, book_id, renewals) VALUES ('2030-01-01', 'm1', 1, 2)`);
  await expect(database.exec("UPDATE loans SET renewals = 4")).rejects.toThrow("loans_renewals_check");

  await test.step("rename a column, which reopens that table's fields and nothing else", async () => {
    await step(page, "Fields: Approved").click();
    await (await inspect(page, "loans")).getByLabel("Name of renewals").fill("times_renewed");
    await step(page, "Fields: Changed").click();
    for (const stage of ["Entities", "Relations", "Indexes"])
      await expect(step(page, `${stage}: Approved`)).toBeVisible();
    await expect(page.getByRole("list", { name: "Changes since the approval" })).toContainText(
      "renewals → times_renewed",
    );
    await approve(page, "Fields");
  });

  const second = await signAndDownload(page, "Name the count");
  expect(second.named("migration.sql")).toContain("RENAME COLUMN renewals TO times_renewed");
  await database.exec(second.named("migration.sql"));
  expect((await database.query("SELECT times_renewed FROM loans")).rows).toEqual([{ times_renewed: 2 }]);
  await database.exec(second.named("down.sql"));
  expect((await database.query("SELECT renewals FROM loans")).rows).toEqual([{ renewals: 2 }]);
  await database.close();

  await test.step("the first release is as it was", async () => {
    await button(page, /^1\. First cut/).click();
    await expect(page.getByRole("heading", { name: "Release 1" })).toBeVisible();
    expect((await downloadZip(page))["db/schema-relational.sql"]).toBe(first.named("schema-relational.sql"));
  });
});
