import { Command } from "commander";
import type { ImportOptions } from "@/lib/formats/import";
import type { Finding } from "@/lib/lint/lint";
import type { Level, LintRule } from "@/lib/lint/rule";
import { groupBy } from "@/lib/schema/lookup";
import { dialectOption, fromOption, inputArgument } from "./options";
import { EXIT, print, printJson, reportNotices } from "./report";

interface LintOptions extends ImportOptions {
  strict?: boolean;
  json?: boolean;
}

function printFindings(findings: readonly Finding[], findRule: (id: string) => LintRule | undefined): void {
  for (const group of groupBy(findings, ({ level, ruleId }) => `${level} ${ruleId}`).values()) {
    const [first] = group;
    if (first) print(`${first.level} ${first.ruleId}: ${findRule(first.ruleId)?.reason}`);
    for (const { message, fixLabel } of group) print(`  ${message}${fixLabel ? ` Fix: ${fixLabel}.` : ""}`);
    print("");
  }
}

async function lint(input: string, options: LintOptions): Promise<void> {
  const [{ loadInput }, { lintDesign }, { findRule }] = await Promise.all([
    import("./input"),
    import("@/lib/lint/lint"),
    import("@/lib/lint/registry"),
  ]);
  const { design, notices } = await loadInput(input, options);
  reportNotices(notices);
  const findings = lintDesign(design);
  const open = findings.filter(({ acceptedReason }) => acceptedReason === undefined);
  const countOf = (wanted: Level): number => open.filter(({ level }) => level === wanted).length;
  const counts = {
    errors: countOf("error"),
    warnings: countOf("warning"),
    infos: countOf("info"),
    accepted: findings.length - open.length,
  };
  if (counts.errors > 0 || (options.strict && counts.warnings > 0)) process.exitCode = EXIT.errorsFound;

  if (options.json) return printJson({ ...counts, findings, notices });
  printFindings(open, findRule);
  print(
    Object.entries(counts)
      .map(([name, count]) => `${count} ${count === 1 ? name.replace(/s$/, "") : name}`)
      .join(", "),
  );
}

export function lintCommand(): Command {
  return new Command("lint")
    .description("find mistakes in a schema")
    .addArgument(inputArgument())
    .addOption(fromOption())
    .addOption(dialectOption())
    .option("--strict", "exit 1 on warnings too")
    .option("--json", "print the findings as JSON")
    .action(lint);
}
