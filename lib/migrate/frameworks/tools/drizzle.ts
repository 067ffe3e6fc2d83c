import type { DialectId } from "@/lib/schema/kinds";
import type { Notice, TextFile } from "@/lib/schema/outcome";
import { clientCommand, inClientForm } from "../clients";
import { within } from "../folder";
import { versionsAfter, versionsIn } from "../numbering";
import { respell } from "../respell";
import { sqlFile } from "../sql-file";
import { frameworkOf, info, type Job, refusal, type Unit, warning } from "../tool";
import { blockTexts, headerText, isLeftToTool, markedSteps, paragraphs, refuseMarked } from "../tool-sql";
import { addsEnumValue, type Block, type Direction, partsOf } from "../transactions";

const JOURNAL = "meta/_journal.json";
const BREAKPOINT = "--> statement-breakpoint";
const MARK = new RegExp(BREAKPOINT);

interface Journal {
  entries: { idx: number; when: number; tag: string }[];
}

const journalDialect = (dialect: DialectId): string => (dialect === "mariadb" ? "mysql" : dialect);
const entryVersion = (dialect: DialectId): string => ({ postgresql: "7", sqlite: "6" })[dialect as string] ?? "5";

/** Nothing if it is damaged, as a merge may leave it. */
function journalOf({ facts }: Job): Journal | undefined {
  try {
    const journal = JSON.parse(facts.journal ?? '{"entries":[]}') as Journal;
    const isSound = journal.entries.every(
      ({ idx, when, tag }) => Number.isInteger(idx) && Number.isFinite(when) && typeof tag === "string",
    );
    return isSound ? journal : undefined;
  } catch {
    return undefined;
  }
}

const tagOf = ({ version, stem }: Unit): string => `${version}_${stem}`;
const path = (unit: Unit, direction: Direction): string => `${tagOf(unit)}${direction === "up" ? "" : ".down"}.sql`;

/** Drizzle passes over any entry that is not later than the last one that it applied. */
function whenOf(unit: Unit): number {
  const entries = journalOf(unit)?.entries ?? [];
  const first = entries.reduce((latest, { when }) => Math.max(latest, when + 1), unit.time.getTime());
  return first + unit.migration.phases.indexOf(unit.phase);
}

const FOREIGN_KEYS_GUARD: Block = {
  notes: ["Stop unless foreign keys are off. Dropping a table would delete the rows that refer to it."],
  statements: [
    "CREATE TABLE temp.migration_guard (foreign_keys_are_off INTEGER CHECK (foreign_keys_are_off));",
    "INSERT INTO temp.migration_guard SELECT NOT foreign_keys FROM pragma_foreign_keys;",
    "DROP TABLE temp.migration_guard;",
  ],
};
const COMMIT: Block = {
  notes: ["Commit the phase before, if Drizzle runs both at once."],
  statements: ["COMMIT;", "BEGIN;"],
};

/** Drizzle holds one transaction open over all pending migrations, and no pragma counts inside it. */
function blocksOf({ phase, previous }: Unit): Block[] {
  const { before, blocks } = partsOf(phase.up);
  return [...(previous ? [COMMIT] : []), ...(before.length > 0 ? [FOREIGN_KEYS_GUARD] : []), ...blocks];
}

function text(unit: Unit, direction: Direction): string {
  const { dialect } = unit.migration;
  if (direction === "up") {
    const statements = blockTexts(blocksOf(unit), (sql) => respell(dialect, sql, MARK) + BREAKPOINT);
    return paragraphs(headerText(unit, "up"), statements.join("\n\n").slice(0, -BREAKPOINT.length));
  }
  const migration = inClientForm(unit.migration);
  const phase = migration.phases[unit.migration.phases.indexOf(unit.phase)] ?? unit.phase;
  const table = `${dialect === "postgresql" ? "drizzle." : ""}__drizzle_migrations`;
  const forget = `DELETE FROM ${table} WHERE created_at = ${whenOf(unit)};`;
  return `${sqlFile(migration, phase, "down", unit.name)}\n${forget}\n`;
}

function journalFile(units: readonly Unit[], job: Job): TextFile {
  const { dialect } = job.migration;
  const { entries, ...head } = journalOf(job) ?? { entries: [] };
  const next = entries.reduce((most, { idx }) => Math.max(most, idx + 1), 0);
  const added = units.map((unit, at) => ({
    idx: next + at,
    version: entryVersion(dialect),
    when: whenOf(unit),
    tag: tagOf(unit),
    breakpoints: true,
  }));
  const journal = { version: "7", dialect: journalDialect(dialect), ...head, entries: [...entries, ...added] };
  return { path: JOURNAL, text: `${JSON.stringify(journal, null, 2)}\n` };
}

function review(units: readonly Unit[], job: Job): Notice[] {
  if (!journalOf(job)) return [refusal(`${within(job.folder, JOURNAL)} is not a journal that Drizzle can read.`)];
  if (job.entries.some((entry) => /^\d+_[^/]*\/snapshot\.json$/.test(entry)))
    return [refusal("This folder is in the layout of Drizzle Kit 1, and only the layout with a journal is written.")];
  const alone = units.filter(({ handling }) => handling === "none").flatMap(({ phase }) => phase.up.steps);
  const notices = [
    units.some((unit) => !isLeftToTool(unit, "up")) &&
      warning(
        "This migration stops unless foreign keys are off. The libSQL driver turns them off. With any other, run PRAGMA foreign_keys = OFF before migrate(), and turn them on again afterwards.",
      ),
    units.some(({ phase }) => addsEnumValue(job.migration, phase)) &&
      units.length === 1 &&
      warning("Drizzle runs all pending migrations in one transaction, so a later one cannot use the new enum values."),
    info("Drizzle has no down migrations. The .down.sql file is for the engine's own client."),
    info(
      "No snapshot is written, so the next drizzle-kit generate repeats this change. Keep its snapshot, and empty its SQL.",
    ),
  ];
  const cannot = "Drizzle runs every migration in a transaction, and this online step cannot run in one:";
  return [
    ...alone.map(({ summary }) => refusal(`${cannot} ${summary}`)),
    ...refuseMarked(markedSteps(units, "up", MARK), `Drizzle splits a file at every "${BREAKPOINT}"`),
    ...notices.flatMap((notice) => notice || []),
  ];
}

export const drizzleFramework = frameworkOf("drizzle", {
  register: JOURNAL,
  survey: ({ files }) => ({ journal: files.find(({ path }) => path === JOURNAL)?.text }),
  moving: ["journal"],
  versions: (job) => {
    const tags = journalOf(job)?.entries.map(({ tag }) => `${tag}.sql`) ?? [];
    return versionsAfter(versionsIn([...job.entries, ...tags], /^(\d+)_[^/]*\.sql$/), "0000", job);
  },
  path,
  text,
  companions: (units, job) => [journalFile(units, job)],
  apply: () => ["npx drizzle-kit migrate"],
  appliesAll: true,
  revert: (unit) => [clientCommand(unit.migration.dialect, within(unit.folder, path(unit, "down")))],
  notes: {
    apply: `Drizzle finds its migrations in ${JOURNAL}.`,
    revert:
      "Drizzle has no command that reverts. Each down removes its own record. Then take its entry out of the journal.",
  },
  review,
});
