import { kotlin } from "@/lib/formats/code/kotlin";
import type { Notice } from "@/lib/schema/outcome";
import { stepsOf } from "../../migration";
import type { Facts, Site } from "../framework";
import { countsAfter, versionsIn } from "../numbering";
import { blockLines, type Call, headerLines, type Line, literal, sourceText } from "../source-file";
import { frameworkOf, info, type Job, type Unit, warning } from "../tool";
import { type Direction, partsOf } from "../transactions";

/** The first Android whose SQLite has each. */
const API_LEVELS = [
  { statement: /^ALTER TABLE .* RENAME COLUMN /, words: "RENAME COLUMN", level: 30 },
  { statement: /^ALTER TABLE .* DROP COLUMN /, words: "DROP COLUMN", level: 34 },
  { statement: /\bpragma_foreign_key_check\(/, words: "pragma_foreign_key_check with an argument", level: 34 },
];

function survey({ files, project }: Site): Facts {
  const database = [...files, ...project].find(({ text }) => text.includes("@Database("))?.text ?? "";
  const [, value = ""] = /\bversion\s*=\s*([\w.]+)/.exec(database.slice(database.indexOf("@Database("))) ?? [];
  const constant = new RegExp(`\\b${value.split(".").at(-1)}\\b[^=\\n]*=\\s*(\\d+)`);
  return {
    version: /^\d+$/.test(value) ? value : value ? constant.exec(database)?.[1] : undefined,
    package: files.flatMap(({ text }) => /^package ([\w.]+)/m.exec(text)?.[1] ?? []).at(-1),
  };
}

/** A database that Room has made is at version 1 or later. */
function versions({ entries, facts, designs, count }: Job): string[] {
  const known = [...versionsIn(entries, /^Migration\d+To(\d+)\.kt$/), ...versionsIn([facts.version ?? ""], /^(\d+)$/)];
  return countsAfter(known, designs?.before.tables.length === 0 ? "1" : "2", count);
}

const spanOf = ({ version }: Unit, direction: Direction): string[] => {
  const span = [String(BigInt(version) - 1n), version];
  return direction === "up" ? span : span.reverse();
};
const nameOf = (unit: Unit, direction: Direction): string => `MIGRATION_${spanOf(unit, direction).join("_")}`;

const execSql: Call = (sql) => `db.execSQL(${literal(kotlin, sql)})`;

/** Room migrates in a transaction, and turns foreign keys on only afterwards. */
function text(unit: Unit): string {
  const migration = (direction: Direction): Line[] => [
    "",
    ...headerLines(unit, direction, kotlin),
    `val ${nameOf(unit, direction)} = object : Migration(${spanOf(unit, direction).join(", ")}) {`,
    [
      "override fun migrate(db: SupportSQLiteDatabase) {",
      blockLines(partsOf(unit.phase[direction]).blocks, kotlin, execSql),
      "}",
    ],
    "}",
  ];
  const [name] = /^[\w.]+$/.exec(unit.facts.package ?? "") ?? [];
  return sourceText(
    [
      ...(name ? [`package ${name}`, ""] : []),
      "import androidx.room.migration.Migration",
      "import androidx.sqlite.db.SupportSQLiteDatabase",
      ...migration("up"),
      ...migration("down"),
    ],
    "    ",
  );
}

function review(units: readonly Unit[], { migration }: Job): Notice[] {
  const statements = [
    ...stepsOf(migration, "up").flatMap((step) => step.statements),
    ...migration.phases.flatMap(({ up }) => up.commit),
  ];
  return [
    ...API_LEVELS.filter(({ statement }) => statements.some((sql) => statement.test(sql))).map(({ words, level }) =>
      warning(`This migration uses ${words}, which Android's own SQLite has from API level ${level}.`),
    ),
    ...units.map((unit) =>
      info(
        unit.version === "1"
          ? "Room builds a new database from its entities, so it never runs this first migration."
          : `Set version = ${unit.version} in @Database, and pass ${nameOf(unit, "up")} to addMigrations.`,
      ),
    ),
  ];
}

export const roomFramework = frameworkOf("room", {
  survey,
  versions,
  path: (unit) => `Migration${spanOf(unit, "up").join("To")}.kt`,
  text,
  apply: () => [],
  revert: () => [],
  notes: {
    apply:
      "Room migrates when the app opens its database. Raise the version in @Database, and pass the file's first migration to addMigrations.",
    revert: "Ship the earlier entities and version, with the file's second migration passed to addMigrations.",
  },
  review,
});
