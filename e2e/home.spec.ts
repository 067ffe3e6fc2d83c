import { button, dropFile, expectSaved, fixture, importDesign } from "./support/app";
import { expect, test } from "./support/test";

test("designs are listed, searched, renamed, duplicated, and deleted with undo", async ({ page }) => {
  await page.goto("/");
  await expect(async () => {
    await button(page, /^Start from an example/).click();
    await expect(page.getByRole("dialog")).toBeVisible({ timeout: 1000 });
  }).toPass();
  await button(page, /^Shop/).click();
  await expectSaved(page);
  await page.getByRole("link", { name: "My designs" }).click();

  const rows = page.getByRole("list", { name: "My designs" }).getByRole("listitem");
  const act = async (design: string, action: string) => {
    await button(page, `Actions for ${design}`).click();
    await page.getByRole("menuitem", { name: action }).click();
  };
  await act("Shop", "Duplicate");
  await act("Shop copy", "Rename");
  await page.getByLabel("Name", { exact: true }).fill("Market");
  await page.keyboard.press("Enter");
  await expect(rows).toHaveText([/^Market.*8 tables/, /^Shop.*8 tables/]);

  await page.getByLabel("Search designs").fill("mark");
  await expect(rows).toHaveText([/^Market/]);
  await act("Market", "Delete");
  await expect(page.getByText("No design has that in its name.")).toBeVisible();
  await button(page, "Undo").click();
  await expect(rows).toHaveText([/^Market/]);
});

test("bad input gets its file, line, column and cause, and pasted SQL its notices", async ({ page }) => {
  await page.goto("/");
  const dialog = await dropFile(
    page,
    "schema.prisma",
    fixture("library.prisma").replace("title   String", "title   Strng"),
  );
  await expect(dialog.getByRole("list", { name: "Errors" })).toContainText(/Strng.*schema\.prisma, line 30, column 11/);

  await dialog
    .getByLabel("Schema text")
    .fill("CREATE TABLE notes (id serial PRIMARY KEY);\nGRANT SELECT ON notes TO reader;");
  await button(dialog, "Read the text").click();
  await expect(dialog.getByRole("list", { name: "Notices" })).toContainText("GRANT");
  await button(dialog, "Create design").click();
  await expect(button(page.getByRole("navigation", { name: "Outline" }), "notes")).toBeVisible();
});

test.describe("someone else", () => {
  test.use({ expectedErrors: /status of 404/ });

  test("can neither see nor open my design", async ({ page, newVisitor }) => {
    await importDesign(page, "library.prisma", fixture("library.prisma"));
    const stranger = await (await newVisitor()).newPage();
    expect((await stranger.goto(page.url()))?.status()).toBe(404);
    await stranger.getByRole("link", { name: "Back to my designs" }).click();
    await expect(stranger.getByText("None yet.")).toBeVisible();
  });
});
