import { gzipSync } from "node:zlib";
import type { CDPSession, Page } from "@playwright/test";
import type { Point } from "@/lib/schema/model";

/** Reads what Chromium counts for one page. */
export class Probe {
  private constructor(
    readonly page: Page,
    private readonly session: CDPSession,
  ) {}

  static async on(page: Page): Promise<Probe> {
    const session = await page.context().newCDPSession(page);
    // Thread time leaves out the time that the thread spent waiting for a core.
    await session.send("Performance.enable", { timeDomain: "threadTicks" });
    return new Probe(page, session);
  }

  private async metric(wanted: string): Promise<number> {
    const { metrics } = await this.session.send("Performance.getMetrics");
    return metrics.find(({ name }) => name === wanted)?.value ?? NaN;
  }

  /** The main thread's CPU time so far: scripts, style, layout, paint and garbage collection. */
  async cpuMs(): Promise<number> {
    return 1000 * (await this.metric("ThreadTime"));
  }

  async heapMb(): Promise<number> {
    await this.session.send("HeapProfiler.collectGarbage");
    return (await this.metric("JSHeapUsedSize")) / 2 ** 20;
  }

  /** This and `dragTo` go straight to Chromium, since Playwright's own scripts would count as the page's work. */
  async painted(): Promise<void> {
    const expression = "new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))";
    await this.session.send("Runtime.evaluate", { expression, awaitPromise: true });
  }

  async dragTo({ x, y }: Point, button: "left" | "middle"): Promise<void> {
    const buttons = button === "left" ? 1 : 4;
    await this.session.send("Input.dispatchMouseEvent", { type: "mouseMoved", x, y, button, buttons });
  }

  /** Until every card has its place and every line its route, and that is on screen. */
  async drawn(): Promise<void> {
    await this.page.waitForFunction(() => document.querySelector('.diagram[aria-busy="false"] :is(canvas, .card)'));
    await this.painted();
  }

  /** Long enough for the camera to rest and for what an edit set off to finish. */
  async rested(): Promise<void> {
    await this.page.waitForTimeout(600);
    await this.drawn();
  }

  /** The scripts that the page has loaded so far, gzipped. */
  async scriptKb(): Promise<number> {
    const addresses = await this.page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
    let bytes = 0;
    for (const address of new Set(addresses.filter((each) => new URL(each).pathname.endsWith(".js")))) {
      bytes += gzipSync(await (await this.page.request.get(address)).body()).length;
    }
    return bytes / 1024;
  }
}
