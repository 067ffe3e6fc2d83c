import { namesValue } from "../field-types";
import type { Mention } from "./claim";
import {
  ASIDES,
  AUXILIARIES,
  CONDITIONS,
  DETERMINERS,
  FILLERS,
  isKnownVerb,
  isParticiple,
  JOINERS,
  MANY,
  NEGATIONS,
  POSSESSIVES,
  PREPOSITIONS,
  PRONOUNS,
  QUALIFIERS,
  RELATIVES,
  SINGULAR,
} from "./vocabulary";
import { isPlural, type Word } from "./words";

const LONGEST_NAME = 4;
const CLOSED = [
  AUXILIARIES,
  DETERMINERS,
  PREPOSITIONS,
  RELATIVES,
  CONDITIONS,
  ASIDES,
  JOINERS,
  FILLERS,
  PRONOUNS,
  NEGATIONS,
];
const COUNT = /^(\d+|about|around|twenty|thirty|forty|fifty|sixty|hundred|hundreds|thousands)$/;
const ADJECTIVE = /^(?!(?:supply|family|assembly|reply|anomaly)$)\p{L}+ly$/u;

/** `first` is a filler in `must first sign`, and part of the name in `first name`. */
const isFiller = ({ text }: Word): boolean => text !== "first" && text !== "online" && FILLERS.has(text);

function opens(word: Word | undefined): boolean {
  if (!word || word.pause || word.note !== undefined) return false;
  return DETERMINERS.has(word.text) || QUALIFIERS.has(word.text) || isFiller(word) || COUNT.test(word.text);
}

function isClosed(word: Word | undefined): boolean {
  return !word || CLOSED.some((set) => set.has(word.text));
}

const leadsPhrase = (word: Word | undefined): boolean => !!word && (opens(word) || PREPOSITIONS.has(word.text));

/** Whether the word is the verb of the name before it. `singular` tells that `a` or `each` opened that name. */
function isItsVerb(last: Word, word: Word, next: Word | undefined, singular: boolean): boolean {
  if (next && AUXILIARIES.has(next.text) && !word.pause) return false;
  if (isPlural(last.text) && !singular) return !isPlural(word.text) && (word.verb !== "no" || !!next);
  if (!isPlural(word.text) || !next) return false;
  if (singular || word.verb === "only" || opens(next)) return !word.pause;
  return word.verb === "maybe" && isPlural(next.text) && !isClosed(next) && !word.pause;
}

function endsObject(last: Word, word: Word, next: Word | undefined, singular: boolean): boolean {
  if (isPlural(last.text) && !singular)
    return (
      !/^(sales|goods|savings|sports|news|operations)$/.test(last.text) &&
      !/^(page|screen|tab|list|view)$/.test(word.text)
    );
  if (word.pause || word.note !== undefined) return false;
  if (ADJECTIVE.test(word.text) && isClosed(next)) return true;
  return singular && isPlural(word.text) && word.verb !== "no" && opens(next);
}

interface Found {
  mention?: Mention;
  /** Where the next phrase begins. */
  end: number;
}

function nameAt(words: readonly Word[], start: number, singular: boolean, isSubject: boolean): Word[] {
  const name: Word[] = [];
  for (let at = start, word = words[at]; word; word = words[++at]) {
    const [last, next] = [name.at(-1), word.pause ? undefined : words[at + 1]];
    if (last && (last.pause || last.owns || last.note !== undefined)) break;
    // `date of birth` and `created at` are names, while `a copy of a book` and `a note written by` are not.
    const binds =
      word.text === "of"
        ? last &&
          /^(date|number|place|time|year|proof|unit|point|bill|country|method|level|type|rate)$/.test(last.text) &&
          !leadsPhrase(next) &&
          !!next
        : last
          ? /^(at|on)$/.test(word.text) &&
            /(ed|s)$/.test(last.text) &&
            last.verb !== "no" &&
            (!next || word.note !== undefined || JOINERS.has(next.text))
          : /^(first|online|like)$/.test(word.text) && !isClosed(next);
    if (!binds && isClosed(word)) break;
    if (last && !binds && last.text !== "of") {
      const modifies = isParticiple(word.text) || (word.text.endsWith("ing") && word.verb !== "no");
      if (modifies && leadsPhrase(next) && words[at + 2] && next?.text !== "of") break;
      if ((isSubject ? isItsVerb : endsObject)(last, word, next, singular)) break;
    }
    name.push(word);
  }
  return name;
}

