import { Command } from "commander";
import { DIFFERENCE_WORDS, type Difference } from "@/lib/engines/live/drift/drift";
import type { ImportOptions } from "@/lib/formats/import";
import { groupBy } from "@/lib/schema/lookup";
import { databaseOption, dialectOption, fromOption, inputArgument } from "./options";
import { EXIT, print, printJson, Refusal, reportNotices, valueOrRefuse } from "./report";

interface DriftOptions extends ImportOptions {
  database: string;
  json?: boolean;
}

function printDifferences(differences: readonly Difference[]): void {
  const indented = (text = "none"): string => text.replaceAll("\n", `\n${" ".repeat(16)}`);
  for (const [type, group] of groupBy(differences, (difference) => difference.type)) {
    print(DIFFERENCE_WORDS[type]);
    for (const { object, facts } of group) {
      print(`  ${object}`);
      for (const { property, design, database } of facts) {
        print(`    ${property}\n      design    ${indented(design)}\n      database  ${indented(database)}`);
      }
    }
    print("");
  }
}

async function drift(input: string, options: DriftOptions): Promise<void> {
  const [{ loadInput }, { findDrift }] = await Promise.all([
    import("./input"),
    import("@/lib/engines/live/drift/find-drift"),
  ]);
  const { design, notices } = await loadInput(input, options);
  reportNotices(notices);
  // What could not be read would look like something that only the database has.
  if (notices.some(({ level }) => level === "error")) {
    throw new Refusal([{ message: "Part of the input is invalid, so nothing was compared." }]);
  }
  const found = valueOrRefuse(await findDrift(design, options.database, { reach: "local" }));
  reportNotices(found.notices);
  const count = found.differences.length;
  if (count > 0) process.exitCode = EXIT.errorsFound;

  if (options.json) return printJson({ ...found, notices: [...notices, ...found.notices] });
  printDifferences(found.differences);
  print(`${count || "No"} ${count === 1 ? "difference" : "differences"} in ${found.database}`);
}

export function driftCommand(): Command {
  return new Command("drift")
    .description("compare a live database with a schema, and exit 1 if they differ")
    .addArgument(inputArgument())
    .addOption(databaseOption().makeOptionMandatory())
    .addOption(fromOption())
    .addOption(dialectOption())
    .option("--json", "print the differences as JSON")
    .action(drift);
}
