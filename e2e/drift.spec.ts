import { startPostgresql, type PostgresqlServer } from "@/lib/engines/testing/postgresql-server";
import { button, expectSaved } from "./support/app";
import { expect, test } from "./support/test";

let database: PostgresqlServer;
test.beforeAll(async () => {
  database = await startPostgresql();
});
test.afterAll(() => database.stop());

test("starts a design from a database, and shows how the database drifts from it", async ({ page }) => {
  const url = database.create(`
    CREATE TABLE authors (id bigint PRIMARY KEY, name varchar(80) NOT NULL);
    CREATE TABLE books (id bigint PRIMARY KEY, author_id bigint NOT NULL REFERENCES authors, title text NOT NULL);
    CREATE INDEX ON books (author_id);`);
  await page.goto("/");
  const dialog = page.getByRole("dialog");
  await expect(async () => {
    await button(page, "Start from a running database").click({ timeout: 2000 });
    await expect(dialog).toBeVisible({ timeout: 5000 });
  }).toPass();

  await dialog.getByLabel("Database URL").fill("sqlite:shop.db");
  await button(dialog, "Read the database").click();
  await expect(dialog.getByRole("alert")).toContainText("The server opens no files");
  await dialog.getByLabel("Database URL").fill(url);
  await expect(dialog.getByLabel("Database URL")).toHaveValue(url.replace(`:${database.password}`, ""));
  await button(dialog, "Read the database").click();
  await button(dialog, "Create design").click();
  await expectSaved(page);

  await button(page, "Drift").click();
  const drift = page.getByRole("region", { name: "Drift" });
  await drift.getByLabel("Database URL").fill(url);
  await button(drift, "Compare").click();
  await expect(drift.getByText("No drift")).toBeVisible();

  database.run(url, "ALTER TABLE authors ALTER name TYPE text, ADD born date; DROP INDEX books_author_id_idx");
  await button(drift, "Compare").click();
  await expect(drift.getByRole("listitem")).toHaveText([
    /index books_author_id_idx on books.*missing from the database/,
    /column authors\.name.*Designvarchar\(80\)Databasetext/,
    /column authors\.born.*only in the database/,
  ]);

  await drift.getByLabel("Password").fill("wr0ng");
  await button(drift, "Compare").click();
  await expect(drift.getByRole("alert")).toContainText("Password authentication failed");
  const kept = await page.evaluate(() =>
    JSON.stringify([localStorage, sessionStorage, location.href, document.body.innerText]),
  );
  expect(kept).not.toMatch(new RegExp(`wr0ng|${database.password}`));
});
