import { versionsAfter, versionsIn } from "../numbering";
import { sqlFile } from "../sql-file";
import { folderWord, frameworkOf, type Unit, warning } from "../tool";
import { blocksOf, blockTexts, headerText, isLeftToTool, paragraphs } from "../tool-sql";
import type { Direction } from "../transactions";

/** Only the driver for SQLite opens a transaction of its own. */
const mustUnwrap = (unit: Unit, direction: Direction): boolean =>
  unit.migration.dialect === "sqlite" && !isLeftToTool(unit, direction);

function text(unit: Unit, direction: Direction): string {
  if (unit.migration.dialect !== "sqlite") return sqlFile(unit.migration, unit.phase, direction, unit.name, "whole");
  return paragraphs(
    headerText(unit, direction),
    ...blockTexts(blocksOf(unit, direction, !mustUnwrap(unit, direction))),
  );
}

const migrate = (unit: Unit, direction: Direction): string =>
  `migrate -path ${folderWord(unit)} -database "$DATABASE_URL${mustUnwrap(unit, direction) ? "?x-no-tx-wrap=true" : ""}"`;

export const golangMigrateFramework = frameworkOf("golang-migrate", {
  versions: (job) => versionsAfter(versionsIn(job.entries, /^(\d+)_[^/]*\.(?:up|down)\.\w+$/), "000001", job),
  path: ({ version, stem }, direction) => `${version}_${stem}.${direction}.sql`,
  text,
  apply: (_units, last) => [`${migrate(last, "up")} goto ${BigInt(last.version)}`],
  revert: (unit) => [`${migrate(unit, "down")} down 1`],
  notes: { apply: "After a failure the database is marked dirty. Mend the cause, and force the version before it." },
  review: (units) =>
    units.some((unit) => mustUnwrap(unit, "up"))
      ? [warning("This migration turns foreign keys off, so from now on the database's URL needs x-no-tx-wrap=true.")]
      : [],
});
