// The npm scripts. Each one first does whatever set-up it needs, so it works in a fresh clone.
import { build, buildNode, generate, install, tool, toolMeanwhile } from "./steps.js";

const [task, ...args] = process.argv.slice(2);
const shell = process.ppid;

/** In this process, so that signals reach the server. */
async function serve(...options) {
  // npm passes a signal only to the shell between it and us, which ends without passing it on.
  setInterval(() => process.ppid === shell || process.kill(process.pid, "SIGTERM"), 200).unref();
  process.argv.splice(2, Infinity, "serve", ...options, ...args);
  await import("../bin/schemawright.js");
}

const tasks = {
  generate() {},
  "build:node": buildNode,
  build,
  prepare: build,
  start() {
    build();
    return serve();
  },
  dev() {
    buildNode();
    return serve("--dev");
  },
  async test() {
    const linting = toolMeanwhile("eslint", "eslint", "--max-warnings=0", ".");
    build();
    tool("prettier", "prettier", "--check", ".");
    tool("typescript", "tsc");
    await linting;
    tool("vitest", "vitest", "run", "--project=!engines");
    tool("@playwright/test", "playwright", "test", ...args);
  },
  bench() {
    build();
    process.argv.splice(2, 1);
    return import("./bench/run.js");
  },
  "test:engines"() {
    buildNode();
    tool("vitest", "vitest", "run", "--project=engines", ...args);
  },
};

// npm prepares a package to pack it or to install it from git, but also after a plain install in its own folder.
const { INIT_CWD, npm_command, npm_config_global, npm_config_install_links, _PACOTE_NO_PREPARE_ } = process.env;
const isPlainInstall = INIT_CWD === process.cwd() && ["install", "ci"].includes(npm_command) && !npm_config_global;
if (task === "prepare" && isPlainInstall) process.exit();
// npm would report success, and leave a link to its temporary clone, which it then deletes.
if (task === "prepare" && _PACOTE_NO_PREPARE_ && npm_config_global && !npm_config_install_links) {
  console.error(
    'npm cannot install a package globally while building it from git. Run "npm pack URL", then install that file.',
  );
  process.exit(1);
}

install();
generate();
await tasks[task]();
