import { Command } from "commander";
import type { AuditCommandOptions } from "./audit-run";

export function auditCommand(): Command {
  return new Command("audit")
    .description("find the hazards in PostgreSQL migrations written by hand")
    .argument("<migration...>", "SQL files in the order that they run, a folder of them, or - for standard input")
    .option("--schema <input>", "the schema that the first migration starts from")
    .option("--in-transaction", "the migration tool runs each file in a transaction")
    .option("--strict", "exit 1 on warnings too")
    .option("--json", "print the findings as JSON")
    .action(async (inputs: string[], options: AuditCommandOptions) =>
      (await import("./audit-run")).audit(inputs, options),
    );
}
