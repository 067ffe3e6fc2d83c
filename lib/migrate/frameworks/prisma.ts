import type { DialectId } from "@/lib/schema/kinds";
import type { TextFile } from "@/lib/schema/outcome";
import type { Migration } from "../migration";
import type { Framework, Operation } from "./framework";
import { fileStem, sqlFile } from "./sql-file";

const FOLDER = "prisma/migrations";
const LOCK_FILE = `${FOLDER}/migration_lock.toml`;
const STAMPED = /^prisma\/migrations\/(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)_/;

const PROVIDERS: Record<DialectId, string> = {
  postgresql: "postgresql",
  mysql: "mysql",
  mariadb: "mysql",
  sqlite: "sqlite",
  sqlserver: "mssql",
};

/** Prisma applies folders in the order of their names, so the new ones come after any that a faster clock has made. */
function firstFreeTime(time: Date, existing: readonly string[]): number {
  return existing.reduce((latest, path) => {
    const [, year, month, day, ...clock] = STAMPED.exec(path) ?? [];
    const next = Date.parse(`${year}-${month}-${day}T${clock.join(":")}Z`) + 1000;
    return next > latest ? next : latest;
  }, time.getTime());
}

function operate({ phases }: Migration, files: readonly TextFile[]): Operation {
  const ups = files.map(({ path }) => path).filter((path) => path.endsWith("/migration.sql"));
  const folders = ups.map((path) => path.slice(0, path.lastIndexOf("/")));
  const nameOf = (folder = ""): string => folder.slice(FOLDER.length + 1);
  const gate = phases.findIndex((phase) => phase.gate);
  const commands = ["npx prisma migrate deploy"];
  const holdBack = `Prisma applies every folder that it finds, so keep ${nameOf(folders[gate])} and the later ones out of ${FOLDER} until after the deploy.`;
  const forget = (folder: string): string =>
    `echo "DELETE FROM _prisma_migrations WHERE migration_name = '${nameOf(folder)}';" | npx prisma db execute --stdin`;
  return {
    guidePath: `${folders[0]}/deploy.md`,
    ups,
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
        .flatMap((folder) => [`npx prisma db execute --file ${folder}/down.sql`, forget(folder)]),
    },
    tools: [],
  };
}

export const prismaFramework: Framework = {
  id: "prisma",
  label: "Prisma Migrate",
  description: "prisma/migrations/<timestamp>_<name>/migration.sql, with down.sql",
  folder: FOLDER,
  operate,
  write: (migration, { name, time, existing = [] }) => {
    const start = firstFreeTime(time, existing);
    const files = migration.phases.flatMap((phase, at) => {
      const stamp = new Date(start + at * 1000).toISOString().replace(/\D/g, "").slice(0, 14);
      const folder = `${FOLDER}/${stamp}_${fileStem(name, phase)}`;
      return [
        { path: `${folder}/migration.sql`, text: sqlFile(migration, phase, "up", name, "whole") },
        { path: `${folder}/down.sql`, text: sqlFile(migration, phase, "down", name, "whole") },
      ];
    });
    const lock = { path: LOCK_FILE, text: `provider = "${PROVIDERS[migration.dialect]}"\n` };
    return files.length === 0 || existing.includes(LOCK_FILE) ? files : [...files, lock];
  },
};
