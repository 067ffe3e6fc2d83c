import { pathWord } from "../folder";
import { TIMESTAMP, versionsAfter, versionsIn } from "../numbering";
import type { Call, Line } from "../source-file";
import { frameworkOf, type Unit } from "../tool";
import type { Parts } from "../transactions";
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
  `${unit.version}${separatorIn(unit, "-")}${unit.stem.replaceAll("_", "-")}.${styleOf(unit, "commonjs").extension}`;

/** Without `replacements` or `bind`, Sequelize leaves `?`, `:name` and `$1` alone. */
const query =
  (options = ""): Call =>
  (sql) =>
    `await sequelize.query(${sqlLiteral(sql)}${options});`;

function text(unit: Unit): string {
  const style = styleOf(unit, "commonjs");
  const { dialect } = unit.migration;
  const statements = (parts: Parts): Line[] => {
    // On SQLite, Sequelize opens a new connection for each of its transactions, with foreign keys on.
    if (dialect === "sqlite") return ownTransactionLines(parts, query());
    if (unit.handling !== "tool" && !parts.transaction) return statementLines(parts, query());
    return [
      "await sequelize.transaction(async (transaction) => {",
      statementLines(parts, query(", { transaction }")),
      "});",
    ];
  };
  const takesContext = unit.facts.argument === "context";
  const [parameter, type] = takesContext
    ? ["{ context: queryInterface }", "{ context: QueryInterface }"]
    : ["queryInterface", "QueryInterface"];
  return moduleText(unit, {
    style,
    head: style.isTyped ? ['import type { QueryInterface } from "sequelize";'] : [],
    parameters: style.isTyped ? `${parameter}: ${type}` : parameter,
    body: (parts) => ["const { sequelize } = queryInterface;", ...statements(parts)],
  });
}

export const sequelizeFramework = frameworkOf("sequelize", {
  survey: (site) => ({
    ...surveyModules(site, "commonjs"),
    // Umzug's own convention, where sequelize-cli passes the query interface itself.
    argument: site.files.some(({ text }) => /\(\s*\{\s*context\s*:\s*queryInterface\b/.test(text))
      ? "context"
      : undefined,
  }),
  versions: (job) => versionsAfter(versionsIn(job.entries, NUMBERED), TIMESTAMP, job),
  sortsByLetters: MODULE,
  path,
  text,
  apply: (_units, last) => [`npx sequelize-cli db:migrate --to ${pathWord(path(last))}`],
  revert: (unit) => [`npx sequelize-cli db:migrate:undo --name ${pathWord(path(unit))}`],
});
