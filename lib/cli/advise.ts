import { Command, Option } from "commander";
import type { AdviseOptions } from "./advise-run";
import { databaseOption, dialectOption, forceOption, fromOption, inputArgument } from "./options";

export function adviseCommand(): Command {
  return new Command("advise")
    .description("find the indexes that a workload needs, and those that it does not")
    .addArgument(inputArgument())
    .option(
      "--queries <file>",
      "SQL, a pg_stat_statements CSV, a MySQL slow log, a database URL, or - for standard input",
    )
    .addOption(new Option("--out <dir>", "also write the scripts and the report into this folder"))
    .addOption(databaseOption())
    .addOption(fromOption())
    .addOption(dialectOption())
    .addOption(forceOption())
    .option("--json", "print the advice as JSON")
    .action(async (input: string, options: AdviseOptions) => (await import("./advise-run")).runAdvise(input, options));
}
