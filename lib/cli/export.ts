import { Command, InvalidArgumentError, Option } from "commander";
import type { ImportOptions } from "@/lib/formats/import";
import { exportTargets, findExportTarget, type ExportTarget } from "@/lib/review/targets";
import { primaryStore } from "@/lib/schema/create";
import { DIALECT_IDS, type DialectId } from "@/lib/schema/kinds";
import type { Reading, Writing } from "@/lib/schema/outcome";
import { dialectOption, forceOption, fromOption, inputArgument, outOption } from "./options";
import { print, reportNotices } from "./report";

interface ExportOptions extends ImportOptions {
  to: ExportTarget[];
  out: string;
  force?: boolean;
  prismaVersion?: "6" | "7";
}

function parseTargets(list: string, earlier: ExportTarget[] = []): ExportTarget[] {
  const targets = list.split(",").map((id) => {
    const target = findExportTarget(id.trim());
    if (target) return target;
    const known = exportTargets.map((candidate) => candidate.id).join(", ");
    throw new InvalidArgumentError(`There is no target "${id}". The targets are ${known}.`);
  });
  return [...new Set([...earlier, ...targets])];
}

function targetsHelp(): string {
  const width = Math.max(...exportTargets.map(({ id }) => id.length));
  return ["", "Targets:", ...exportTargets.map(({ id, description }) => `  ${id.padEnd(width)}  ${description}`)].join(
    "\n",
  );
}

/** Converts a design that is clearly in another dialect than the one asked for. */
async function inDialect(reading: Reading, dialect: DialectId | undefined): Promise<Reading> {
  const { kind } = primaryStore(reading.design);
  if (!dialect || kind === dialect || !DIALECT_IDS.some((id) => id === kind)) return reading;
  const { design, notices } = (await import("@/lib/dialects/convert")).convertDialect(reading.design, dialect);
  return { design, notices: [...reading.notices, ...notices] };
}

async function exportDesign(input: string, options: ExportOptions): Promise<void> {
  const [{ loadInput }, { writeOutput }] = await Promise.all([import("./input"), import("./output")]);
  const { design, notices } = await inDialect(await loadInput(input, options), options.dialect);
  reportNotices(notices);

  const prismaVersion = options.prismaVersion && (Number(options.prismaVersion) as 6 | 7);
  const writings: Writing[] = [];
  for (const target of options.to) writings.push(await target.write(design, { prismaVersion }));
  const files = writings.flatMap((writing) => writing.files);
  const written = writeOutput(options.out, files, options);
  reportNotices(writings.flatMap((writing) => writing.notices));
  for (const file of written) print(file);
}

export function exportCommand(): Command {
  return new Command("export")
    .description("write a schema in other formats")
    .addArgument(inputArgument())
    .requiredOption("--to <targets>", "what to write, separated by commas", parseTargets)
    .addOption(outOption())
    .addOption(fromOption())
    .addOption(dialectOption("the dialect to write; a design in another is converted"))
    .addOption(new Option("--prisma-version <version>", "the style of schema.prisma").choices(["6", "7"]))
    .addOption(forceOption())
    .addHelpText("after", targetsHelp)
    .action(exportDesign);
}
