import { approve, button, downloadZip, importDesign } from "./support/app";
import { expect, test } from "./support/test";

// The shortest way through every kind of file that an install must bring. scripts/check-install.js runs it on one.
test("SQL is read by WebAssembly in a worker, and released after a rehearsal in a thread", async ({ page }) => {
  await importDesign(
    page,
    "notes.sql",
    `CREATE TABLE authors (id bigserial PRIMARY KEY, name text NOT NULL CHECK (name <> ''));
     CREATE TABLE notes (id bigserial PRIMARY KEY, author_id bigint NOT NULL REFERENCES authors);`,
  );
  await approve(page, "Entities", "Fields", "Relations", "Indexes");
  await expect(page.getByText("Rehearsal passed")).toBeVisible();
  await button(page, "Sign and release").click();
  await expect(page.getByText("signed by Guest").first()).toBeVisible();
  expect((await downloadZip(page))["db/schema-relational.sql"]).toContain("CREATE TABLE notes");
});
