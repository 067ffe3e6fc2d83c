import { execFileSync } from "node:child_process";
import AxeBuilder from "@axe-core/playwright";
import type { BrowserContext, Locator, Page } from "@playwright/test";
import { startIdentityProvider } from "@/lib/server/testing/identity-provider";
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
import { COMMAND, expect, test } from "./support/test";

const PASSWORD = "a long password";

const saveStatus = (page: Page): Locator => page.getByRole("status", { name: "Save status" });
const listed = (page: Page, name: string): Locator => button(page.getByRole("navigation", { name: "Outline" }), name);
const diagram = (page: Page): Locator => page.getByRole("main").getByLabel("Diagram", { exact: true });
const card = (scope: Locator, name: string): Locator => scope.locator(".card-header").getByText(name, { exact: true });

async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).withTags(["wcag2a", "wcag2aa"]).analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

async function showPanel(page: Page, name: string): Promise<Locator> {
  await sidePanel(page).getByRole("tab", { name }).click();
  return sidePanel(page);
}

async function sendForm(page: Page, submit: string, fields: Record<string, string>): Promise<void> {
  await expect(button(page, submit)).toBeEnabled();
  for (const [label, text] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(text);
  await button(page, submit).click();
}

async function signUp(page: Page, name: string): Promise<void> {
  await sendForm(page, "Create account", { "Your name": name, Email: `${name}@example.com`, Password: PASSWORD });
  await expect(button(page, `Account: ${name}`)).toBeVisible();
}

async function openLink(owner: Page, offer: string, context: BrowserContext): Promise<Page> {
  await button(owner, "Share").click();
  await owner.getByLabel("Link for").selectOption({ label: offer });
  await button(owner, "Create link").click();
  const address = await owner.getByLabel("New link").inputValue();
  await owner.keyboard.press("Escape");
  const page = await context.newPage();
  await page.goto(address);
  return page;
}

test("an editor, a reviewer and a viewer take a design to release", async ({ page: ada, newVisitor }) => {
  await importDesign(ada, "library.prisma", fixture("library.prisma"));
  await button(ada, "Account: Guest").click();
  await ada.getByRole("menuitem", { name: "Create an account" }).click();
  await signUp(ada, "Ada");

  const ben = await openLink(ada, "One reviewer", await newVisitor());
  await sendForm(ben, "Join as a guest", { "Your name": "Ben" });
  const viewer = await openLink(ada, "Anyone with the link, read-only", await newVisitor());
  await expect(button(ada, /^Also here: (Ben, Guest|Guest, Ben)$/)).toBeVisible();

  await test.step("the owner may not approve her own work", async () => {
    await button(ada, "Share").click();
    await ada.getByLabel("People may approve a stage").uncheck();
    await expectAccessible(ada);
    await ada.keyboard.press("Escape");
    await step(ada, /^Entities/).click();
    await expect(sidePanel(ada)).toContainText("someone else has to approve it");
    await expect(button(sidePanel(ada), "Approve Entities")).toBeDisabled();
  });

  await test.step("readers can change nothing", async () => {
    for (const reader of [ben, viewer]) {
      await expect(saveStatus(reader)).toHaveText("Read-only");
      await expect((await inspect(reader, "authors")).getByLabel("Table name")).toBeDisabled();
      await card(diagram(reader), "authors").dblclick();
      for (const key of ["Delete", "t"]) await reader.keyboard.press(key);
      await expect(diagram(reader).getByRole("textbox")).toHaveCount(0);
      await expect(listed(reader, "authors")).toBeVisible();
      await expect(button(reader, /^(Add a table|Add table|Column|Import|Undo|Delete)$/)).toHaveCount(0);
    }
    await step(viewer, /^Entities/).click();
    await expect(button(viewer, /^(Approve Entities|Request changes|Share)$/)).toHaveCount(0);
  });

  await test.step("they see and follow each other", async () => {
    await card(diagram(ben), "books").click();
    await expect(ada.getByRole("img", { name: "Ben has selected books" })).toBeVisible();
    await expect(ada.getByRole("img", { name: "Cursor of Ben" }).getByText("Ben")).toBeVisible();
    await button(ben, /^Also here/).click();
    await ben.getByRole("menuitem", { name: "Have everyone follow me" }).click();
    await expect(viewer.getByText("Following Ben")).toBeVisible();
    await ben.keyboard.press("Shift+0");
    await expect(viewer.getByTitle("Zoom", { exact: true })).toHaveText("100%");
    await button(viewer, "Stop").click();
    await expect(viewer.getByText("Following Ben")).toBeHidden();
    await button(ada, "Stop").click();
    await button(ada, "Zoom to fit").click();
  });

  await test.step("a thread follows a rename, and is resolved", async () => {
    await step(ada, /^Fields/).click();
    const comments = await showPanel(ben, "Comments");
    await comments.getByLabel("Comment on").selectOption({ label: "books.title (column)" });
    await comments.getByLabel("Write a comment").fill("Call it <b>name</b>?");
    await button(comments, "Comment").click();
    await expect(button(ada, "1 open thread on books.title")).toBeVisible();
    await (await inspect(ada, "books")).getByLabel("Name of title").fill("name");
    await button(ada, "1 open thread on books.name").click();
    const thread = (page: Page) => page.getByRole("listitem", { name: "Thread on books.name" });
    await expect(thread(ada)).toContainText("Call it <b>name</b>?");
    await thread(ada).getByLabel("Reply").fill("Done.");
    await button(thread(ada), "Send reply").click();
    await expect(thread(ben)).toContainText("Done.");
    await expectAccessible(ben);
    await button(thread(ben), "Resolve").click();
    await expect(button(ada, /open thread on/)).toBeHidden();
  });

  await test.step("the reviewer approves from his home page, and the others see it", async () => {
    await ben.goto("/");
    await ben.getByRole("list", { name: "Waiting for my review" }).getByText("Review Entities").click();
    await approve(ben, "Entities", "Fields", "Relations", "Indexes");
    await expect(step(viewer, "Indexes: Approved")).toBeVisible();
    await step(ada, /^Release/).click();
    await button(ada, "Sign and release").click();
    await expect(ada.getByText("signed by Ada", { exact: false }).first()).toBeVisible();
    await step(viewer, /^Release/).click();
    await button(viewer, "Open release 1").click();
    const brief = (await downloadZip(viewer))["prd/DDL.md"];
    expect(brief).toMatch(/Signed by Ada[^]*\*\*Entities\*\*.*Ben/);
  });

  await test.step("removal and revoking end their access at once", async () => {
    await button(ada, "Share").click();
    await button(ada, "Remove Ben").click();
    await button(ada, /^Revoke/).click();
    for (const page of [ben, viewer]) await expect(page.getByText("no longer open to you")).toBeVisible();
  });
});

test("offline edits outlive their tab, and a version shows and takes back what changed", async ({
  page,
  context,
  server,
}) => {
  await importDesign(page, "library.prisma", fixture("library.prisma"));
  await (await showPanel(page, "History")).getByRole("tab", { name: "Versions" }).click();
  await page.getByLabel("Version name").fill("As imported");
  await button(page, "Save version").click();
  await expect(button(page, /^As imported/)).toBeVisible();

  await server.kill("SIGKILL");
  await expect(saveStatus(page)).toHaveText("Offline");
  await (await inspect(page, "books")).getByLabel("Table name").fill("titles");
  await button(await inspect(page, "loans"), "Delete table").click();
  // The page asks before it is left for as long as the browser has not kept every edit.
  await page.waitForFunction(() => dispatchEvent(new Event("beforeunload", { cancelable: true })));
  const address = page.url();
  await page.close();
  await server.restart();

  const next = await context.newPage();
  await next.goto(address);
  await expectSaved(next);
  await expect(listed(next, "titles")).toBeVisible();
  const history = await showPanel(next, "History");
  await expect(history.getByRole("list", { name: "Activity" })).toContainText(/changed titles; removed loans/);
  await history.getByRole("tab", { name: "Versions" }).click();
  await button(history, /^As imported/).click();
  const dialog = next.getByRole("dialog");
  await expect(dialog.getByRole("list", { name: "Differences" })).toContainText("books → titles");
  await expect(card(dialog, "loans")).toBeVisible();
  await button(dialog, "Restore As imported").click();
  await expect(listed(next, "loans")).toBeVisible();
  await expect(listed(next, "books")).toBeVisible();
});

test.describe("a closed server", () => {
  test.use({
    environment: { SCHEMAWRIGHT_SIGN_UP: "closed", SCHEMAWRIGHT_GUESTS: "closed" },
    expectedErrors: /status of 400/,
  });

  test("admits its first account and the invited, and its operator can help them", async ({
    page,
    server,
    newVisitor,
  }) => {
    await page.goto("/");
    await expect(page.getByRole("heading")).toHaveText("Create the first account");
    await expectAccessible(page);
    await signUp(page, "Ada");
    await importDesign(page, "library.prisma", fixture("library.prisma"));
    const ben = await openLink(page, "One editor", await newVisitor());
    await signUp(ben, "Ben");
    await (await inspect(ben, "books")).getByLabel("Table name").fill("titles");
    await expect(listed(page, "titles")).toBeVisible();
    await button(ben, "Account: Ben").click();
    await ben.getByRole("menuitem", { name: "Sign out" }).click();
    await expect(ben.getByText("Ask a design’s owner for an invitation")).toBeVisible();

    const operator = (...words: string[]) =>
      execFileSync(process.execPath, [COMMAND, ...words], {
        env: { ...process.env, DATABASE_URL: "", SCHEMAWRIGHT_DATA_DIR: server.dataDir },
        stdio: "pipe",
        encoding: "utf8",
      }).trim();
    const [id = "", , , , owners] = operator("designs").split("\t");
    expect(owners).toBe("ada@example.com");
    expect(operator("give-design", id, "ben@example.com")).toContain("now owns");
    const password = operator("reset-password", "ben@example.com");
    await ben.goto(`/designs/${id}`);
    await sendForm(ben, "Sign in", { Email: "ben@example.com", Password: PASSWORD });
    await expect(ben.getByText("The email or the password is wrong.")).toBeVisible();
    await sendForm(ben, "Sign in", { Password: password });
    await button(ben, "Share").click();
    await expect(ben.getByLabel("Role of Ben")).toHaveValue("owner");
  });
});

const withProvider = test.extend({
  // Playwright reads a fixture's needs from this pattern, which may not be empty for the linter.
  environment: async ({ browserName: _ }, use) => {
    const provider = await startIdentityProvider({ sub: "1", email: "ada@example.com", name: "Ada" });
    await use({ ...provider.environment, SCHEMAWRIGHT_OIDC_NAME: "Example ID" });
    provider.close();
  },
});

withProvider("single sign-on keeps a guest's design", async ({ page }) => {
  await importDesign(page, "library.prisma", fixture("library.prisma"));
  await button(page, "Account: Guest").click();
  await page.getByRole("menuitem", { name: "Sign in" }).click();
  await page.getByRole("link", { name: "Continue with Example ID" }).click();
  await expect(button(page, "Account: Ada")).toBeVisible();
  await expect(listed(page, "books")).toBeVisible();
});
