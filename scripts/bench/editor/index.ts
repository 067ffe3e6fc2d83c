import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { chromium, type Browser, type BrowserContextOptions } from "@playwright/test";
import { findChromium } from "@/e2e/support/chromium";
import type { Point } from "@/lib/schema/model";
import { spawnServer } from "@/lib/server/testing/server-process";
import { rounded, type Benchmark, type Figures } from "../benchmark";
import { generatedSchema, tableName } from "../generated-schema";
import { gesturesFrom, keystrokes } from "./gestures";
import { Probe } from "./probe";

/** A new context each time, so that nothing is cached. */
async function newProbe(browser: Browser, storageState?: BrowserContextOptions["storageState"]): Promise<Probe> {
  const context = await browser.newContext({ viewport: { width: 1600, height: 900 }, storageState });
  context.setDefaultTimeout(180_000);
  return Probe.on(await context.newPage());
}

async function timed(probe: Probe, action: () => Promise<unknown>): Promise<[number, number]> {
  const [start, cpu] = [performance.now(), await probe.cpuMs()];
  await action();
  await probe.drawn();
  return [performance.now() - start, (await probe.cpuMs()) - cpu];
}

async function importing(probe: Probe, url: string, tables: number): Promise<Figures> {
  const { page } = probe;
  await page.goto(url, { waitUntil: "networkidle" });
  await page.getByRole("button", { name: "Import a schema" }).click();
  const picker = page.getByRole("dialog").locator("input[type=file]").first();
  await picker.waitFor({ state: "attached" });
  const tasks = await page.evaluateHandle(() => {
    const durations: number[] = [0];
    new PerformanceObserver((list) => durations.push(...list.getEntries().map(({ duration }) => duration))).observe({
      type: "longtask",
    });
    return durations;
  });
  const file = { name: "generated.sql", mimeType: "text/plain", buffer: Buffer.from(generatedSchema(tables)) };
  const [importMs, importCpuMs] = await timed(probe, async () => {
    await picker.setInputFiles(file);
    await page.getByRole("button", { name: "Create design" }).click();
  });
  await page.getByRole("status", { name: "Save status" }).getByText("Saved").waitFor();
  return { importMs, importCpuMs, importLongestTaskMs: Math.max(...(await tasks.jsonValue())) };
}

/** From afar there are no elements to find, so the pointer looks for a place where the cursor says "card". */
async function cardFromAfar(probe: Probe): Promise<Point> {
  for (let step = 0; step < 100; step++) {
    const at = { x: 700 + 7 * step, y: 300 + 3 * step };
    await probe.page.mouse.move(at.x, at.y);
    await probe.painted();
    if (await probe.page.locator('.diagram[data-pointing="card"]').count()) return at;
  }
  throw new Error("No card was found with everything in view.");
}

async function editing(probe: Probe, name: string): Promise<Figures> {
  const { page } = probe;
  const far = await gesturesFrom(probe, await cardFromAfar(probe), -1);

  await page.keyboard.press("ControlOrMeta+k");
  await page.getByRole("dialog").getByRole("combobox").fill(name);
  await page.getByRole("option", { name, exact: true }).click();
  await probe.rested();
  const header = page.getByRole("group", { name: `table ${name}`, exact: true }).locator(".card-header");
  await header.dblclick();
  const onCard = await keystrokes(probe);
  await page.keyboard.press("Escape");

  const { x = 0, y = 0 } = (await header.boundingBox()) ?? {};
  const near = await gesturesFrom(probe, { x: x + 100, y: y + 15 }, 1);
  await page.getByRole("textbox", { name: "Table name" }).focus();
  const inInspector = await keystrokes(probe);

  const prefixed = (prefix: string, figures: Figures): Figures =>
    Object.fromEntries(Object.entries(figures).map(([gesture, ms]) => [`${prefix} ${gesture} CPU ms`, ms]));
  return {
    ...prefixed("far", far),
    ...prefixed("near", near),
    frameCpuMs: Math.max(...Object.values(far), ...Object.values(near)),
    keystrokeMs: Math.max(onCard.ms, inInspector.ms),
    keystrokeCpuMs: Math.max(onCard.cpuMs, inInspector.cpuMs),
  };
}

async function measure(browser: Browser, url: string, tables: number): Promise<Figures> {
  const importer = await newProbe(browser);
  const imported = await importing(importer, url, tables);
  const [address, storageState] = [importer.page.url(), await importer.page.context().storageState()];
  await importer.page.context().close();

  const probe = await newProbe(browser, storageState);
  const [openMs] = await timed(probe, () => probe.page.goto(address, { waitUntil: "commit" }));
  // Loading may have moved the page to a new process, so this is all the time that its thread has had.
  const openCpuMs = await probe.cpuMs();
  const firstLoadKb = await probe.scriptKb();
  await probe.page.waitForLoadState("networkidle");
  const edited = await editing(probe, tableName(tables / 2 + 1));
  const heapMb = await probe.heapMb();
  await probe.page.context().close();
  return { ...imported, openMs, openCpuMs, ...edited, heapMb, firstLoadKb };
}

export const editorBenchmark: Benchmark = {
  name: "editor",
  async run() {
    const dataDir = mkdtempSync(path.join(tmpdir(), "schemawright-bench-"));
    const server = await spawnServer(path.resolve("bin/schemawright.js"), dataDir);
    let browser: Browser | undefined;
    try {
      browser = await chromium.launch({ executablePath: await findChromium() });
      const small = rounded(await measure(browser, server.url, 100));
      const large = rounded(await measure(browser, server.url, 1000));
      console.log(`Chromium ${browser.version()}`);
      console.table(
        Object.fromEntries(
          Object.keys(large).map((name) => [name, { "100 tables": small[name], "1,000 tables": large[name] }]),
        ),
      );
      const headlines = ["openMs", "importMs", "frameCpuMs", "keystrokeMs", "heapMb", "firstLoadKb"];
      return Object.fromEntries(headlines.map((name) => [name, large[name] ?? NaN]));
    } finally {
      await browser?.close();
      await server.kill();
      rmSync(dataDir, { recursive: true });
    }
  },
};
