import path from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import envPaths from "env-paths";
import { StartupError } from "@/lib/server/startup-error";
import { EXIT, print, printError } from "./report";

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

/** An empty host would listen on every interface, and an empty folder would be the current one. */
function parseText(text: string): string {
  if (!text) throw new InvalidArgumentError("It must not be empty.");
  return text;
}

async function serve({ port, host, dataDir: folder, dev: development = false }: ServeOptions): Promise<void> {
  const [{ startServer }, { openNextPages }, { pino }] = await Promise.all([
    import("@/lib/server/server"),
    import("@/lib/server/next-pages"),
    import("pino"),
  ]);
  // This file runs from the bundle in dist/.
  const root = path.join(import.meta.dirname, "..");
  const dataDir = path.resolve(folder);
  const server = await startServer({
    port,
    host,
    dataDir,
    root,
    development,
    log: pino({ base: undefined }, process.stderr),
    openPages: () => openNextPages(root, development),
  }).catch((error: unknown) => {
    if (!(error instanceof StartupError)) throw error;
    printError(error.message);
    // Next's timers would keep the process alive.
    process.exit(EXIT.badInput);
  });

  const stopRequested = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
  print(`Schemawright is ready at ${server.url}\nIts data is in ${dataDir}`);
  await stopRequested;
  await server.close();
  process.exit(0);
}

export function serveCommand(): Command {
  const dataFolder = envPaths("schemawright", { suffix: "" }).data;
  return new Command("serve")
    .description("serve the app (the default command)")
    .addOption(new Option("--port <number>", "port to listen on").env("PORT").default(3000).argParser(parsePort))
    .addOption(
      new Option("--host <host>", "address to listen on").env("HOST").default("127.0.0.1").argParser(parseText),
    )
    .addOption(
      new Option("--data-dir <folder>", "where designs are stored")
        .env("SCHEMAWRIGHT_DATA_DIR")
        .default(dataFolder)
        .argParser(parseText),
    )
    .addOption(new Option("--dev", "compile pages on demand").hideHelp())
    .action(serve);
}
