import { pathWord } from "../folder";
import { TIMESTAMP, versionsAfter, versionsIn } from "../numbering";
import { respell } from "../respell";
import type { Call, Line } from "../source-file";
import { frameworkOf, type Unit } from "../tool";
import { mustCommit, type Parts } from "../transactions";
import {
  MODULE,
  moduleText,
  NUMBERED,
  ownTransactionLines,
  separatorIn,
  sqlLiteral,
  statementLines,
  styleOf,
  surveyModules,
} from "./node-module";

const path = (unit: Unit): string =>
  `${unit.version}${separatorIn(unit, "_")}${unit.stem}.${styleOf(unit, "ts").extension}`;

/** For two engines Knex numbers each `?`, even in a string, unless it is escaped. On PostgreSQL it drops every backslash before one. */
function withoutBindings({ migration: { dialect } }: Unit, sql: string): string {
  if (dialect !== "postgresql" && dialect !== "sqlserver") return sql;
  return respell(dialect, sql, /\\\?/).replaceAll("?", "\\?");
}

function text(unit: Unit): string {
  const style = styleOf(unit, "ts");
  const raw =
    (receiver: string): Call =>
    (sql) =>
      `await ${receiver}.raw(${sqlLiteral(withoutBindings(unit, sql))});`;
  // Knex runs all pending migrations in one transaction, unless one of them turns its own off.
  const isLeftToKnex = unit.handling === "tool" && !mustCommit(unit.migration, unit.phase);
  const body = (parts: Parts): Line[] => {
    if (isLeftToKnex || !parts.transaction) return statementLines(parts, raw("knex"));
    if (unit.migration.dialect === "sqlite") return ownTransactionLines(parts, raw("knex"));
    return ["await knex.transaction(async (trx) => {", statementLines(parts, raw("trx")), "});"];
  };
  const config = `${style.isCommonJs ? "exports." : "export const "}config = { transaction: false };`;
  const head = [...(style.isTyped ? ['import type { Knex } from "knex";'] : []), ...(isLeftToKnex ? [] : [config])];
  return moduleText(unit, { style, head, parameters: style.isTyped ? "knex: Knex" : "knex", body });
}

export const knexFramework = frameworkOf("knex", {
  survey: (site) => surveyModules(site, "ts"),
  versions: (job) => versionsAfter(versionsIn(job.entries, NUMBERED), TIMESTAMP, job),
  sortsByLetters: MODULE,
  path,
  text,
  apply: (units) => units.map((unit) => `npx knex migrate:up ${pathWord(path(unit))}`),
  revert: (unit) => [`npx knex migrate:down ${pathWord(path(unit))}`],
});
