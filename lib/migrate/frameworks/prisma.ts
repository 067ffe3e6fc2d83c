import { baseName } from "@/lib/formats/file-names";
import type { DialectId } from "@/lib/schema/kinds";
import type { TextFile } from "@/lib/schema/outcome";
import type { Migration } from "../migration";
import { frameworkEntry } from "./catalog";
import { entriesIn, parentOf, pathWord, within } from "./folder";
import type { Framework, Operation } from "./framework";
import { stampsAfter, TIMESTAMP, versionsIn } from "./numbering";
import { fileStem, sqlFile } from "./sql-file";

const FOLDER = "prisma/migrations";
const LOCK_FILE = "migration_lock.toml";

const PROVIDERS: Record<DialectId, string> = {
  postgresql: "postgresql",
  mysql: "mysql",
  mariadb: "mysql",
  sqlite: "sqlite",
  sqlserver: "mssql",
};

function operate({ phases }: Migration, files: readonly TextFile[]): Operation {
  const ups = files.map(({ path }) => path).filter((path) => path.endsWith("/migration.sql"));
  const folders = ups.map(parentOf);
  const gate = phases.findIndex((phase) => phase.gate);
  const commands = ["npx prisma migrate deploy"];
  const gated = folders[gate] ?? "";
  const holdBack = `Prisma applies every folder that it finds, so keep ${baseName(gated)} and the later ones out of ${parentOf(gated) || "its folder"} until after the deploy.`;
  const forget = (folder: string): string =>
    `echo "DELETE FROM _prisma_migrations WHERE migration_name = '${baseName(folder)}';" | npx prisma db execute --stdin`;
  return {
    guidePath: `${folders[0]}/deploy.md`,
    ups,
    downs: folders.map((folder) => `${folder}/down.sql`),
    apply:
      gate === -1
        ? [{ note: "", commands }]
        : [
            { note: holdBack, commands },
            { note: "Put the other folders in place.", commands },
          ],
    revert: {
      note: "Prisma has no command that reverts. Run each down, remove its record, and then delete its folder.",
      commands: folders
        .toReversed()
        .flatMap((folder) => [`npx prisma db execute --file ${pathWord(`${folder}/down.sql`)}`, forget(folder)]),
    },
    tools: [],
  };
}

export const prismaFramework = {
  ...frameworkEntry("prisma"),
  folder: FOLDER,
  operate,
  write: (migration, { name, time, existing, folder = FOLDER }) => {
    const entries = entriesIn(folder, existing);
    const stamps = stampsAfter(versionsIn(entries, /^(\d{14})_/), TIMESTAMP, { count: migration.phases.length, time });
    const files = migration.phases.flatMap((phase, at) => {
      const own = within(folder, `${stamps[at]}_${fileStem(name, phase)}`);
      return [
        { path: `${own}/migration.sql`, text: sqlFile(migration, phase, "up", name, "whole") },
        { path: `${own}/down.sql`, text: sqlFile(migration, phase, "down", name, "whole") },
      ];
    });
    const lock = { path: within(folder, LOCK_FILE), text: `provider = "${PROVIDERS[migration.dialect]}"\n` };
    return files.length === 0 || entries.includes(LOCK_FILE) ? files : [...files, lock];
  },
} satisfies Framework;
