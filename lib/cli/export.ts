import { Command, InvalidArgumentError, Option } from "commander";
import type { ImportOptions } from "@/lib/formats/import";
import { SEED_LIMITS } from "@/lib/formats/seed/limits";
import { exportTargets, findExportTarget, TARGET_GROUPS, writeTargets, type ExportTarget } from "@/lib/review/targets";
import { primaryStore } from "@/lib/schema/create";
import { DIALECT_IDS, type DialectId } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import type { Reading } from "@/lib/schema/outcome";
import { onlyStores } from "@/lib/schema/stores";
import { dialectOption, forceOption, fromOption, inputArgument, outOption } from "./options";
import { print, Refusal, reportNotices, valueOrRefuse } from "./report";

interface ExportOptions extends ImportOptions {
  to: ExportTarget[];
  out: string;
  force?: boolean;
  prismaVersion?: "6" | "7";
  store?: string[];
  seed?: number;
  rows?: number;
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
  const linesOf = (group: string): string[] =>
    exportTargets
      .filter((it) => it.group === group)
      .map(({ id, description }) => `  ${id.padEnd(width)}  ${description}`);
  return TARGET_GROUPS.flatMap((group) => ["", `Targets, ${group.toLowerCase()}:`, ...linesOf(group)]).join("\n");
}

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

/** A store is named by its own name, or else by its kind. */
function inStores(design: Design, lists: readonly string[] | undefined): Design {
  if (!lists) return design;
  const { stores } = design;
  const names = lists.flatMap((list) => (stores.some(({ name }) => name === list) ? list : list.split(",")));
  const chosen = names.flatMap((text) => {
    const named = stores.filter(({ name }) => name === text || name === text.trim());
    const found = named.length > 0 ? named : stores.filter(({ kind }) => kind === text.trim());
    if (found.length > 0) return found;
    const known = stores.map(({ name, kind }) => `${name} (${kind})`).join(", ");
    throw new Refusal([{ message: `There is no store "${text}". The stores are ${known}.` }]);
  });
  return onlyStores(
    design,
    stores.filter((store) => chosen.includes(store)),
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
  const reading = await loadInput(input, options);
  const chosen = { ...reading, design: inStores(reading.design, options.store) };
  const { design, notices } = await inDialect(chosen, options.dialect);
  reportNotices(notices);

  const prismaVersion = options.prismaVersion && (Number(options.prismaVersion) as 6 | 7);
  const { seed, rows } = options;
  const writing = valueOrRefuse(await writeTargets(design, options.to, { prismaVersion, seed, rows }));
  const written = writeOutput(options.out, writing.files, options);
  reportNotices(writing.notices);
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
    .option(
      "--store <names>",
      "only these stores, by name or kind, separated by commas",
      (list, earlier: string[] = []) => [...earlier, list],
    )
    .option("--seed <number>", "decides which rows seed data has (default: 1)", wholeNumber(0, SEED_LIMITS.seed))
    .option(
      "--rows <number>",
      `rows of seed data in each table (default: ${SEED_LIMITS.usualRows})`,
      wholeNumber(1, SEED_LIMITS.rows),
    )
    .addOption(forceOption())
    .addHelpText("after", targetsHelp)
    .action(exportDesign);
}
