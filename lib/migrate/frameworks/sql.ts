import { isMysql } from "@/lib/dialects/ddl/engine";
import { forClient } from "@/lib/dialects/mysql/client";
import type { Migration, MigrationScript } from "../migration";
import type { Framework } from "./framework";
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

export const sqlFramework: Framework = {
  id: "sql",
  label: "Plain SQL",
  description: "NNN_name.up.sql and NNN_name.down.sql, numbered after those in the folder",
  folder: "",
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
