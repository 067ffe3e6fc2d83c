import { python } from "@/lib/formats/code/python";
import { baseName } from "@/lib/formats/file-names";
import { fingerprintOf } from "@/lib/review/fingerprint";
import type { Notice } from "@/lib/schema/outcome";
import { pathWord } from "../folder";
import type { Facts, Site } from "../framework";
import { versionsAfter } from "../numbering";
import { blockLines, type Call, calls, headerLines, type Line, literal, sourceText, titleOf } from "../source-file";
import { frameworkOf, info, type Job, refusal, type Unit } from "../tool";
import { addsEnumValue, type Direction, partsOf } from "../transactions";
import { headsOf, revisionsIn } from "./alembic-revisions";

const OUTSIDE = "with op.get_context().autocommit_block():";

function survey({ files }: Site): Facts {
  const heads = headsOf(revisionsIn(files));
  const [head] = heads;
  // What a `file_template` puts before the revision.
  const [, date] =
    /^(\d{4}[_-]?\d\d[_-]?\d\d[\d_-]*[_-])$/.exec(baseName(head?.path ?? "").split(head?.id ?? "")[0] ?? "") ?? [];
  return { heads: heads.map(({ id }) => id).join(", ") || undefined, date };
}

/** A hash, unless the team counts its revisions. */
function versions(job: Job): string[] {
  const { facts, migration, name, time } = job;
  if (/^(\d{1,11}|\d{13,})$/.test(facts.heads ?? "")) return versionsAfter([facts.heads ?? ""], "", job);
  const hash = (at: number): string => fingerprintOf([facts.heads, name, time.getTime(), at]).slice(0, 11);
  // A letter first, so that no hash is taken for a count.
  return migration.phases.map((_phase, at) => `a${hash(at)}`);
}

const parentOf = ({ previous, facts }: Unit): string | undefined => previous?.version ?? facts.heads;

function path({ facts, time, version, stem }: Unit): string {
  const digits = [...time.toISOString().replace(/\D/g, "")];
  const date = facts.date?.replace(/[^\d_-]/g, "").replace(/\d/g, () => digits.shift() ?? "0");
  return `${date ?? ""}${version}_${stem}.py`;
}

/** A plain string is searched for `:name`, and has no sure escape for it. `DDL` asks only for `%%`. */
const needsDdl = (sql: string): boolean => /%|(?<!:):(?!:)|\\:/.test(sql);

const execute: Call = (sql) =>
  `op.execute(${needsDdl(sql) ? `sa.DDL(${literal(python, sql.replaceAll("%", "%%"))})` : literal(python, sql)})`;

function bodyOf({ migration, phase, handling, previous }: Unit, direction: Direction): Line[] {
  const { before, transaction, blocks, after } = partsOf(phase[direction]);
  const statements = blockLines(blocks, python, execute);
  // Python's driver for SQLite commits each change to the schema by itself.
  if (transaction && migration.dialect === "sqlite") {
    const guarded = [
      ...calls([...before, transaction.begin], execute),
      "try:",
      [...statements, "", ...calls([transaction.commit], execute)],
      "except Exception:",
      [execute("ROLLBACK"), "raise"],
      ...(after.length > 0 ? ["finally:", calls(after, execute)] : []),
    ];
    return [OUTSIDE, guarded];
  }
  if (handling !== "tool" && !transaction) return [OUTSIDE, statements];
  // At the start and not at the end, so that a phase is committed together with its record.
  const followsAnother = direction === "up" ? previous : phase !== migration.phases.at(-1);
  const commit = ["# Commit the phase before, if Alembic runs both at once.", OUTSIDE, ["pass"], ""];
  return [...(followsAnother ? commit : []), ...statements.concat(blocks.length > 0 ? [] : ["pass"])];
}

function text(unit: Unit): string {
  const parent = parentOf(unit);
  const method = (direction: Direction): Line[] => [
    "",
    "",
    `def ${direction}grade():`,
    [...headerLines(unit, direction, python), "", ...bodyOf(unit, direction)],
  ];
  const methods = sourceText([...method("up"), ...method("down")], "    ");
  const head = [
    ...python.doc(`${titleOf(unit)}\n\nRevision ID: ${unit.version}\nRevises: ${parent ?? ""}`),
    "",
    ...(methods.includes("sa.DDL(") ? ["import sqlalchemy as sa"] : []),
    "from alembic import op",
    "",
    `revision = "${unit.version}"`,
    `down_revision = ${parent === undefined ? "None" : python.string(parent)}`,
    "branch_labels = None",
    "depends_on = None",
  ];
  return sourceText(head, "") + methods;
}

function review(units: readonly Unit[], { facts, migration }: Job): Notice[] {
  if (facts.heads?.includes(", "))
    return [refusal(`Alembic has several heads (${facts.heads}). Run alembic merge first.`)];
  const addsValue = units.length === 1 && units.some(({ phase }) => addsEnumValue(migration, phase));
  const advice = "A later revision can use the new enum values only if env.py sets transaction_per_migration=True.";
  return addsValue ? [info(advice)] : [];
}

export const alembicFramework = frameworkOf("alembic", {
  folder: "versions",
  survey,
  moving: ["heads"],
  versions,
  path,
  text,
  apply: (_units, last) => [`alembic upgrade ${last.version}`],
  revert: (unit) => [`alembic downgrade ${pathWord(parentOf(unit) ?? "base")}`],
  review,
});
