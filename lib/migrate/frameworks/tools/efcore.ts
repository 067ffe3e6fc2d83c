import { pascal } from "@/lib/formats/code/cases";
import { csharp } from "@/lib/formats/code/csharp";
import type { Notice } from "@/lib/schema/outcome";
import type { Facts, Site } from "../framework";
import { stampsAfter, TIMESTAMP, versionsIn } from "../numbering";
import { blockLines, type Call, calls, headerLines, type Line, literal, sourceText } from "../source-file";
import { frameworkOf, info, type Job, type Unit, warning } from "../tool";
import { markedSteps, refuseMarked } from "../tool-sql";
import { type Direction, partsOf } from "../transactions";

const FILE = /^(\d{14})_(\w+)\.cs$/;
const NAMESPACE = /^namespace ([\w.]+)/m;
/** As the `efcore` target names it. */
const USUAL_CONTEXT = "Data.AppDbContext";
/** Its provider for SQL Server splits at such a line, and joins a line that ends in a backslash to the next. */
const SQL_SERVER_MARK = /^[ \t]*GO\b|\\\r?\n/im;

function survey({ files, project }: Site): Facts {
  const last = (pattern: RegExp): string | undefined =>
    files.flatMap(({ text }) => pattern.exec(text)?.[1] ?? []).at(-1);
  const named = last(/\[DbContext\(typeof\(([\w.]+)\)\)\]/);
  const declaration = new RegExp(`\\bclass (${named ?? "\\w+"})\\b[^:{;]*:\\s*\\w*DbContext\\b`);
  const declaring = project.find(({ text }) => declaration.test(text))?.text ?? "";
  const [context = named, home] = [declaration.exec(declaring)?.[1], NAMESPACE.exec(declaring)?.[1]];
  const usings = files.findLast(({ text }) => text.includes("[DbContext("))?.text.matchAll(/^using ([\w.]+);/gm) ?? [];
  const own = Array.from(usings, ([, name = ""]) => name).filter((name) => !/^(System|Microsoft|Npgsql)\b/.test(name));
  return {
    context,
    namespace: last(NAMESPACE) ?? (home && `${home}.Migrations`),
    usings: home ?? (own.join(" ") || undefined),
  };
}

const namesIn = (fact: string | undefined): string[] => fact?.match(/[\w.]+/g) ?? [];
const idOf = ({ version, stem }: Unit): string => `${version}_${pascal(stem)}`;

const sql =
  (isOutside: boolean): Call =>
  (statement) =>
    `migrationBuilder.Sql(${literal(csharp, statement)}${isOutside ? ", suppressTransaction: true" : ""});`;

/** A statement outside the transaction commits what came before it, and the next one inside begins anew. */
function bodyOf({ migration, phase, handling, previous }: Unit, direction: Direction): Line[] {
  const { before, transaction, blocks, after } = partsOf(phase[direction]);
  const followsAnother = transaction && (direction === "up" ? previous : phase !== migration.phases.at(-1));
  return [
    ...(followsAnother ? ["// Commit the phase before, if EF Core runs both at once.", sql(true)("SELECT 1"), ""] : []),
    ...calls(before, sql(true)),
    ...blockLines(blocks, csharp, sql(handling !== "tool" && !transaction)),
    ...calls(after, sql(true)),
  ];
}

function text(unit: Unit): string {
  const { facts } = unit;
  const method = (direction: Direction): Line[] => [
    ...headerLines(unit, direction, csharp),
    `protected override void ${pascal(direction)}(MigrationBuilder migrationBuilder)`,
    "{",
    bodyOf(unit, direction),
    "}",
  ];
  const usings = ["Microsoft.EntityFrameworkCore.Infrastructure", "Microsoft.EntityFrameworkCore.Migrations"];
  return sourceText(
    [
      ...[...usings, ...namesIn(facts.usings)].map((name) => `using ${name};`),
      "",
      `namespace ${namesIn(facts.namespace)[0] ?? "Migrations"}`,
      "{",
      [
        `[DbContext(typeof(${namesIn(facts.context)[0] ?? USUAL_CONTEXT}))]`,
        `[Migration("${idOf(unit)}")]`,
        `public partial class ${pascal(unit.stem)} : Migration`,
        "{",
        [...method("up"), "", ...method("down")],
        "}",
      ],
      "}",
    ],
    "    ",
  );
}

function review(units: readonly Unit[], { facts, migration }: Job): Notice[] {
  const marked = (direction: Direction): string[] =>
    migration.dialect === "sqlserver" ? markedSteps(units, direction, SQL_SERVER_MARK) : [];
  return [
    ...refuseMarked(
      [...marked("up"), ...marked("down")],
      "EF Core would act on a line GO, or on a backslash at a line's end",
    ),
    ...(facts.context ? [] : [warning(`No DbContext was found, so the migration names ${USUAL_CONTEXT}.`)]),
    info(
      "The model snapshot is not updated. Once the entities match, run dotnet ef migrations add and empty its Up and Down: from version 9, EF Core does not migrate before that.",
    ),
  ];
}

function previousId(unit: Unit): string {
  const earlier = unit.entries.filter((entry) => FILE.test(entry)).sort();
  return unit.previous ? idOf(unit.previous) : (earlier.at(-1)?.replace(/\.cs$/, "") ?? "0");
}

export const efcoreFramework = frameworkOf("efcore", {
  survey,
  versions: (job) => stampsAfter(versionsIn(job.entries, FILE), TIMESTAMP, job),
  // A class can have neither the name of its base nor that of a member.
  takenStems: ({ entries }) => ["migration", "up", "down", ...entries.flatMap((entry) => FILE.exec(entry)?.[2] ?? [])],
  path: (unit) => `${idOf(unit)}.cs`,
  text,
  apply: (_units, last) => [`dotnet ef database update ${idOf(last)}`],
  revert: (unit) => [`dotnet ef database update ${previousId(unit)}`],
  review,
});
