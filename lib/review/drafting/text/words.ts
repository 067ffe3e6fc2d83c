import nlp from "compromise/two";
import pluralize from "pluralize";
import { singularOf } from "../entity-key";
import { baseForm, isKnownVerb } from "./vocabulary";

export interface Word {
  text: string;
  /** By the dictionary, since a tagger is often wrong on words such as `orders`. Grammar settles a `maybe`. */
  verb: "only" | "maybe" | "no";
  /** A comma or colon follows. */
  pause: boolean;
  /** It ended in `'s`. */
  owns: boolean;
  /** What follows in brackets. */
  note?: string;
}

/** Phrases that mean one word. */
const SHORTHAND: [RegExp, string][] = [
  [/\b(can't|cannot)\b/g, "can not"],
  [/\bwon't\b/g, "will not"],
  [/n't\b/g, " not"],
  [/'re\b/g, " are"],
  [/'(d|ll)\b/g, " will"],
  [/\b(it|there|here|that)'s\b/g, "$1 is"],
  [/\b((do|does) not (always|necessarily|have to|need to)|may or may not|need not)\b/g, "may"],
  [
    /\b(of course|a lot(?! of)|over time|at a time|at (any|the same) (one |given )?time|at once|as well(?! as)|in turn|at least(?= an? ))\b/g,
    "",
  ],
  [/\b(zero (or|to) (more|many)|any number of)\b/g, "optional many"],
  [/\b(at most one|zero or one|no more than one|up to one)\b/g, "optional one"],
  [
    /\b(one or (more|many|several|multiple|two)|two or more|at least (one|two|\d+)|more than one|(up to|at most) (\d+|two|three|four|five|ten)|(an? |one )(\w+ed )?(list|set|collection|series|sequence|thread|range|variety|couple) of|lots of|a few|unlimited)\b/g,
    "many",
  ],
  [/\b(exactly one|one and only one|only one|just one|a single)\b/g, "one"],
  [/\bone of (two|three|four|five|several|many|\d+)\b/g, "one"],
  [/\bbetween \w+ and (\d+|two|three|four|five|ten)\b/g, "many"],
  [/\b(belongs|has)_(to|many|one)\b/g, "$1 $2"],
  [
    /\b(is|are|be) (subject to|(given|granted|assigned|allocated)(?= (an?|one|many|optional|multiple|several) ))/g,
    "has",
  ],
  [/\b(involving|regarding|concerning)\b/g, "for"],
  [/ (for|about|of) each( one| of them)?(?=\.?$)/g, ""],
  [/\bone of (?=the|their|its|our|my)/g, "one "],
  [/\b(as well as|along with|together with)\b| [+&](?= )/g, " and"],
  [/\bw\/ /g, "with "],
  [/\b(is|are|be) (made( up)?|composed|comprised) of\b|\bconsists? of\b/g, "has"],
  [/\b(is organi[sz]ed|(is|are|be) (divided|split|broken( down)?)) into\b/g, "has"],
  [/\b(every|each|any) time\b|\bas soon as\b/g, "when"],
  [/\bthe following( \p{L}+)?(?=:)/gu, ""],
  [/\b(signs?|signed) up (?=for|to)/g, "enrol "],
  [/\b(?:set|draw)(s?) up\b|\btake(s?) out\b/g, "create$1$2"],
  [/\bone of (which|whom|them) [^,.]*/g, ""],
  [/(?<!has |have |, |and |with )\ba number of\b/g, "many"],
  [/\bin which case\b/g, "and"],
  [/\bpick(s?) up\b/g, "handle$1"],
  [/'s (\w+ )?(details|information|record)(?= (include|contain|ha[sv]))/g, ""],
  [/\bbe nested\b/g, "have a parent"],
  [/\b(is|are|be) (an? )?(members?|part) of\b/g, "belongs to"],
  [/\b(takes?|taking) place\b/g, "is held"],
  [/\b(takes?) part\b/g, "participates"],
  [/\b(keep)(s?) (track|a record|records) of\b/g, "track$2"],
  [/\b(brings?|fills?|hands?|turns?|sends?) in\b/g, "$1"],
  [/\b(logs?|signs?) (in|out|into|on)\b/g, "access"],
  [/\b((should|must|shall|needs? to|wants? to|will) be|is|are) (able|allowed) to\b/g, "can"],
  [/\b(needs?|has|have|wants?|(would|will) (like|love)) to\b/g, "must"],
  [/\beach of (which|them|whom)\b/g, "which"],
  [/\b(for|about|of) (whom|which) (we|i) \w+/g, "which has"],
  [/,? (and )?each (with|having)\b/g, " with"],
  [/\b(whether|if) (or not )?(it|they|he|she) (is|are|was|were|has been|have been) (\w+)(?=[,.]|$| and)/g, "a is_$5"],
];

export function isPlural(word: string): boolean {
  return singularOf(word) !== word;
}

interface Dictionary {
  one: { lexicon: Record<string, string | string[]> };
  two: { switches: Record<string, string> };
}

function verbOf(word: string): Word["verb"] {
  const { one, two } = nlp.model() as Dictionary;
  const base = baseForm(word);
  const entry = (from: Record<string, unknown>): string => (Object.hasOwn(from, base) ? String(from[base]) : "");
  if (/Verb|Present/.test(entry(two.switches))) return "maybe";
  if (entry(one.lexicon).includes("Infinitive")) return /(ed|ing)$/.test(word) && word !== base ? "maybe" : "only";
  return isKnownVerb(word) ? "maybe" : "no";
}

const TOKEN = /\(([^()]*)\)|[,:]|[\p{L}\p{M}\d_]+(?:[-/][\p{L}\p{M}\d_]+)*('s\b|(?<=s)')?/gu;

export function wordsOf(sentence: string): Word[] {
  const short = SHORTHAND.reduce(
    (text, [pattern, word]) => text.replace(pattern, word),
    sentence.replace(/(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll})/gu, " ").toLowerCase(),
  );
  const words: Word[] = [];
  for (const [token, note, apostrophe = ""] of short.replaceAll("and/or", "and").matchAll(TOKEN)) {
    const last = words.at(-1);
    const text = token.slice(0, token.length - apostrophe.length);
    if (note === undefined && !/^[,:]$/.test(token))
      words.push({ text, verb: verbOf(text), pause: false, owns: !!apostrophe });
    else if (last)
      Object.assign(
        last,
        note === undefined ? { pause: true } : note === "s" ? { text: pluralize(last.text) } : { note },
      );
  }
  return words;
}
