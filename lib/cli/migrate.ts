import { Command, InvalidArgumentError, Option } from "commander";
import { frameworkCatalog } from "@/lib/migrate/frameworks/catalog";
import { isInnerFolder } from "@/lib/schema/inner-folder";
import type { Rename } from "@/lib/schema/match";
import { dialectOption, fromOption, inputArgument, outOption } from "./options";
import type { MigrateOptions } from "./migrate-run";

/** Splits at the first `=`, since the SQL after it may hold more. */
function pairsParser(form: string): (text: string, earlier?: Rename[]) => Rename[] {
  return (text, earlier = []) => {
    const [, from, to] = /^([^=]+)=([^]+)$/.exec(text) ?? [];
    if (from === undefined || to === undefined) throw new InvalidArgumentError(`Write it as ${form}.`);
    return [...earlier, { from, to }];
  };
}

function parseFolder(text: string): string {
  const folder = text.replaceAll("\\", "/").replace(/^\.(\/|$)|(?<=.)\/$/g, "");
  if (!isInnerFolder(folder)) throw new InvalidArgumentError("Give a path inside the folder of --out.");
  return folder;
}

const frameworks = [...frameworkCatalog, { id: "auto", description: "whichever of these is found in --out" }];

function frameworksHelp(): string {
  const width = Math.max(...frameworks.map(({ id }) => id.length));
  return ["", "Frameworks:", ...frameworks.map(({ id, description }) => `  ${id.padEnd(width)}  ${description}`)].join(
    "\n",
  );
}

export function migrateCommand(): Command {
  const frameworkIds = frameworks.map(({ id }) => id);
  return new Command("migrate")
    .description("write the migration, up and down, from one schema to another")
    .addArgument(inputArgument("before"))
    .addArgument(inputArgument("after"))
    .addOption(outOption())
    .addOption(fromOption())
    .addOption(dialectOption())
    .addOption(new Option("--framework <framework>", "the layout of the files").choices(frameworkIds).default("sql"))
    .option("--folder <path>", "where in --out the migrations are, instead of finding it", parseFolder)
    .option("--name <text>", "what the migration is called", "migration")
    .option("--rename <old=new>", "a table, table.column, enum or enum.value, by its old names", pairsParser("OLD=NEW"))
    .option("--using <table.column=sql>", "the value for a column's existing rows", pairsParser("TABLE.COLUMN=SQL"))
    .option("--online", "expand, backfill and contract in phases that keep the tables in use")
    .option("--rehearse", "run it up and down on a built-in engine first")
    .option("--yes", "write it even if it loses data or may fail on existing rows")
    .addHelpText("after", frameworksHelp)
    .action(async (before: string, after: string, options: MigrateOptions) =>
      (await import("./migrate-run")).migrate(before, after, options),
    );
}
