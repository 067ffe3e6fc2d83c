// Turbopack loads a package that it does not bundle as `NAME-HASH`, through a symbolic link in .next/node_modules.
// npm packs no links, so the built server is made to ask for the package by its own name.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

const built = path.join(import.meta.dirname, "..", ".next");
const links = path.join(built, "node_modules");
const namesIn = (folder) => (existsSync(folder) ? readdirSync(folder) : []);

const aliases = namesIn(links).flatMap((name) => (name.startsWith("@") ? namesIn(path.join(links, name)) : name));
const scripts = readdirSync(path.join(built, "server"), { recursive: true }).filter((file) => file.endsWith(".js"));
for (const script of scripts) {
  const file = path.join(built, "server", script);
  const text = readFileSync(file, "utf8");
  const plain = aliases.reduce((rest, alias) => rest.replaceAll(alias, alias.replace(/-[0-9a-f]{16}$/, "")), text);
  if (plain !== text) writeFileSync(file, plain);
}
rmSync(links, { recursive: true, force: true });
