import { php } from "@/lib/formats/code/php";
import { pathWord, within } from "../folder";
import { stampsAfter, TIMESTAMP, versionsIn } from "../numbering";
import { blockLines, type Call, calls, headerLines, type Line, literal, sourceText } from "../source-file";
import { frameworkOf, type Unit } from "../tool";
import { type Direction, partsOf } from "../transactions";

const path = ({ version, stem }: Unit): string => `${version.replace(/(....)(..)(..)/, "$1_$2_$3_")}_${stem}.php`;

/** `DB::statement` would hand `?` and `:name` to PDO as placeholders. */
const unprepared: Call = (sql) => (indent) => `DB::unprepared(${literal(php, sql, indent)});`;

/** On SQLite, whether Laravel opens a transaction depends on its version. */
const isLeftToLaravel = ({ handling, migration }: Unit): boolean =>
  handling === "tool" && migration.dialect !== "sqlite";

function bodyOf(unit: Unit, direction: Direction): Line[] {
  const { before, transaction, blocks, after } = partsOf(unit.phase[direction]);
  const statements = blockLines(blocks, php, unprepared);
  if (isLeftToLaravel(unit) || !transaction) return statements;
  const lines = ["DB::transaction(function () {", statements, "});"];
  if (after.length === 0) return lines;
  return [...calls(before, unprepared), "try {", lines, "} finally {", calls(after, unprepared), "}"];
}

function text(unit: Unit): string {
  const method = (direction: Direction): Line[] => [
    ...headerLines(unit, direction, php),
    `public function ${direction}(): void`,
    "{",
    bodyOf(unit, direction),
    "}",
  ];
  const setting = isLeftToLaravel(unit) ? [] : ["public $withinTransaction = false;", ""];
  return sourceText(
    [
      "<?php",
      "",
      "use Illuminate\\Database\\Migrations\\Migration;",
      "use Illuminate\\Support\\Facades\\DB;",
      "",
      "return new class extends Migration",
      "{",
      [...setting, ...method("up"), "", ...method("down")],
      "};",
    ],
    "    ",
  );
}

const FILE = /^(\d{4}_\d\d_\d\d_\d{6})_(\w*)\.php$/;
const pathOption = (unit: Unit): string => `--path=${pathWord(within(unit.folder, path(unit)))}`;

export const laravelFramework = frameworkOf("laravel", {
  versions: (job) => stampsAfter(versionsIn(job.entries, FILE), TIMESTAMP, job),
  // Laravel looks for a class of this name before it takes the one that the file returns.
  takenStems: ({ entries }) => entries.flatMap((entry) => FILE.exec(entry)?.[2] ?? []),
  path,
  text,
  apply: (units) => units.map((unit) => `php artisan migrate --force ${pathOption(unit)}`),
  revert: (unit) => [`php artisan migrate:rollback --force --step=1 ${pathOption(unit)}`],
});
