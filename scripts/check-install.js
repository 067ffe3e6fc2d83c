// `node scripts/check-install.js [WAY...]` installs Schemawright as a user would, and does the main job with that copy.
// The git ways install the last commit, and build it again.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build, generate, install, tool } from "./steps.js";

const WAYS = ["tarball", "tarball-global", "git", "git-global"];
const root = path.join(import.meta.dirname, "..");
const ways = process.argv.length > 2 ? process.argv.slice(2) : WAYS;
if (ways.some((way) => !WAYS.includes(way))) {
  console.error(`Choose from: ${WAYS.join(", ")}.`);
  process.exit(2);
}

const scratch = mkdtempSync(path.join(tmpdir(), "schemawright-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

// Prisma, which a git install needs for its build, downloads an engine unless it is told of one.
const env = { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

/** Gives the tarball. */
function pack(...words) {
  const output = run(scratch, "npm", "pack", "--prefer-offline", "--silent", ...words);
  return path.join(scratch, output.trim().split("\n").at(-1));
}

function packBuild() {
  build();
  return pack("--ignore-scripts", root);
}

const gitUrl = `git+${pathToFileURL(root).href}`;
const SOURCES = {
  tarball: packBuild,
  "tarball-global": packBuild,
  git: () => gitUrl,
  "git-global": () => pack(gitUrl),
};

/** Gives the command, and the folder of the package. */
function installBy(way, folder) {
  const source = SOURCES[way]();
  const global = way.endsWith("global");
  const words = [...(global ? ["--global"] : []), "--prefix", folder, "--prefer-offline", "--no-audit", "--no-fund"];
  run(folder, "npm", "install", ...words, source);
  return {
    command: path.join(folder, global ? "bin" : "node_modules/.bin", "schemawright"),
    home: path.join(folder, global ? "lib" : "", "node_modules", "schemawright"),
  };
}

/** Most code is loaded on demand, so a package that only developers have would be missed by any one run. */
async function checkImports(home) {
  const esbuild = await import("esbuild");
  const options = { bundle: true, splitting: true, format: "esm", platform: "node", packages: "external" };
  const entryPoints = ["dist/cli.js", "dist/*.thread.js"];
  const { metafile } = await esbuild.build({
    ...options,
    absWorkingDir: home,
    entryPoints,
    outdir: "unused",
    write: false,
    metafile: true,
    logLevel: "error",
  });
  const { dependencies } = JSON.parse(readFileSync(path.join(home, "package.json"), "utf8"));
  const missing = Object.values(metafile.inputs)
    .flatMap(({ imports }) => imports.filter((each) => each.external && !isBuiltin(each.path)))
    .map((each) => /^(@[^/]+\/)?[^/]+/.exec(each.path)[0])
    .filter((name) => !(name in dependencies) && name !== "<runtime>");
  if (missing.length > 0) throw new Error(`These belong in "dependencies": ${[...new Set(missing)].join(", ")}.`);
}

function checkCommandLine(command, folder) {
  writeFileSync(path.join(folder, "before.sql"), "CREATE TABLE t (a integer PRIMARY KEY);");
  writeFileSync(path.join(folder, "after.sql"), "CREATE TABLE t (a integer PRIMARY KEY, b text);");
  const words = "migrate before.sql after.sql --dialect sqlite --rehearse --out out".split(" ");
  const { status, stderr } = spawnSync(command, words, { cwd: folder, encoding: "utf8" });
  if (status !== 0 || !stderr.includes("Rehearsed on SQLite")) throw new Error(`The rehearsal did not pass: ${stderr}`);
}

install();
generate();
for (const way of ways) {
  const start = performance.now();
  const folder = path.join(scratch, way);
  mkdirSync(folder);
  const { command, home } = installBy(way, folder);
  await checkImports(home);
  checkCommandLine(command, folder);
  process.env.SCHEMAWRIGHT_COMMAND = command;
  tool("@playwright/test", "playwright", "test", "e2e/installed.spec.ts");
  console.log(`Installed by ${way}, and it works (${Math.round((performance.now() - start) / 1000)} s).`);
}
