import { setFlagsFromString } from "node:v8";
import { Command } from "commander";
import type { ImportOptions } from "@/lib/formats/import";
import { findFormat } from "@/lib/formats/registry";
import { countsOf } from "@/lib/schema/counts";
import { primaryStore } from "@/lib/schema/create";
import { dialectOption, fromOption, inputArgument } from "./options";
import { print, printJson, reportNotices } from "./report";

interface InspectOptions extends ImportOptions {
  json?: boolean;
}

async function inspect(input: string, options: InspectOptions): Promise<void> {
  // Node waits at exit for the SQL parser's WebAssembly to be optimised, which only a large file repays.
  setFlagsFromString("--wasm-tiering-budget=100000000");
  const { loadInput } = await import("./input");
  const { format, design, notices } = await loadInput(input, options);
  const count = findFormat(format)?.reader?.count ?? countsOf;
  const summary = { format, dialect: primaryStore(design).kind, ...count(design) };
  reportNotices(notices);
  if (options.json) return printJson({ ...summary, notices });
  for (const [key, value] of Object.entries(summary)) {
    const label = key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
    print(`${label.padEnd(14)}${value}`);
  }
}

export function inspectCommand(): Command {
  return new Command("inspect")
    .description("read a schema and count what is in it")
    .addArgument(inputArgument())
    .addOption(fromOption())
    .addOption(dialectOption())
    .option("--json", "print the counts and notices as JSON")
    .action(inspect);
}
