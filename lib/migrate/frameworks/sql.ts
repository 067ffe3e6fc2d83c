import type { Framework } from "./framework";
import { fileStem, sqlFile } from "./sql-file";

export const sqlFramework: Framework = {
  id: "sql",
  label: "Plain SQL",
  description: "NNN_name.up.sql and NNN_name.down.sql, numbered after those in the folder",
  folder: "",
  write: (migration, { name, existing = [] }) => {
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
