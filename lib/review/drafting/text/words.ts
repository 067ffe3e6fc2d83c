import nlp from "compromise/two";
import pluralize from "pluralize";

export interface Word {
  text: string;
  /** The tagger's guess, which is often wrong on words such as `orders`, so grammar is asked first. */
  verbLike: boolean;
  /** A comma, colon or semicolon follows. */
  pause: boolean;
  /** What follows in brackets. */
  note?: string;
}

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(" "));

const MODALS = setOf("can may might must should will shall could would");
export const COPULAS = setOf("is are be been being gets get");
export const AUXILIARIES = new Set([...MODALS, ...COPULAS, "has", "have"]);
export const SINGULAR = setOf("a an each every one another");
export const MANY = setOf("many multiple several some various two three four five");
export const DETERMINERS = new Set([...SINGULAR, ...MANY, ...setOf("the its their my our his her any all other")]);
export const PREPOSITIONS = setOf(
  "to of in on at by for from with into under within through via per as about against between",
);
export const FILLERS = setOf("also only always optionally usually then just either both now still typically currently");
export const JOINERS = setOf("and or but plus");
export const RELATIVES = setOf("which that who");
export const STOPS = setOf("when if so because where while unless until before after once since whenever");

/** Phrases that mean one word. */
const SHORTHAND: [RegExp, string][] = [
  [/\b(zero or more|any number of)\b/g, "optional many"],
  [
    /\b(one or (more|many|several)|two or more|at least (one|two)|more than one|(up to|at most) (\d+|two|three|four|five|ten)|an? (list|set|collection|series) of|lots of)\b/g,
    "many",
  ],
  [/\b(at most one|zero or one)\b/g, "optional one"],
  [/\b(exactly one|only one|just one|a single|one and only one)\b/g, "one"],
  [/\b(as well as|along with|together with)\b/g, "and"],
  [/\b(is|are) (made up|composed|comprised) of\b|\bconsists? of\b|\b(is|are) divided into\b/g, "has"],
  [/\b(should|must|needs? to|will) be able to\b|\b(is|are) able to\b/g, "can"],
  [/\b(needs?|has|have) to\b/g, "must"],
  [/\beach of (which|them|whom)\b/g, "which"],
  [/,? (and )?each with\b/g, " with"],
  [/\bwhether (it|they|he|she) (is|are|was|were|has been) (\w+)/g, "a is_$3"],
];

export function isPlural(word: string): boolean {
  return pluralize.singular(word) !== word && !/(data|media)$/.test(word);
}

interface Term {
  text: string;
  pre: string;
  post: string;
  tags: string[];
}

export function wordsOf(sentence: string): Word[] {
  const notes: string[] = [];
  const short = SHORTHAND.reduce(
    (text, [pattern, word]) => text.replace(pattern, word),
    sentence.toLowerCase().replace(/ ?\(([^()]*)\)/g, (_all, note: string) => ` note${notes.push(note) - 1}x`),
  );
  const terms = (nlp(short).json() as { terms: Term[] }[]).flatMap((found) => found.terms);
  const words: Word[] = [];
  let hyphenated = false;
  for (const { text, post, tags } of terms.filter((term) => term.text)) {
    const last = words.at(-1);
    const pause = /[,;:]/.test(post);
    const [, number] = /^note(\d+)x$/.exec(text) ?? [];
    if (number && last) Object.assign(last, { note: notes[Number(number)], pause });
    else if (hyphenated && last) Object.assign(last, { text: `${last.text}-${text}`, pause, verbLike: false });
    else words.push({ text, verbLike: tags.includes("Verb"), pause });
    hyphenated = post === "-";
  }
  return words;
}
