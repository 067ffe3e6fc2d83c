import type { DialectId } from "@/lib/schema/kinds";
import { TIMESTAMP, versionsAfter, versionsIn } from "../numbering";
import { respell } from "../respell";
import { folderWord, frameworkOf, type Unit } from "../tool";
import { blocksOf, blockTexts, headerText, markedSteps, paragraphs, refuseMarked } from "../tool-sql";
import type { Direction } from "../transactions";

/** It reads line by line, with no regard to quotes, and drops carriage returns. */
const MARK = /\r\n|\+goose/;

const DRIVERS: Record<DialectId, string> = {
  postgresql: "postgres",
  mysql: "mysql",
  mariadb: "mysql",
  sqlite: "sqlite3",
  sqlserver: "mssql",
};

const asOne = (sql: string): string => `-- +goose StatementBegin\n${sql}\n-- +goose StatementEnd`;

function section(unit: Unit, direction: Direction): string[] {
  const spell = (sql: string): string => respell(unit.migration.dialect, sql, MARK);
  // goose ends a statement at a line that ends in a semicolon, leaving aside whatever follows two dashes.
  const delimited = (sql: string): string => (/;(?!$)|--/.test(sql) ? asOne(sql) : sql);
  const blocks = blocksOf(unit, direction, unit.handling === "tool");
  const body =
    unit.handling === "own"
      ? // Outside its transaction, goose may send each statement on another connection.
        [asOne(blockTexts(blocks, spell).join("\n\n"))]
      : blockTexts(blocks, (sql) => delimited(spell(sql)));
  return [`-- +goose ${direction === "up" ? "Up" : "Down"}\n${headerText(unit, direction)}`, ...body];
}

const goose = (unit: Unit): string =>
  `goose -dir ${folderWord(unit)} ${DRIVERS[unit.migration.dialect]} "$DATABASE_URL"`;

export const gooseFramework = frameworkOf("goose", {
  versions: (job) => versionsAfter(versionsIn(job.entries, /^(\d+)_[^/]*\.(?:sql|go)$/), TIMESTAMP, job),
  path: ({ version, stem }) => `${version}_${stem}.sql`,
  text: (unit) =>
    paragraphs(
      unit.handling === "tool" ? "" : "-- +goose NO TRANSACTION",
      ...section(unit, "up"),
      ...section(unit, "down"),
    ),
  apply: (_units, last) => [`${goose(last)} up-to ${BigInt(last.version)}`],
  revert: (unit) => [`${goose(unit)} down`],
  review: (units) =>
    refuseMarked(
      [...markedSteps(units, "up", MARK), ...markedSteps(units, "down", MARK)],
      "goose would take a line for an annotation, or change its end",
    ),
});