/** The noun phrase that begins here. A subject ends before its verb, and an object where its name does. */
export function mentionAt(words: readonly Word[], from: number, isSubject = false): Found {
  let start = from;
  // `the new price` is another field than the old one.
  const isNewValue = (at: number): boolean =>
    words[at]?.text === "new" && /^(value|price|status)$/.test(words[at + 1]?.text ?? "");
  while (opens(words[start]) && !isNewValue(start) && (DETERMINERS.has(words[start]?.text ?? "") || words[start + 1]))
    start++;
  const before = words.slice(from, start).map(({ text }) => text);
  const said = (...texts: string[]): boolean => before.some((text) => texts.includes(text));
  const singular = before.some((text) => SINGULAR.has(text));
  const name = nameAt(words, start, singular, isSubject);
  const end = start + name.length;
  const last = name.at(-1);
  if (!last || name.length > LONGEST_NAME || said("no") || (said("our") && /^(product|service)$/.test(last.text)))
    return { end };
  const head = name.find((_word, at) => name[at + 1]?.text === "of") ?? last;
  const counted = before.some((text) => MANY.has(text) || COUNT.test(text)) && !singular && !namesValue(last.text);
  const { note } = last;
  const mention: Mention = {
    name: name.map(({ text }) => text).join(" "),
    many: counted || (isPlural(head.text) && !said("one")),
    counted: counted || before.some((text) => MANY.has(text)),
    single: said("one"),
    definite: said("the", "our", "this"),
    bare: before.length === 0 && !isPlural(head.text),
    each: said("each", "every"),
    own: before.some((text) => POSSESSIVES.has(text)),
    optional: said("optional", "optionally") || /\b(optional|nullable|if any)\b/.test(note ?? ""),
    unique: said("unique") || /\bunique\b/.test(note ?? ""),
    other: said("another", "other"),
    note,
  };
  if (last.owns) {
    const owned = mentionAt(words, end, isSubject);
    const many = owned.mention?.many && !mention.single;
    return { ...owned, mention: owned.mention && { ...owned.mention, many, owner: { ...mention, many: false } } };
  }
  const owner =
    words[end]?.text === "of" && !last.pause && opens(words[end + 1]) && mentionAt(words, end + 1, isSubject);
  if (!owner || !owner.mention) return { mention, end };
  // In `the status of a post (open, done)`, the brackets are about the status.
  return {
    mention: { ...mention, note: note ?? owner.mention.note, owner: { ...owner.mention, note: undefined } },
    end: owner.end,
  };
}

/** Whether a verb begins here, after `and`, a comma or `which`, where a noun could too. `post messages` is a name among fields. */
export function isVerbAt(words: readonly Word[], at: number, amongFields = true): boolean {
  const [word, next] = [words[at], words[at + 1]];
  if (!word || !next || word.pause || word.note !== undefined) return false;
  if (AUXILIARIES.has(word.text)) return true;
  if (isFiller(word)) return isVerbAt(words, at + 1, amongFields);
  if (isClosed(word) || QUALIFIERS.has(word.text)) return false;
  if (DETERMINERS.has(next.text)) return true;
  if (PREPOSITIONS.has(next.text))
    return (
      next.text !== "of" &&
      !!words[at + 2] &&
      !next.pause &&
      (isParticiple(word.text) || (word.verb !== "no" && !namesValue(word.text)))
    );
  const leadsPlural =
    word.verb !== "no" &&
    !isClosed(next) &&
    [next, words[at + 2]].some((it) => it && !isClosed(it) && isPlural(it.text));
  if (
    leadsPlural &&
    (isPlural(word.text) ? isPlural(next.text) : !amongFields && isKnownVerb(word.text) && !isParticiple(word.text))
  )
    return true;
  return word.verb === "only" && !isClosed(next) && (isPlural(word.text) || !namesValue(next.text));
}

/** Whether a subject and its verb begin here, where another object could too. */
export function isClauseAt(words: readonly Word[], at: number): boolean {
  const first = words[at]?.text ?? "";
  if (PRONOUNS.has(first) || (first === "each" && isVerbAt(words, at + 1))) return true;
  const { mention, end } = mentionAt(words, at, true);
  const [verb, next] = [words[end], words[end + 1]];
  if (!mention || !verb || !next || words[end - 1]?.pause) return false;
  if (AUXILIARIES.has(verb.text) || isFiller(verb)) return isVerbAt(words, end) || words[end + 1]?.verb !== "no";
  if (isClosed(verb) || isParticiple(verb.text) || verb.text.endsWith("ing")) return false;
  return opens(next) || verb.verb !== "no";
}
