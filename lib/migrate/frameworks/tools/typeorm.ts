import { pascal } from "@/lib/formats/code/cases";
import { javascript } from "@/lib/formats/code/javascript";
import { MILLISECONDS, stampsAfter, versionsIn } from "../numbering";
import { type Call, headerLines, type Line, sourceText } from "../source-file";
import { frameworkOf, info, type Unit } from "../tool";
import { type Direction, mustCommit, partsOf } from "../transactions";
import { ownTransactionLines, sqlLiteral, statementLines, styleOf, surveyModules } from "./node-module";

const query: Call = (sql) => `await queryRunner.query(${sqlLiteral(sql)});`;

/** Any setting makes TypeORM refuse to run all pending migrations in one transaction. */
function settingOf({ handling, migration, phase }: Unit): boolean | undefined {
  return handling !== "tool" ? false : mustCommit(migration, phase) || undefined;
}

function text(unit: Unit): string {
  const { isTyped, isCommonJs } = styleOf(unit, "ts");
  // TypeORM orders by the last 13 characters of this name.
  const name = pascal(unit.stem) + unit.version;
  const method = (direction: Direction): Line[] => [
    "",
    ...headerLines(unit, direction, javascript),
    isTyped
      ? `public async ${direction}(queryRunner: QueryRunner): Promise<void> {`
      : `async ${direction}(queryRunner) {`,
    (unit.handling === "own" ? ownTransactionLines : statementLines)(partsOf(unit.phase[direction]), query),
    "}",
  ];
  const setting = settingOf(unit);
  return sourceText(
    [
      ...(isTyped ? ['import type { MigrationInterface, QueryRunner } from "typeorm";', ""] : []),
      `${isCommonJs ? "module.exports =" : "export"} class ${name} ${isTyped ? "implements MigrationInterface " : ""}{`,
      [
        `name = "${name}";`,
        ...(setting === undefined ? [] : [`transaction = ${setting};`]),
        ...method("up"),
        ...method("down"),
      ],
      isCommonJs ? "};" : "}",
    ],
    "  ",
  );
}

export const typeormFramework = frameworkOf("typeorm", {
  survey: (site) => surveyModules(site, "ts"),
  versions: (job) => stampsAfter(versionsIn(job.entries, /^(\d{13})(?!\d)/), MILLISECONDS, job),
  // The version is part of the class's name.
  takenStems: () => [],
  path: (unit) => `${unit.version}-${pascal(unit.stem)}.${styleOf(unit, "ts").extension}`,
  text,
  apply: () => ['npx typeorm migration:run -d "$DATA_SOURCE" -t each'],
  appliesAll: true,
  revert: ({ handling }) => [`npx typeorm migration:revert -d "$DATA_SOURCE"${handling === "tool" ? "" : " -t none"}`],
  notes: { apply: "DATA_SOURCE is the module that exports your DataSource. Run TypeScript as your project does." },
  review: (units) =>
    units.some((unit) => settingOf(unit) !== undefined)
      ? [info('From now on a new database needs -t each, or migrationsTransactionMode: "each" in the DataSource.')]
      : [],
});
