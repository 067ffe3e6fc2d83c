import { capitalised } from "@/lib/formats/code/cases";
import { ruby, rubyHeredoc } from "@/lib/formats/code/ruby";
import type { Facts, Site } from "../framework";
import { TIMESTAMP, versionsAfter, versionsIn } from "../numbering";
import { blockLines, type Call, calls, headerLines, type Line, sourceText } from "../source-file";
import { frameworkOf, type Unit } from "../tool";
import { type Direction, partsOf } from "../transactions";

const FILE = /(?:^|\/)(\d+)_(\w*)(?:\.\w+)?\.rb$/;
/** A migration is a class at the top level, beside Ruby's and Rails's own. */
const CLASSES =
  `array class comparable data date dir file hash integer kernel method module object process queue rails random
  range set signal string struct symbol thread time`.split(/\s+/);

function survey({ files, project }: Site): Facts {
  const named = (name: RegExp): string => project.find(({ path }) => name.test(path))?.text ?? "";
  const gems = named(/(^|\/)Gemfile\.lock$/) + named(/(^|\/)Gemfile$/);
  const inUse = files.flatMap(({ text }) => /ActiveRecord::Migration\[(\d+\.\d+)\]/.exec(text)?.[1] ?? []).at(-1);
  const acronyms = named(/(^|\/)inflections\.rb$/).matchAll(/^[ \t]*\w+\.acronym[ (]+["'](\w+)["']/gm);
  return {
    version: /^ {4}activerecord \((\d+\.\d+)/m.exec(gems)?.[1] ?? inUse,
    acronyms: Array.from(acronyms, ([, word]) => word).join(" ") || undefined,
    guard: /^[^#\n]*\bstrong_migrations\b/m.test(gems) ? "strong_migrations" : undefined,
  };
}

/** Rails finds the class by camelizing the file's name, with the application's acronyms. */
function classOf({ stem, facts }: Unit): string {
  const acronyms = new Map(facts.acronyms?.split(" ").map((word) => [word.toLowerCase(), word]));
  return stem
    .split("_")
    .map((word) => acronyms.get(word) ?? capitalised(word))
    .join("");
}

const execute: Call = (sql) => (indent) =>
  `execute ${sql.includes("\n") ? rubyHeredoc(sql, indent) : ruby.string(sql)}`;

function bodyOf({ phase, handling, facts }: Unit, direction: Direction): Line[] {
  const { before, transaction, blocks, after } = partsOf(phase[direction]);
  let lines = blockLines(blocks, ruby, execute);
  if (handling === "own" && transaction) lines = ["connection.transaction do", lines, "end"];
  if (after.length > 0) lines = [...calls(before, execute), "begin", lines, "ensure", calls(after, execute), "end"];
  // The gem refuses any SQL that it cannot judge.
  return facts.guard ? ["safety_assured do", lines, "end"] : lines;
}

function text(unit: Unit): string {
  const method = (direction: Direction): Line[] => [
    ...headerLines(unit, direction, ruby),
    `def ${direction}`,
    bodyOf(unit, direction),
    "end",
  ];
  const version = /^\d+\.\d+$/.exec(unit.facts.version ?? "")?.[0] ?? "6.1";
  const setting = unit.handling === "tool" ? [] : ["disable_ddl_transaction!", ""];
  return sourceText(
    [
      `class ${classOf(unit)} < ActiveRecord::Migration[${version}]`,
      [...setting, ...method("up"), "", ...method("down")],
      "end",
    ],
    "  ",
  );
}

export const railsFramework = frameworkOf("rails", {
  folder: "db/migrate",
  survey,
  versions: (job) => versionsAfter(versionsIn(job.entries, FILE), TIMESTAMP, job),
  takenStems: ({ entries }) => [...CLASSES, ...entries.flatMap((entry) => FILE.exec(entry)?.[2] ?? [])],
  path: ({ version, stem }) => `${version}_${stem}.rb`,
  text,
  apply: (units) => units.map(({ version }) => `bin/rails db:migrate:up VERSION=${version}`),
  revert: ({ version }) => [`bin/rails db:migrate:down VERSION=${version}`],
});
