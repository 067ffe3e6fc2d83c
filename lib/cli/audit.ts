import { Command } from "commander";
import type { AuditCommandOptions } from "./audit-run";
import { dialectOption } from "./options";

export function auditCommand(): Command {
  return new Command("audit")
    .description("find the hazards in SQL migrations written by hand")
    .argument("<migration...>", "SQL files in the order that they run, a folder of them, or - for standard input")
    .option("--schema <input>", "the schema that the first migration starts from")
    .addOption(dialectOption("the engine, instead of taking it from the schema or telling it from the SQL"))
    .option("--in-transaction", "the migration tool runs each file in a transaction")
    .option("--strict", "exit 1 on warnings too")
    .option("--json", "print the findings as JSON")
    .action(async (inputs: string[], options: AuditCommandOptions) =>
      (await import("./audit-run")).audit(inputs, options),
    );
}
