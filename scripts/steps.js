// The steps from a fresh clone to a built app. Only Node's own modules are used, since nothing may be installed yet.
import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { schemaFor } from "./storage-schema.js";

const root = path.join(import.meta.dirname, "..");
const inRoot = (file) => path.join(root, file);

Object.assign(process.env, {
  NEXT_TELEMETRY_DISABLED: "1",
  CHECKPOINT_DISABLE: "1",
  PRISMA_HIDE_UPDATE_MESSAGE: "1",
});

/** Runs a script with this Node, and ends the process if it fails. */
function node(script, ...args) {
  const { status } = spawnSync(process.execPath, [script, ...args], { cwd: root, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

function scriptOf(packageName, command) {
  const folder = path.join(root, "node_modules", packageName);
  const { bin } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
  return path.join(folder, typeof bin === "string" ? bin : bin[command]);
}

/** Runs an installed package's command. */
export function tool(packageName, command, ...args) {
  node(scriptOf(packageName, command), ...args);
}

/** Like `tool`, beside whatever runs until its promise is awaited. */
export async function toolMeanwhile(packageName, command, ...args) {
  const child = spawn(process.execPath, [scriptOf(packageName, command), ...args], { cwd: root, stdio: "inherit" });
  process.on("exit", () => child.kill());
  const [status] = await once(child, "exit");
  if (status !== 0) process.exit(status ?? 1);
}

function filesIn(input) {
  if (!existsSync(inRoot(input))) return [];
  if (statSync(inRoot(input)).isFile()) return [input];
  return readdirSync(inRoot(input))
    .filter((name) => !/\.test\.|^(testing|fixtures)$/.test(name))
    .sort()
    .flatMap((name) => filesIn(path.join(input, name)));
}

/** Runs `step` unless the file `stamp` shows that it has already finished on these same inputs. */
function unlessFresh(stamp, inputs, step) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesIn)) hash.update(`${file}\0`).update(readFileSync(inRoot(file)));
  const digest = hash.digest("hex");
  if (existsSync(inRoot(stamp)) && readFileSync(inRoot(stamp), "utf8") === digest) return;
  rmSync(inRoot(stamp), { force: true });
  step();
  writeFileSync(inRoot(stamp), digest);
}

/** Compares the lock file with npm's record of node_modules, so that an install made by hand counts too. */
function isInstalled() {
  const packagesIn = (file) => JSON.parse(readFileSync(inRoot(file), "utf8")).packages;
  if (!existsSync(inRoot("node_modules/.package-lock.json"))) return false;
  const installed = packagesIn("node_modules/.package-lock.json");
  return Object.entries(packagesIn("package-lock.json")).every(
    ([folder, { version, optional }]) => !folder || optional || installed[folder]?.version === version,
  );
}

export function install() {
  if (isInstalled()) return;
  console.log("Installing packages…");
  // No package needs its install script, and Prisma's would download an engine.
  const { status } = spawnSync("npm ci --include=dev --ignore-scripts --global=false", {
    cwd: root,
    stdio: "inherit",
    shell: true,
  });
  if (status !== 0) process.exit(status ?? 1);
}

const CLIENTS = "lib/server/storage/generated";

/** One Prisma client serves one provider, so PostgreSQL's is made from a copy of the schema. */
function generateClients() {
  rmSync(inRoot(CLIENTS), { recursive: true, force: true });
  tool("prisma", "prisma", "generate", "--no-hints");
  const copy = inRoot(`${CLIENTS}/postgresql.prisma`);
  const schema = schemaFor("postgresql", readFileSync(inRoot("prisma/schema.prisma"), "utf8"));
  writeFileSync(copy, schema.replace(`../${CLIENTS}`, "./postgresql"));
  tool("prisma", "prisma", "generate", "--no-hints", "--schema", copy);
}

/** Writes what the source refers to and git does not hold: the Prisma clients, the SQL parser's WASM, an empty database. */
export function generate() {
  unlessFresh(`${CLIENTS}/.inputs`, ["prisma/schema.prisma", "package-lock.json"], generateClients);
  mkdirSync(inRoot("generated"), { recursive: true });
  unlessFresh("generated/.inputs", ["node_modules/@electric-sql/pglite/package.json"], () =>
    node(inRoot("scripts/save-empty-database.js")),
  );
  mkdirSync(inRoot("public/wasm"), { recursive: true });
  copyFileSync(inRoot("node_modules/libpg-query/wasm/libpg-query.wasm"), inRoot("public/wasm/libpg-query.wasm"));
}

const settingsFiles = () =>
  readdirSync(root).filter((name) => /^(package.*\.json|tsconfig\.json|(next|postcss)\.config\.)/.test(name));

export function buildNode() {
  const sources = ["lib", "scripts/build-node.js", ...settingsFiles()];
  unlessFresh("dist/.inputs", sources, () => node(inRoot("scripts/build-node.js")));
}

export function build() {
  buildNode();
  unlessFresh(".next/.inputs", ["app", "components", "lib", ...settingsFiles()], () => {
    tool("next", "next", "build");
    node(inRoot("scripts/unlink-externals.js"));
  });
}
