// Turns a framework's folder of SQL migrations into the scripts that build its latest schema, in order.
import type { Notice, TextFile } from "@/lib/schema/outcome";
import { baseName } from "./file-names";
import { Losses } from "./losses";

/** goose, sql-migrate, dbmate and node-pg-migrate keep both directions in one file. */
const SECTION = /^[ \t]*--[ \t]*(?:(?:\+goose[ \t]+|\+migrate[ \t]+|migrate:)(up|down)\b|(up|down) migration[ \t]*$)/im;
const DOWN_FILE = /(^|\.)(down|undo)\.sql$|^U\d[\d._]*__/i;
const FLYWAY_FILE = /^([VB])(\d+(?:[._]\d+)*)__|^R__/;
const FLYWAY_CALLBACK = /^(before|after)(Each)?(Migrate|Undo|Clean|Info|Validate|Baseline|Repair|Connect)/;
const SNAPSHOT = /^(schema|structure)\.sql$/i;
const MIGRATIONS_FOLDER = /(^|\/)migrat(e|ions?)\//i;

/** Blanks the down section, so that every line keeps its number. */
function upSection({ path, text }: TextFile): TextFile {
  // To MySQL, `-->` does not begin a comment.
  const script = text.replaceAll("--> statement-breakpoint", "");
  if (!SECTION.test(script)) return { path, text: script };
  let down = false;
  const lines = script.split("\n").map((line) => {
    const marker = SECTION.exec(line);
    if (marker) down = (marker[1] ?? marker[2])?.toLowerCase() === "down";
    return down ? "" : line;
  });
  return { path, text: lines.join("\n") };
}

const byNumbers = new Intl.Collator("en", { numeric: true }).compare;

/** Flyway's versions have parts, whatever the folder, and its repeatable migrations come last. */
function sortKey({ path }: TextFile): string {
  const name = baseName(path);
  const flyway = FLYWAY_FILE.exec(name);
  if (!flyway) return path;
  return flyway[2] ? `1 ${flyway[2].replaceAll("_", ".").replace(/(\.0+)+$/, "")}` : `2 ${name}`;
}

function journalOrder(journal: TextFile, scripts: readonly TextFile[], losses: Losses): TextFile[] | undefined {
  // A pattern, unlike a JSON parser, also reads a journal that a merge has left with conflict markers.
  const tags = Array.from(journal.text.matchAll(/"tag"\s*:\s*"([^"]*)"/g), ([, tag = ""]) => tag);
  const byName = new Map(scripts.map((script) => [baseName(script.path), script]));
  const listed = [...new Set(tags)].flatMap((tag) => {
    const script = byName.get(`${tag}.sql`);
    if (!script)
      losses.add("warning", "The journal lists migrations that are missing or empty", {
        file: journal.path,
        name: tag,
      });
    return script ?? [];
  });
  return listed.length > 0 ? listed : undefined;
}

function nameOrder(scripts: readonly TextFile[]): TextFile[] {
  const isFlyway = scripts.some(({ path }) => FLYWAY_FILE.test(baseName(path)));
  const hasFolder = scripts.some(({ path }) => MIGRATIONS_FOLDER.test(path));
  const sorted = scripts
    .filter(({ path }) => !(isFlyway && FLYWAY_CALLBACK.test(baseName(path))))
    .filter(({ path }) => !(hasFolder && SNAPSHOT.test(baseName(path)) && !MIGRATIONS_FOLDER.test(path)))
    .sort((one, other) => byNumbers(sortKey(one), sortKey(other)));
  // A Flyway baseline stands for every version up to its own.
  const baseline = sorted.findLast(({ path }) => FLYWAY_FILE.exec(baseName(path))?.[1] === "B");
  return baseline
    ? [baseline, ...sorted.filter((script) => byNumbers(sortKey(script), sortKey(baseline)) > 0)]
    : sorted;
}

export function inMigrationOrder(
  files: readonly TextFile[],
  journal: TextFile | undefined,
): { files: TextFile[]; notices: Notice[] } {
  const losses = new Losses();
  const paths = new Set(files.map(({ path }) => path));
  // `add_vote_down.sql` is a migration like any other, unless `add_vote_up.sql` stands beside it.
  const hasUp = (path: string): boolean =>
    /[_-]down\.sql$/.test(path) && paths.has(path.replace(/down\.sql$/, "up.sql"));
  const ups = files.filter(({ path }) => !DOWN_FILE.test(baseName(path)) && !hasUp(path));
  // A down file that is given alone is what the user wants read.
  const scripts = ups.length > 0 ? ups : files;
  const ordered = (journal && journalOrder(journal, scripts, losses)) ?? nameOrder(scripts);
  const replayed = new Set(ordered);
  for (const { path } of scripts.filter((script) => !replayed.has(script))) {
    losses.add("info", "These files are left out, because the migration tool would not apply them to a new database", {
      name: path,
    });
  }
  return { files: ordered.map(upSection), notices: losses.notices() };
}
