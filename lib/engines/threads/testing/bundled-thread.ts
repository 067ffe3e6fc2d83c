import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { afterAll, beforeAll } from "vitest";

/** Bundles a thread for the tests of one file, and gives its `threadFile`. Call it at the file's top level. */
export function bundledThread(source: string): string {
  // Inside the project, so that the bundle finds its packages.
  const cache = path.join(import.meta.dirname, "../../../../node_modules/.cache");
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(path.join(cache, "thread-"));
  const outfile = path.join(folder, "thread.mjs");
  beforeAll(async () => {
    await build({
      entryPoints: [source],
      outfile,
      bundle: true,
      format: "esm",
      platform: "node",
      packages: "external",
    });
  });
  afterAll(() => rmSync(folder, { recursive: true }));
  return outfile;
}
