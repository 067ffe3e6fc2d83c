import { isMysql } from "@/lib/dialects/ddl/engine";
import { forClient } from "@/lib/dialects/mysql/client";
import { baseName } from "@/lib/formats/file-names";
import type { TextFile } from "@/lib/schema/outcome";
import { versionsAfter } from "../numbering";
import { folderWord, frameworkOf, info, type Job, type Unit } from "../tool";
import { blockTexts, headerText, isLeftToTool, paragraphs } from "../tool-sql";
import { type Direction, partsOf, savepointBlocks } from "../transactions";

const FILE = /^[VB](\d+(?:[._]\d+)*)__.*\.(?:sql|java|kt)$/;

const byNumbers = new Intl.Collator("en", { numeric: true }).compare;

function latestOf(paths: readonly string[]): string | undefined {
  const versions = paths.flatMap((path) => FILE.exec(baseName(path))?.[1] ?? []);
  return versions.sort((a, b) => byNumbers(a.replaceAll("_", "."), b.replaceAll("_", "."))).at(-1);
}

/** A version in several parts goes on in its last. */
function versions(job: Job): string[] {
  const latest = latestOf([...job.entries, `V${job.facts.inCode}__.java`]);
  const [, head = "", tail] = /^(.*[._])?(\d+)$/.exec(latest ?? "") ?? [];
  return versionsAfter(tail === undefined ? [] : [tail], "1", job).map((last) => head + last);
}

const path = ({ version, stem }: Unit, direction: Direction): string =>
  `${direction === "up" ? "V" : "U"}${version}__${stem}.sql`;

function text(unit: Unit, direction: Direction): string {
  const { dialect } = unit.migration;
  const parts = partsOf(unit.phase[direction]);
  const isOwn = !isLeftToTool(unit, direction);
  const spell = (sql: string): string =>
    isMysql(dialect) ? forClient(sql) : dialect === "sqlserver" ? `${sql}\nGO` : sql;
  const blocks = isOwn ? savepointBlocks(parts) : parts.blocks;
  return paragraphs(headerText(unit, direction), ...blockTexts(blocks, spell));
}

function scriptSettings(unit: Unit, direction: Direction): TextFile[] {
  const settings = [
    !isLeftToTool(unit, direction) && "executeInTransaction=false\n",
    text(unit, direction).includes("${") && "placeholderReplacement=false\n",
  ].filter(Boolean);
  return settings.length > 0 ? [{ path: `${path(unit, direction)}.conf`, text: settings.join("") }] : [];
}

function flyway(units: readonly Unit[], last: Unit): string {
  // A concurrent build would wait for ever on the transaction in which Flyway holds its lock.
  const needsSessionLock = last.migration.dialect === "postgresql" && units.some(({ handling }) => handling === "none");
  return `flyway -locations=filesystem:${folderWord(last)}${needsSessionLock ? " -postgresql.transactional.lock=false" : ""}`;
}

export const flywayFramework = frameworkOf("flyway", {
  // Migrations in Java share the numbering, from another folder.
  survey: ({ project }) => ({
    inCode: latestOf(project.map(({ path }) => path).filter((path) => !path.endsWith(".sql"))),
  }),
  versions,
  path,
  text,
  companions: (units) => units.flatMap((unit) => [...scriptSettings(unit, "up"), ...scriptSettings(unit, "down")]),
  apply: (units, last) => [`${flyway(units, last)} -target=${last.version.replaceAll("_", ".")} migrate`],
  revert: (unit) => [`${flyway([unit], unit)} undo`],
  notes: {
    revert: "Only Flyway's paid editions have undo. In the others, copy each U file to the next version, and migrate.",
  },
  review: (units, { migration }) =>
    migration.dialect === "postgresql" && units.some(({ handling }) => handling === "none")
      ? [
          info(
            "Wherever Flyway runs this migration, set postgresql.transactional.lock=false, or a concurrent build hangs.",
          ),
        ]
      : [],
});
