import { isMysql } from "@/lib/dialects/ddl/engine";
import { forClient } from "@/lib/dialects/mysql/client";
import type { TextFile } from "@/lib/schema/outcome";
import type { Migration, MigrationScript } from "../migration";
import { clientCommand } from "./clients";
import type { Framework, Operation } from "./framework";
import { RUN_MIGRATION } from "./run-migration";
import { fileStem, sqlFile } from "./sql-file";

/** The other layouts are sent to the server as they are. These files go through the engine's client. */
function inClientForm(migration: Migration): Migration {
  if (!isMysql(migration.dialect)) return migration;
  const delimited = (script: MigrationScript): MigrationScript => ({
    ...script,
    steps: script.steps.map((step) => ({ ...step, statements: step.statements.map(forClient) })),
  });
  const phases = migration.phases.map((phase) => ({ ...phase, up: delimited(phase.up), down: delimited(phase.down) }));
  return { ...migration, phases };
}

function operate({ dialect, phases }: Migration, files: readonly TextFile[]): Operation {
  const pathsOf = (direction: string): string[] =>
    files.map(({ path }) => path).filter((path) => path.endsWith(`.${direction}.sql`));
  const [ups, downs] = [pathsOf("up"), pathsOf("down").reverse()];
  const layout = { guidePath: (ups[0] ?? "").replace(/up\.sql$/, "deploy.md"), ups };
  if (dialect !== "postgresql") {
    const run = (path: string): string => clientCommand(dialect, path);
    return {
      ...layout,
      apply: [{ note: "Stop at the first error.", commands: ups.map(run) }],
      revert: { note: "", commands: downs.map(run) },
      tools: [],
    };
  }
  const script = `sh ${RUN_MIGRATION.path}`;
  const numberOf = (path = ""): string => /^\d+/.exec(path)?.[0] ?? "";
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
    tools: [RUN_MIGRATION],
  };
}

export const sqlFramework: Framework = {
  id: "sql",
  label: "Plain SQL",
  description: "NNN_name.up.sql and NNN_name.down.sql, numbered after those in the folder",
  folder: "",
  operate,
  write: (planned, { name, existing = [] }) => {
    const migration = inClientForm(planned);
    const numbers = existing.flatMap((path) => /^(\d+)_[^/]*\.sql$/.exec(path)?.[1] ?? []);
    const last = numbers.reduce((most, number) => (BigInt(number) > BigInt(most) ? number : most), numbers[0] ?? "000");
    return migration.phases.flatMap((phase, at) => {
      const number = String(BigInt(last) + BigInt(at + 1)).padStart(last.length, "0");
      return (["up", "down"] as const).map((direction) => ({
        path: `${number}_${fileStem(name, phase)}.${direction}.sql`,
        text: sqlFile(migration, phase, direction, name),
      }));
    });
  },
};
