import { javascript } from "@/lib/formats/code/javascript";
import { MILLISECONDS, versionsAfter, versionsIn } from "../numbering";
import { blockLines, type Call } from "../source-file";
import { folderWord, frameworkOf, type Unit } from "../tool";
import { mustCommit, ownBlocks } from "../transactions";
import { moduleText, NUMBERED, separatorIn, sqlLiteral, statementLines, styleOf, surveyModules } from "./node-module";

/** Without a second argument, nothing in braces is replaced. */
const sql: Call = (statement) => `pgm.sql(${sqlLiteral(statement)});`;

const nameOf = (unit: Unit): string => `${unit.version}${separatorIn(unit, "_")}${unit.stem.replaceAll("_", "-")}`;

function text(unit: Unit): string {
  const style = styleOf(unit, "js");
  // Its command runs all pending migrations in one transaction, which only this call breaks.
  const isLeftToTool = unit.handling === "tool" && !mustCommit(unit.migration, unit.phase);
  return moduleText(unit, {
    style,
    head: style.isTyped ? ['import type { MigrationBuilder } from "node-pg-migrate";'] : [],
    parameters: style.isTyped ? "pgm: MigrationBuilder" : "pgm",
    isSynchronous: true,
    body: (parts) =>
      isLeftToTool
        ? statementLines(parts, sql)
        : ["pgm.noTransaction();", "", ...blockLines(ownBlocks(parts), javascript, sql)],
  });
}

export const nodePgMigrateFramework = frameworkOf("node-pg-migrate", {
  survey: (site) => surveyModules(site, "js"),
  versions: (job) => versionsAfter(versionsIn(job.entries, NUMBERED), MILLISECONDS, job),
  path: (unit) => `${nameOf(unit)}.${styleOf(unit, "js").extension}`,
  text,
  // It would load any file beside the migrations as one.
  guideFolder: "guides",
  apply: (units, last) => [`npx node-pg-migrate up ${units.length} -m ${folderWord(last)}`],
  revert: (unit) => [`npx node-pg-migrate down -m ${folderWord(unit)}`],
  notes: { apply: "The number counts pending migrations, so apply the earlier ones first." },
});
