import { readFileSync } from "node:fs";
import path from "node:path";
import type { Locator, Page } from "@playwright/test";
import { strFromU8, unzipSync } from "fflate";
import { expect } from "./test";

export function fixture(name: string): string {
  return readFileSync(path.join(import.meta.dirname, "..", "fixtures", name), "utf8");
}

export function button(scope: Page | Locator, name: string | RegExp): Locator {
  return scope.getByRole("button", { name, exact: true });
}

export function sidePanel(page: Page): Locator {
  return page.getByRole("complementary", { name: "Side panel" });
}

/** A step in the header, whose name ends with its state: `Fields: Changed`. */
export function step(page: Page, name: string | RegExp): Locator {
  return button(page.getByRole("navigation", { name: "Review steps" }), name);
}

export async function expectSaved(page: Page): Promise<void> {
  await expect(page.getByRole("status", { name: "Save status" })).toHaveText("Saved");
}

/** Drops a file on the page until the dialog opens, since the page listens only once it has been hydrated. */
export async function dropFile(page: Page, name: string, text: string): Promise<Locator> {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await expect(async () => {
    await page.dispatchEvent("body", "dragover", { dataTransfer });
    await expect(page.getByText("Drop to import")).toBeVisible({ timeout: 500 });
  }).toPass();
  await page.dispatchEvent("body", "drop", { dataTransfer });
  return page.getByRole("dialog");
}

export async function importDesign(page: Page, name: string, text: string): Promise<void> {
  await page.goto("/");
  await button(await dropFile(page, name, text), "Create design").click();
  await expectSaved(page);
}

/** Opens a table or an enum in the inspector. */
export async function inspect(page: Page, name: string): Promise<Locator> {
  await button(page.getByRole("navigation", { name: "Outline" }), name).click();
  return sidePanel(page);
}

/** Approves each stage in turn. Each approval leads to the next one that is open. */
export async function approve(page: Page, ...stages: string[]): Promise<void> {
  await step(page, new RegExp(`^${stages[0]}:`)).click();
  for (const stage of stages) {
    await expect(sidePanel(page).getByRole("heading", { name: stage, exact: true })).toBeVisible();
    await button(sidePanel(page), new RegExp(`^Approve (${stage}|all \\d+)$`)).click();
    await expect(step(page, `${stage}: Approved`)).toBeVisible();
  }
}

/** Gives the zip's files by path. */
export async function downloadZip(page: Page): Promise<Record<string, string>> {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download zip").click()]);
  const entries = Object.entries(unzipSync(readFileSync(await download.path())));
  return Object.fromEntries(entries.map(([name, bytes]) => [name, strFromU8(bytes)]));
}
