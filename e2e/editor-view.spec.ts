import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { strFromU8, unzipSync } from "fflate";
import { centreOf, chain, Diagram, SHOP } from "./support/diagram";
import { expect, test } from "./support/test";

async function goTo(page: Page, name: string): Promise<void> {
  await page.keyboard.press("ControlOrMeta+k");
  await page.getByRole("dialog").getByRole("combobox").fill(name);
  await page.getByRole("option", { name, exact: true }).click();
}

async function saved(page: Page, format: string): Promise<Buffer> {
  await page.getByRole("button", { name: "Save as a picture" }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: format }).click();
  return readFileSync(await (await download).path());
}

test("a selection lights its neighbours, a line can be chosen, and focus shows so many hops", async ({ page }) => {
  const diagram = new Diagram(page);
  await diagram.import(SHOP);
  const onLine = await diagram.edges
    .locator("path")
    .first()
    .evaluate((path: SVGPathElement) => {
      const { x, y } = path.getPointAtLength(path.getTotalLength() / 2).matrixTransform(path.getScreenCTM()!);
      return { x, y };
    });
  await page.mouse.click(onLine.x, onLine.y);
  await expect(diagram.root.locator(".card-row[data-state=linked]")).toHaveCount(2);

  await diagram.header("customers").click();
  await expect(diagram.card("products").locator(".card")).toHaveCSS("box-shadow", "none");
  await expect(diagram.card("orders").locator(".card")).not.toHaveCSS("box-shadow", "none");

  const before = await diagram.placeOf("items");
  await diagram.press("f");
  await expect(diagram.cards).toHaveText([/^customers/, /^orders/]);
  await page.getByRole("button", { name: "More hops" }).click();
  await expect(diagram.cards).toHaveText([/^customers/, /^orders/, /^items/]);
  await page.getByRole("button", { name: "Leave focus" }).click();
  await expect(diagram.cards).toHaveCount(5);
  expect(await diagram.placeOf("items")).toEqual(before);
});

test("the detail follows the stage or the user's choice, and changes carry a sign", async ({ page }) => {
  const diagram = new Diagram(page);
  await diagram.import(SHOP);
  const stage = (name: string) => page.getByRole("banner").getByRole("button", { name }).click();
  const indexBadge = diagram.card("orders").getByRole("img", { name: "in 1 index" });
  await expect(indexBadge).toBeVisible();
  await page.getByRole("button", { name: "Level of detail" }).click();
  await page.getByRole("menuitemradio", { name: "Keys only" }).click();
  await expect(diagram.rows("orders")).toHaveText([/^id/, /^customer_id/]);

  await stage("Entities");
  await expect(diagram.card("orders")).toHaveText("orders4 columns");
  await page.getByRole("button", { name: "Approve Entities" }).click();
  await expect(diagram.rows("orders")).toHaveCount(4);
  await expect(indexBadge).toBeHidden();

  await diagram.header("products").dblclick();
  await diagram.enter("goods");
  await stage("Entities");
  await expect(diagram.header("goods").getByRole("img", { name: "changed" })).toHaveText("~");
  await stage("Indexes");
  await expect(indexBadge).toBeVisible();
});

