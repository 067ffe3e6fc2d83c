import type { Dialect } from "@/lib/dialects/dialect";
import { postgresql } from "@/lib/dialects/postgresql";
import { dialects, findDialect } from "@/lib/dialects/registry";
import { fail, type Outcome, type Reading, type TextFile } from "@/lib/schema/outcome";
import type { ReadOptions } from "../format";

/** A dump shows its dialect long before its end, which is mostly rows. */
const SAMPLE_LENGTH = 1_000_000;

const PG_DUMP_HEADER = /^--\r?\n-- PostgreSQL database dump\r?\n/;

const familyOf = ({ id }: Dialect): string => (id === "mariadb" ? "mysql" : id);

const isClean = (reading: Outcome<Reading>): boolean =>
  reading.ok && reading.value.notices.every(({ level }) => level !== "error");

const doubtsIn = (reading: Outcome<Reading>): number =>
  reading.ok ? reading.value.notices.filter(({ level }) => level !== "info").length : Infinity;

/** Reads in the dialect that was asked for, or else PostgreSQL, unless the text clearly shows another. */
export async function readSql(files: readonly TextFile[], options: ReadOptions): Promise<Outcome<Reading>> {
  const asked = findDialect(options.dialect ?? postgresql.id);
  if (!asked) return fail({ message: `There is no reader for ${options.dialect}.` });
  if (files.every(({ text }) => PG_DUMP_HEADER.test(text))) return postgresql.read(files);
  const sample = files.map(({ text }) => text.slice(0, SAMPLE_LENGTH)).join("\n");
  // The sort is stable, so a tie goes to the dialect asked for.
  const ranking = [...new Set([asked, ...dialects])]
    .map((dialect) => ({ dialect, signs: dialect.signs(sample) }))
    .sort((a, b) => b.signs - a.signs);
  const [best = { dialect: asked, signs: 0 }] = ranking;
  if (!options.dialect) return best.dialect.read(files);

  const own = ranking.find(({ dialect }) => familyOf(dialect) === familyOf(asked))?.signs ?? 0;
  if (best.signs <= 2 * own) return asked.read(files);
  if (best.signs > 1) return best.dialect.read(files);
  // A single sign may be a word in a comment. It counts only if the text makes more sense that way.
  const reading = await asked.read(files);
  if (doubtsIn(reading) === 0) return reading;
  const other = await best.dialect.read(files);
  return isClean(other) && (!isClean(reading) || doubtsIn(other) < doubtsIn(reading)) ? other : reading;
}
