// Bundles what runs outside Next (the command line, the server and the worker threads) into dist/.
import { readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";

const root = path.join(import.meta.dirname, "..");
const outdir = path.join(root, "dist");

// `lib/**/name.thread.ts` becomes `dist/name.thread.js`, for `new Worker()` from node:worker_threads.
const threads = readdirSync(path.join(root, "lib"), { recursive: true })
  .filter((file) => file.endsWith(".thread.ts"))
  .map((file) => ({ in: path.join("lib", file), out: path.basename(file, ".ts") }));

rmSync(outdir, { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: [{ in: "lib/cli/main.ts", out: "cli" }, ...threads],
  outdir,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  logLevel: "warning",
});
