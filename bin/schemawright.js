#!/usr/bin/env node
import { existsSync } from "node:fs";

const cli = new URL("../dist/cli.js", import.meta.url);

if (existsSync(cli)) {
  await import(cli.href);
} else {
  console.error('Schemawright is not built yet. Run "npm run build:node" in its folder, then try again.');
  process.exitCode = 2;
}
