// Node 20 cannot run TypeScript, so the benchmarks are bundled first. Their packages stay in node_modules.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const root = path.join(import.meta.dirname, "..", "..");
const outfile = path.join(root, "node_modules", ".cache", "schemawright", "bench.mjs");

await build({
  entryPoints: [path.join(import.meta.dirname, "main.ts")],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
});
await import(pathToFileURL(outfile).href);
