import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test as base, expect, type BrowserContext } from "@playwright/test";
import { spawnServer } from "@/lib/server/testing/server-process";

/** The variable names an installed copy. */
export const COMMAND =
  process.env.SCHEMAWRIGHT_COMMAND ?? path.join(import.meta.dirname, "..", "..", "bin", "schemawright.js");

/** What Chromium logs when it cannot reach a server, or loses it at any point of a response. */
const UNREACHABLE = /WebSocket connection to .* failed|net::ERR_/;

export interface TestServer {
  url: string;
  dataDir: string;
  /** Whether the test has stopped it at any time. */
  interrupted: boolean;
  /** Gives the exit code, or `null` if the signal ended it. */
  kill: (signal?: NodeJS.Signals) => Promise<number | null>;
  /** Stops it if it runs, then starts it on the same port and data. */
  restart: () => Promise<void>;
}

interface Fixtures {
  /** The production build, with a data folder of this test's own. */
  server: TestServer;
  /** The server's settings. */
  environment: Record<string, string>;
  /** Console errors that the test means to cause, such as a page's 404. */
  expectedErrors: RegExp | undefined;
  /** Fails the test if a page of this context logs an error, throws, or asks another origin for anything. */
  watch: (context: BrowserContext) => BrowserContext;
  /** Another person's browser. */
  newVisitor: () => Promise<BrowserContext>;
}

export const test = base.extend<Fixtures>({
  environment: [{}, { option: true }],
  expectedErrors: [undefined, { option: true }],

  server: async ({ environment }, use, testInfo) => {
    const dataDir = mkdtempSync(path.join(tmpdir(), "schemawright-"));
    let running = await spawnServer(COMMAND, dataDir, 0, environment);
    let earlierOutput = "";
    const server: TestServer = {
      url: running.url,
      dataDir,
      interrupted: false,
      kill(signal) {
        server.interrupted = true;
        return running.kill(signal);
      },
      async restart() {
        await server.kill();
        earlierOutput += running.output();
        running = await spawnServer(COMMAND, dataDir, Number(new URL(server.url).port), environment);
      },
    };
    await use(server);
    await running.kill("SIGKILL");
    await testInfo.attach("server output", { body: earlierOutput + running.output() });
    rmSync(dataDir, { recursive: true });
  },

  baseURL: ({ server }, use) => use(server.url),

  watch: async ({ server, environment, expectedErrors }, use) => {
    const faults: string[] = [];
    const checkAddress = (address: string): void => {
      const { protocol, host } = new URL(address);
      const known = [server.url, environment.SCHEMAWRIGHT_OIDC_ISSUER ?? server.url].map((url) => new URL(url).host);
      if (/^(http|ws)s?:$/.test(protocol) && !known.includes(host)) faults.push(`Request to ${address}`);
    };
    await use((context) =>
      context
        .on("request", (request) => checkAddress(request.url()))
        .on("page", (page) => page.on("websocket", (socket) => checkAddress(socket.url())))
        .on("weberror", (error) => faults.push(`Uncaught ${error.error().stack}`))
        .on("console", (message) => {
          const text = message.text();
          const expected = expectedErrors?.test(text) || (server.interrupted && UNREACHABLE.test(text));
          if (message.type() === "error" && !expected) faults.push(`Console: ${text} (${message.location().url})`);
        }),
    );
    expect(faults).toEqual([]);
  },

  context: ({ context, watch }, use) => use(watch(context)),

  newVisitor: async ({ browser, watch }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async () => {
      const context = watch(await browser.newContext());
      contexts.push(context);
      return context;
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});

export { expect };
