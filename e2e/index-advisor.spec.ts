import { approve, button, downloadZip, importDesign, inspect, sidePanel, step } from "./support/app";
import { expect, test } from "./support/test";

const SCHEMA = `
CREATE TABLE customers (id uuid PRIMARY KEY, email text NOT NULL UNIQUE);
CREATE TABLE orders (id uuid PRIMARY KEY, customer_id uuid NOT NULL REFERENCES customers, note text, created_at timestamptz NOT NULL);
CREATE INDEX by_note ON orders (note);`;
const QUERIES = `-- A customer's orders, newest first
SELECT * FROM orders WHERE customer_id = $1 ORDER BY created_at DESC LIMIT 20;
SELECT * FROM orders WHERE colour = $1;`;

test("a pasted query becomes a measured index, which is approved and stands in the brief", async ({ page }) => {
  await importDesign(page, "shop.sql", SCHEMA);
  await step(page, /^Indexes:/).click();
  await button(sidePanel(page), "Open the index advisor").click();
  const advisor = page.getByRole("dialog", { name: "Index advisor" });

  await test.step("paste two queries, of which one fits", async () => {
    await advisor.getByLabel("SQL", { exact: true }).fill(QUERIES);
    await button(advisor, "Add to the queries").click();
    await expect(advisor.getByRole("list", { name: "Notices" })).toContainText(
      /no column colour in orders.*line 3, column 28/,
    );
  });

  await test.step("cancel a run, and start another", async () => {
    await button(advisor, "Find indexes").click();
    await expect(advisor.getByRole("progressbar")).toBeVisible();
    await button(advisor, "Cancel").click();
    await expect(advisor).toContainText("1 query to advise on");
    await button(advisor, "Find indexes").click();
  });

  await test.step("read the evidence, and take the advice", async () => {
    const index = advisor.getByRole("listitem", { name: /^orders \(customer_id, created_at/ });
    await expect(index.getByRole("figure", { name: "Before" })).toContainText("Seq Scan on orders", {
      timeout: 120_000,
    });
    await expect(index.getByRole("figure", { name: "After" })).toContainText("using orders_customer_id_created_at_idx");
    expect((await downloadZip(page))["analysis/unused_indexes.sql"]).toContain(
      "DROP INDEX CONCURRENTLY IF EXISTS by_note;",
    );
    await button(index, /^Accept/).click();
    await expect(index).toContainText("In the design");
    await button(advisor, "Remove by_note").click();
    await button(advisor, "Close").click();
  });

  await (await inspect(page, "orders")).getByLabel("Name of created_at").fill("placed_at");
  await approve(page, "Entities", "Fields", "Relations", "Indexes");
  const brief = page.getByRole("article");
  const row = brief.getByRole("row", { name: /A customer's orders, newest first/ });
  await expect(row).toContainText(
    /orders \(customer_id, placed_at.*Finds rows by customer_id.*Cost \d+ → [\d.]+ on [\d,]+ generated rows/,
  );
  await expect(brief).toContainText("ORDER BY placed_at DESC");
  await expect(brief).not.toContainText("orders (note)");
});
