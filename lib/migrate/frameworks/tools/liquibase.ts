import { baseName } from "@/lib/formats/file-names";
import type { Notice, TextFile } from "@/lib/schema/outcome";
import { pathWord, within } from "../folder";
import type { Facts, Site } from "../framework";
import { versionsAfter, versionsIn } from "../numbering";
import { respell, respellSymbols } from "../respell";
import { frameworkOf, type Job, type Unit, warning } from "../tool";
import { blockTexts, headerText, markedSteps, paragraphs, refuseMarked } from "../tool-sql";
import { type Block, type Direction, partsOf, savepointBlocks } from "../transactions";

const ROOT = {
  path: "changelog.yaml",
  text: `databaseChangeLog:
  - includeAll:
      path: .
      relativeToChangelogFile: true
      endsWithFilter: .sql
`,
};
const NUMBERED = /^(\d+)([-_])[^/]*\.(?:sql|xml|ya?ml|json)$/;
const DELIMITER = "/";

const WORDS = "changeset|rollback|property|precondition|comment|validCheckSum|ignore|liquibase";
/** It reads line by line, with no regard to quotes, and strips whatever looks like a comment from a rollback. */
const DIRECTIVES: Record<Direction, string> = {
  up: `\\r|\\n[ \\t]*(?:--?|/\\*)[ \\t]*(?:${WORDS})`,
  down: "\\r|changesetid",
};
const PROPERTY = /\$\{/;
const MARKS: Record<Direction, RegExp> = {
  up: new RegExp(`${DIRECTIVES.up}|${PROPERTY.source}`, "i"),
  down: new RegExp(`${DIRECTIVES.down}|${PROPERTY.source}|--|/\\*|\\n[ \\t]*(?=\\n)`, "i"),
};

function survey({ files, project }: Site): Facts {
  const isRoot = ({ path, text }: TextFile): boolean =>
    text.includes("databaseChangeLog") && (/\binclude(All)?\b/.test(text) || /master|root/i.test(baseName(path)));
  const inside = files.find(isRoot);
  const root = inside ?? project.find(isRoot);
  if (!root) return {};
  return { [inside ? "rootInside" : "root"]: root.path, includes: root.text.includes("includeAll") ? "all" : "each" };
}

function path({ version, stem, entries }: Unit): string {
  const separator = NUMBERED.exec(entries.findLast((entry) => NUMBERED.test(entry)) ?? "")?.[2] ?? "_";
  return `${version}${separator}${stem.replaceAll("_", separator)}.sql`;
}

function text(unit: Unit): string {
  const { dialect } = unit.migration;
  // The drivers of the other engines split a script themselves, and better than Liquibase does.
  const isSplit = dialect !== "postgresql" && dialect !== "sqlserver";
  const script = (direction: Direction): string => {
    const spelled = (sql: string): string => {
      const plain = respell(dialect, sql, MARKS[direction]);
      // It has the driver translate each script, which takes the operator `?` for a parameter.
      if (dialect === "postgresql") return respellSymbols(plain, (symbol) => symbol.replaceAll("?", "??"));
      return isSplit ? `${plain.slice(0, -1)}\n${DELIMITER}` : plain;
    };
    const parts = partsOf(unit.phase[direction]);
    const blocks = (unit.handling === "own" ? savepointBlocks(parts) : parts.blocks).map(
      ({ notes, statements, beforeRetry }): Block => ({
        notes: direction === "up" ? notes.map((note) => note.replace(new RegExp(`^(?=${WORDS})`, "i"), "Step: ")) : [],
        statements: statements.map(spelled),
        beforeRetry,
      }),
    );
    return blockTexts(blocks).join(direction === "up" ? "\n\n" : "\n");
  };
  const settings = [
    `--changeset schemawright:${path(unit).replace(/\.sql$/, "")}`,
    unit.handling !== "tool" && "runInTransaction:false",
    "stripComments:false",
    isSplit
      ? `endDelimiter:${DELIMITER} rollbackEndDelimiter:${DELIMITER}`
      : "splitStatements:false rollbackSplitStatements:false",
  ];
  const header = (direction: Direction): string =>
    headerText(unit, direction).replace(new RegExp(`^-- {3}(?=${WORDS})`, "gim"), "$&Step: ");
  return paragraphs(
    // A changeset is known by its file's path, which otherwise differs between the command line and the class path.
    `--liquibase formatted sql logicalFilePath:${path(unit)}`,
    header("up"),
    header("down"),
    settings.filter(Boolean).join(" "),
    script("up"),
    (script("down") || "empty").replace(/(?<=^|\n)/g, "--rollback "),
  );
}

const startsAfresh = ({ facts, entries }: Job): boolean =>
  !facts.includes && !entries.some((entry) => /\.(sql|xml|ya?ml|json)$/.test(entry));

function changelogOption({ facts, folder }: Job): string {
  return `--changelog-file=${pathWord(facts.root ?? within(folder, facts.rootInside ?? ROOT.path))}`;
}

function review(units: readonly Unit[], job: Job): Notice[] {
  const { facts } = job;
  const root = baseName(facts.root ?? facts.rootInside ?? "the root changelog");
  const marked = (mark: (direction: Direction) => RegExp): string[] =>
    (["up", "down"] as const).flatMap((direction) => markedSteps(units, direction, mark(direction)));
  const isIncluded = facts.includes === "all" || startsAfresh(job);
  return [
    ...refuseMarked(
      marked((direction) => new RegExp(DIRECTIVES[direction], "i")),
      "Liquibase would take a line for one of its own, or change its end",
    ),
    ...marked(() => PROPERTY).map((summary) =>
      warning(
        `Liquibase replaces \${name} if it has a property of that name, and this step holds such text: ${summary}`,
      ),
    ),
    ...(isIncluded ? [] : [warning(`Include ${units.map(path).join(", ")} at the end of ${root}.`)]),
  ];
}

export const liquibaseFramework = frameworkOf("liquibase", {
  survey,
  versions: (job) => versionsAfter(versionsIn(job.entries, NUMBERED), "001", job),
  sortsByLetters: NUMBERED,
  path,
  text,
  companions: (_units, job) => (startsAfresh(job) ? [ROOT] : []),
  apply: (units, last) => [`liquibase update-count --count=${units.length} ${changelogOption(last)}`],
  revert: (unit) => [`liquibase rollback-count --count=1 ${changelogOption(unit)}`],
  notes: { apply: "The count is of pending changesets, so apply the earlier ones first." },
  review,
});
