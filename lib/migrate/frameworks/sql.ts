import { baseName } from "@/lib/formats/file-names";
import type { TextFile } from "@/lib/schema/outcome";
import type { Migration } from "../migration";
import { frameworkEntry } from "./catalog";
import { clientCommand, inClientForm } from "./clients";
import { entriesIn, parentOf, pathWord, within } from "./folder";
import type { Framework, Operation } from "./framework";
import { countsAfter, versionsIn } from "./numbering";
import { RUN_MIGRATION } from "./run-migration";
import { fileStem, sqlFile } from "./sql-file";

function operate({ dialect, phases }: Migration, files: readonly TextFile[]): Operation {
  const pathsOf = (direction: string): string[] =>
    files.map(({ path }) => path).filter((path) => path.endsWith(`.${direction}.sql`));
  const [ups, downs] = [pathsOf("up"), pathsOf("down").reverse()];
  const layout = { guidePath: (ups[0] ?? "").replace(/up\.sql$/, "deploy.md"), ups, downs };
  if (dialect !== "postgresql") {
    const run = (path: string): string => clientCommand(dialect, path);
    return {
      ...layout,
      apply: [{ note: "Stop at the first error.", commands: ups.map(run) }],
      revert: { note: "", commands: downs.map(run) },
      tools: [],
    };
  }
  const tool = { ...RUN_MIGRATION, path: within(parentOf(ups[0] ?? ""), RUN_MIGRATION.path) };
  const script = `sh ${pathWord(tool.path)}`;
  const numberOf = (path = ""): string => /^\d+/.exec(baseName(path))?.[0] ?? "";
  const [first, last] = [numberOf(ups[0]), numberOf(ups.at(-1))];
  const isGated = phases.some(({ gate }) => gate);
  const note = `It records each file in the table schemawright_migrations, and stops at the first error${isGated ? " and before the deploy" : ""}.`;
  return {
    ...layout,
    apply: [
      { note, commands: [`${script} up ${last}`] },
      ...(isGated ? [{ note: "", commands: [`${script} up ${last} --deployed`] }] : []),
    ],
    revert: {
      note: isGated ? "The first command stops where the old code has to be deployed again." : "",
      commands: [`${script} down ${first}`, ...(isGated ? [`${script} down ${first}`] : [])],
    },
    tools: [tool],
  };
}

export const sqlFramework = {
  ...frameworkEntry("sql"),
  folder: "",
  operate,
  write: (planned, { name, existing, folder = "" }) => {
    const migration = inClientForm(planned);
    const earlier = versionsIn(entriesIn(folder, existing), /^(\d+)_[^/]*\.sql$/);
    const numbers = countsAfter(earlier, "001", migration.phases.length);
    return migration.phases.flatMap((phase, at) =>
      (["up", "down"] as const).map((direction) => ({
        path: within(folder, `${numbers[at]}_${fileStem(name, phase)}.${direction}.sql`),
        text: sqlFile(migration, phase, direction, name),
      })),
    );
  },
} satisfies Framework;
