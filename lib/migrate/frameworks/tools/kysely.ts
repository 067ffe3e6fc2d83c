import { pathWord } from "../folder";
import { MILLISECONDS, versionsAfter, versionsIn } from "../numbering";
import type { Call, Line } from "../source-file";
import { frameworkOf, type Unit, warning } from "../tool";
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

const nameOf = (unit: Unit): string => `${unit.version}${separatorIn(unit, "_")}${unit.stem}`;

const raw =
  (db: string): Call =>
  (sql) =>
    `await sql.raw(${sqlLiteral(sql)}).execute(${db});`;

function text(unit: Unit): string {
  const style = styleOf(unit, "ts");
  const typed = (name: string): string => (style.isTyped ? `${name}: Kysely<unknown>` : name);
  const body = (parts: Parts): Line[] => {
    // On MySQL and SQLite the migrator opens no transaction, and keeps to one connection.
    if (unit.migration.dialect === "sqlite") return ownTransactionLines(parts, raw("db"));
    if (parts.transaction) {
      return [
        `const run = async (${typed("trx")}) => {`,
        statementLines(parts, raw("trx")),
        "};",
        "await (db.isTransaction ? run(db) : db.transaction().execute(run));",
      ];
    }
    const guard = 'if (db.isTransaction) throw new Error("Give the Migrator disableTransactions: true.");';
    return [...(unit.handling === "tool" ? [] : [guard, ""]), ...statementLines(parts, raw("db"))];
  };
  const head = style.isCommonJs
    ? 'const { sql } = require("kysely");'
    : `import { ${style.isTyped ? "type Kysely, " : ""}sql } from "kysely";`;
  return moduleText(unit, { style, head: [head], parameters: typed("db"), body });
}

export const kyselyFramework = frameworkOf("kysely", {
  survey: (site) => surveyModules(site, "ts"),
  versions: (job) => versionsAfter(versionsIn(job.entries, NUMBERED), MILLISECONDS, job),
  sortsByLetters: MODULE,
  path: (unit) => `${nameOf(unit)}.${styleOf(unit, "ts").extension}`,
  text,
  apply: (units) => units.map((unit) => `npx kysely migrate up ${pathWord(nameOf(unit))}`),
  revert: () => ["npx kysely migrate down"],
  notes: {
    apply:
      "These commands are kysely-ctl's. A Migrator of your own returns its error and does not throw, so check the result.",
  },
  review: (units, { migration }) =>
    migration.dialect !== "sqlite" &&
    units.some(({ handling, phase }) => handling !== "tool" || mustCommit(migration, phase))
      ? [
          warning(
            "Kysely runs all pending migrations in one transaction, which this one cannot share. Give the Migrator disableTransactions: true. Each file then opens its own.",
          ),
        ]
      : [],
});
