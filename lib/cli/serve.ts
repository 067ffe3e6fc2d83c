import path from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import type { Pages, RunningServer } from "@/lib/server/server";
import { StartupError } from "@/lib/server/startup-error";
import { dataDirOption, parseText } from "./data";
import { EXIT, print, printError } from "./report";

/** Docker kills a process ten seconds after asking it to stop. */
const STOP_MS = 9000;

interface ServeOptions {
  port: number;
  host: string;
  dataDir: string;
  dev?: boolean;
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError("A port is a number up to 65535.");
  return Number(text);
}

async function start({ port, host, dataDir, dev: development = false }: ServeOptions): Promise<RunningServer> {
  const [{ startServer }, { openNextPages }, { captureConsole, createLog }] = await Promise.all([
    import("@/lib/server/server"),
    import("@/lib/server/next-pages"),
    import("@/lib/server/log"),
  ]);
  // This file runs from the bundle in dist/.
  const root = path.join(import.meta.dirname, "..");
  const log = createLog(process.env, process.stderr);
  if (!development) captureConsole(log);
  const openPages = (): Promise<Pages> => openNextPages(root, development);
  return startServer({ port, host, dataDir, root, development, environment: process.env, log, openPages });
}

async function serve(options: ServeOptions): Promise<void> {
  const dataDir = path.resolve(options.dataDir);
  const server = await start({ ...options, dataDir }).catch((error: unknown) => {
    if (!(error instanceof StartupError)) throw error;
    printError(error.message);
    // Next's timers would keep the process alive.
    process.exit(EXIT.badInput);
  });

  const stopRequested = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
  const { settings, log } = server.services;
  print(
    `Schemawright is ready at ${server.url}\nIts data is in ${settings.databaseUrl ? "the database in DATABASE_URL" : dataDir}`,
  );
  const { describeEntrance } = await import("@/lib/server/people/entrance");
  if (!settings.guestsOpen && (await describeEntrance(server.services)).firstAccount) {
    print("It has no account yet, and anyone who reaches it can create the first: do that now.");
  }
  log.info({ signal: await stopRequested }, "Stopping");
  setTimeout(() => {
    log.error("Storage did not close in time");
    process.exit(EXIT.errorsFound);
  }, STOP_MS);
  await server.close();
  process.exit(0);
}

export function serveCommand(): Command {
  return new Command("serve")
    .description("serve the app (the default command)")
    .addOption(new Option("--port <number>", "port to listen on").env("PORT").default(3000).argParser(parsePort))
    .addOption(
      new Option("--host <host>", "address to listen on").env("HOST").default("127.0.0.1").argParser(parseText),
    )
    .addOption(dataDirOption())
    .addOption(new Option("--dev", "compile pages on demand").hideHelp())
    .action(serve);
}