test("a large design is a bitmap from afar, mounts only what is near, and is exported whole", async ({ page }) => {
  const diagram = new Diagram(page);
  await diagram.import(chain(150));
  await expect(diagram.root.locator("canvas")).toBeVisible();
  await expect(diagram.cards).toHaveCount(0);

  await goTo(page, "step75");
  await expect(diagram.card("step75")).toBeInViewport();
  await diagram.settled();
  expect(await diagram.cards.count()).toBeLessThan(60);

  const svg = (await saved(page, "SVG")).toString();
  const names = await page.evaluate((text) => {
    const picture = new DOMParser().parseFromString(text, "image/svg+xml");
    return [...picture.querySelectorAll("text")].filter(({ textContent }) => /^step\d+$/.test(textContent)).length;
  }, svg);
  expect(names).toBe(150);
  const [width = 0, height = 0] = /width="(\d+)" height="(\d+)"/.exec(svg)!.slice(1).map(Number);
  const png = await saved(page, "PNG");
  expect(png.readUInt32BE(16) / png.readUInt32BE(20)).toBeCloseTo(width / height, 2);
  expect(png.length).toBeGreaterThan(200_000);
  const parts = Object.values(unzipSync(await saved(page, "Mermaid"))).map((bytes) => strFromU8(bytes));
  expect(new Set(parts.join().match(/"step\d+" \{/g)).size).toBe(150);

  const minimap = page.getByRole("img", { name: "Minimap" });
  const place = await diagram.placeOf("step75");
  await minimap.click({ position: { x: place.x > width / 2 ? 20 : 148, y: 56 } });
  await expect(diagram.card("step75")).toBeHidden();

  await diagram.press("Shift+1");
  await expect(diagram.cards).toHaveCount(0);
});

test("cancelling the first layout still places every table, and Arrange can be undone", async ({ page, context }) => {
  // Holding back the layout's workers keeps it running until it is cancelled.
  await context.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (this: Worker, ...message: Parameters<typeof post>) {
      const held = !sessionStorage.getItem("released") && Object.hasOwn(Object(message[0]), "seeds");
      if (!held) post.apply(this, message);
    } as typeof post;
  });
  const diagram = new Diagram(page);
  await diagram.startImport(SHOP);
  await expect(page.getByRole("progressbar", { name: "Arranging 5 cards" })).toBeVisible();
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(diagram.cards).toHaveCount(5);
  expect(await diagram.overlapping()).toEqual([]);

  const places = () => Promise.all(["customers", "orders", "items", "products"].map((name) => diagram.placeOf(name)));
  const plain = await places();
  await page.evaluate(() => sessionStorage.setItem("released", "yes"));
  await page.getByRole("button", { name: "Arrange everything" }).click();
  await expect.poll(places).not.toEqual(plain);
  await diagram.press("ControlOrMeta+z");
  await expect.poll(places).toEqual(plain);
});

test("many newcomers are arranged beside a hand-placed table, which stays", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const diagram = new Diagram(page);
  await diagram.startBlank();
  const { x, y } = await diagram.pointAt(0.2, 0.2);
  await page.mouse.dblclick(x, y);
  await diagram.enter("mine", "");
  const before = await diagram.placeOf("mine");
  await page.evaluate((text) => navigator.clipboard.writeText(text), chain(8));
  await diagram.press("[", "]", "ControlOrMeta+v");
  await expect(diagram.cards).toHaveCount(9);
  expect(await diagram.placeOf("mine")).toEqual(before);
  expect(await diagram.overlapping()).toEqual([]);
});

test("axe finds nothing serious in the canvas, light or dark", async ({ page }) => {
  const diagram = new Diagram(page);
  await diagram.import(SHOP);
  await diagram.header("customers").click();
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await new AxeBuilder({ page }).include(":has(> .diagram)").analyze();
    expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });

  test("a finger pans over cards, and a tap selects one", async ({ page, context }) => {
    const diagram = new Diagram(page);
    await diagram.import(SHOP);
    await expect(page.getByRole("group", { name: "Canvas tools" })).toBeInViewport({ ratio: 1 });
    await goTo(page, "orders");
    await expect(diagram.header("orders")).toBeInViewport();
    await diagram.settled();
    await diagram.root.press("Escape");

    const [place, from] = [await diagram.placeOf("orders"), await centreOf(diagram.header("orders"))];
    const touch = await context.newCDPSession(page);
    await touch.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [from] });
    for (const by of [20, 40, 60]) {
      await touch.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [{ ...from, x: from.x + by }] });
    }
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect.poll(async () => (await centreOf(diagram.header("orders"))).x).toBeGreaterThan(from.x + 30);
    expect(await diagram.placeOf("orders")).toEqual(place);

    await diagram.header("orders").tap();
    await expect(page.getByRole("group", { name: "Selection" })).toBeInViewport({ ratio: 1 });
  });
});
