import AxeBuilder from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";
import { button, expectSaved, fixture, importDesign, sidePanel, step } from "./support/app";
import { expect, test } from "./support/test";

async function expectAccessible(page: Page, screen: string) {
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    // Colours fade from one scheme to the other, and would be judged halfway.
    await page.evaluate(() =>
      Promise.allSettled(
        document
          .getAnimations()
          .filter((a) => a instanceof CSSTransition)
          .map((a) => a.finished),
      ),
    );
    const { violations } = await new AxeBuilder({ page }).analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    const found = serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect.soft(found, `${screen}, ${colorScheme}`).toEqual([]);
  }
}

/** Reaches a control with Tab alone, then presses Enter. */
async function press(page: Page, control: Locator) {
  await expect(control).toBeEnabled();
  for (let presses = 0; !(await control.evaluate((node) => node === document.activeElement)); presses++) {
    expect(presses, "Tab never reaches the control").toBeLessThan(200);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Enter");
}

async function fromPalette(page: Page, text: string) {
  await page.keyboard.press("ControlOrMeta+k");
  await expect(page.getByRole("dialog").getByRole("combobox")).toBeFocused();
  await page.keyboard.type(text);
  await expect(page.getByRole("option", { selected: true })).toContainText(text);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toBeHidden();
}

test.use({ viewport: { width: 1280, height: 720 } });

test("the main job can be done by keyboard alone, and axe finds nothing serious on the way", async ({ page }) => {
  const panel = sidePanel(page);
  await page.goto("/");
  await expectAccessible(page, "home");
  await press(page, button(page, /^Import a schema/));
  await press(page, page.getByLabel("Schema text"));
  await page.keyboard.insertText(fixture("library.prisma"));
  await press(page, button(page, "Read the text"));
  await expect(button(page, "Create design")).toBeVisible();
  await expectAccessible(page, "import");
  await press(page, button(page, "Create design"));
  await expectSaved(page);

  await fromPalette(page, "due_on");
  await press(page, panel.getByLabel("Name of due_on"));
  await page.keyboard.type("due_by");
  await expectAccessible(page, "inspector");

  await fromPalette(page, "Review entities");
  for (const stage of ["Entities", "Fields", "Relations", "Indexes"]) {
    const approve = button(panel, new RegExp(`^Approve (${stage}|all \\d+)$`));
    await expect(panel.getByRole("heading", { name: stage, exact: true })).toBeVisible();
    if (stage === "Fields" || stage === "Indexes") await expectAccessible(page, stage);
    await press(page, approve);
    await expect(step(page, `${stage}: Approved`)).toBeVisible();
  }
  await expect(page.getByText("Rehearsal passed")).toBeVisible();
  await expectAccessible(page, "sign-off");
  await press(page, button(page, "Sign and release"));
  const download = page.waitForEvent("download");
  await press(page, button(page, "Download zip"));
  expect((await download).suggestedFilename()).toMatch(/release-1\.zip$/);
});

test("the outline is searched, the selection is in the address, and the shortcuts are listed", async ({ page }) => {
  await importDesign(page, "library.prisma", fixture("library.prisma"));
  const outline = page.getByRole("navigation", { name: "Outline" });
  await outline.getByRole("searchbox").fill("isbn");
  await expect(outline.getByRole("listitem")).toHaveText([/^Columns/, "books.isbn"]);
  await button(outline, "books.isbn").click();
  await expect(page).toHaveURL(/select=/);
  await page.reload();
  await expect(sidePanel(page).getByLabel("Table name")).toHaveValue("books");

  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText("Undo");
});
