import type { Mention } from "./claim";
import {
  AUXILIARIES,
  DETERMINERS,
  FILLERS,
  isPlural,
  JOINERS,
  MANY,
  PREPOSITIONS,
  RELATIVES,
  SINGULAR,
  STOPS,
  type Word,
} from "./words";

const QUALIFIERS = new Set(
  "optional unique required own new existing specific particular given different individual single short separate associated related".split(
    " ",
  ),
);
const LONGEST_NAME = 4;

function opens({ text }: Word): boolean {
  return DETERMINERS.has(text) || QUALIFIERS.has(text) || FILLERS.has(text) || /^\d+$/.test(text);
}

function endsName({ text }: Word): boolean {
  return [AUXILIARIES, DETERMINERS, PREPOSITIONS, RELATIVES, STOPS, JOINERS, FILLERS].some((set) => set.has(text));
}

/** The noun phrase that the words begin with, and the words after it. */
export function readMention(words: readonly Word[]): { mention?: Mention; rest: Word[] } {
  const start = words.findIndex((word) => !opens(word));
  if (start === -1) return { rest: [] };
  const before = new Set(words.slice(0, start).map(({ text }) => text));
  const name: Word[] = [];
  for (const [at, word] of words.slice(start).entries()) {
    const [last, next] = [name.at(-1), words[start + at + 1]];
    // `date of birth` and `created at` are names, while `a copy of a book` and `a note written by` are not.
    const binds =
      last &&
      (word.text === "of" ? next && !opens(next) : /^(at|on)$/.test(word.text) && !next && last.text.endsWith("ed"));
    const participle = last && /(ed|ing|en)$/.test(word.text) && next && endsName(next) && words[start + at + 2];
    if (last?.note !== undefined || (endsName(word) && !binds) || participle) break;
    name.push(word);
    if (isPlural(word.text) && (!next || next.verbLike)) break;
  }
  const rest = words.slice(start + name.length);
  const head = name.find((_word, at) => name[at + 1]?.text === "of") ?? name.at(-1);
  if (!head || name.length > LONGEST_NAME) return { rest };
  const note = name.at(-1)?.note;
  const counted = [...before].some((text) => MANY.has(text));
  const mention: Mention = {
    name: name.map(({ text }) => text).join(" "),
    many: counted || isPlural(head.text),
    counted,
    single: before.has("one"),
    optional: before.has("optional") || before.has("optionally") || /\b(optional|nullable)\b/.test(note ?? ""),
    unique: before.has("unique") || /\bunique\b/.test(note ?? ""),
    other: before.has("another") || before.has("other"),
    note,
  };
  return { mention, rest };
}

/**
 * Where the verb is, if the words begin with a subject. `sure` accepts only what grammar settles, for the middle of a
 * sentence, where most phrases are objects.
 */
export function verbAfterSubject(words: readonly Word[], sure: boolean): number | undefined {
  const start = words.findIndex((word) => !opens(word));
  if (start === -1 || endsName(words[start] as Word)) return undefined;
  const singular = words.slice(0, start).some(({ text }) => SINGULAR.has(text) || text === "the");
  const candidates = words
    .slice(start + 1, start + 1 + LONGEST_NAME)
    .map((word, offset) => ({ word, at: start + 1 + offset }));
  for (const { word, at } of candidates) {
    const [previous, next] = [words[at - 1]?.text ?? "", words[at + 1]];
    if (AUXILIARIES.has(word.text) || FILLERS.has(word.text)) return at;
    if (endsName(word) || !next) return undefined;
    if (AUXILIARIES.has(next.text) || FILLERS.has(next.text)) continue;
    const agrees = isPlural(previous) ? !isPlural(word.text) : isPlural(word.text) && (singular || !sure);
    const leads = opens(next) || (PREPOSITIONS.has(next.text) && (word.verbLike || isPlural(previous)));
    // In `purchase orders contain lines`, the plural before a bare verb is still the subject.
    const bareVerbFollows = !singular && isPlural(word.text) && !opens(next) && !PREPOSITIONS.has(next.text);
    if (agrees && !bareVerbFollows && (leads || !sure)) return at;
  }
  return undefined;
}

/** Cuts at commas and at `and`. */
export function segmentsOf(words: readonly Word[]): Word[][] {
  const segments: Word[][] = [[]];
  for (const word of words) {
    if (!JOINERS.has(word.text)) segments.at(-1)?.push(word);
    if (JOINERS.has(word.text) || word.pause) segments.push([]);
  }
  return segments.filter((segment) => segment.length > 0);
}
