import { mkdtempSync, rmSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { onTestFinished } from "vitest";

/** Gives a script for `spawnServer` that runs a pageless server. It lasts until the test ends. */
export async function bundlePagelessServer(): Promise<string> {
  // Inside the project, where the bundle can find its packages.
  const outdir = mkdtempSync(path.join("node_modules", ".server-"));
  onTestFinished(() => rmSync(outdir, { recursive: true }));
  const contents = `import { startPagelessServer } from "./pageless-server";
    const { url } = await startPagelessServer(process.env.SCHEMAWRIGHT_DATA_DIR, Number(process.env.PORT), process.env);
    console.log("ready at", url);`;
  const stdin = { contents, resolveDir: import.meta.dirname };
  await build({
    stdin,
    outdir,
    outExtension: { ".js": ".mjs" },
    bundle: true,
    splitting: true,
    platform: "node",
    format: "esm",
    packages: "external",
  });
  return path.join(outdir, "stdin.mjs");
}
