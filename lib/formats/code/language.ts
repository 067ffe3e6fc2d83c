/** How users' text and names are written into one programming language, where they must stay text and names. */
export interface Language {
  /** A literal on one line. */
  string: (text: string) => string;
  /**
   * A literal with exactly this value, over several lines where the text allows. `indent` is that of the line it
   * starts on. Never indent the result again: in most languages that would change its value.
   */
  multiline: (text: string, indent?: string) => string;
  /** The lines of a plain comment, and none for no text. */
  comment: (text: string | undefined) => string[];
  /** The lines of a comment that documents a declaration, and none for no text. */
  doc: (text: string | undefined) => string[];
  /** The nearest valid identifier that is not a keyword. Different names may give the same one. */
  identifier: (name: string) => string;
}

/** Controls, the line breaks that only some compilers see, marks that reorder text, and halves of a surrogate pair. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/gu;
const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const REPLACEMENT = 0xfffd;

/** How a language writes a character by its four hexadecimal digits. */
type UnicodeEscape = (hex: string) => string;
export const plainEscape: UnicodeEscape = (hex) => `\\u${hex}`;
export const bracedEscape: UnicodeEscape = (hex) => `\\u{${hex}}`;

/** The inside of a literal: a backslash goes before each match of `special`, and what cannot be seen is spelled out. */
export function escaped(text: string, special: RegExp, unicode: UnicodeEscape, kept = ""): string {
  return text.replace(special, "\\$&").replace(UNPRINTABLE, (character) => {
    if (kept.includes(character)) return character;
    const code = /\p{Cs}/u.test(character) ? REPLACEMENT : character.charCodeAt(0);
    return SHORT_ESCAPES[character] ?? unicode(code.toString(16).padStart(4, "0"));
  });
}

/** Whether the text can stand in a literal that has no escapes. */
export function isPrintable(text: string): boolean {
  return text.replace(/[\n\t]/g, "").search(UNPRINTABLE) === -1;
}

function commentLines(text: string | undefined): string[] {
  if (!text?.trim()) return [];
  const lines = text.trim().split(/\r\n|[\n\r\u0085\u2028\u2029]/);
  return lines.map((line) => line.replace(UNPRINTABLE, " ").trimEnd());
}

export function lineComment(marker: string, text: string | undefined): string[] {
  return commentLines(text).map((line) => `${marker} ${line}`.trimEnd());
}

/** Openers are broken up as well as closers, since Kotlin and Scala nest comments. */
export function starComment(text: string | undefined): string[] {
  const lines = commentLines(text?.replace(/\*(?=\/)|\/(?=\*)/g, "$& "));
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */`);
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

/** Letters, digits and underscores, not starting with a digit. `invalid` matches runs of what the language refuses. */
export function plainName(name: string, invalid = /[^\p{ID_Continue}]+|[\p{Cf}\p{Po}]+/gu): string {
  // Python compares identifiers in this form.
  const text = name.normalize("NFKC").replace(invalid, "_");
  if (/^_*$/.test(text)) return "unnamed";
  return /^[\p{L}_]/u.test(text) ? text : `_${text}`;
}

/** For the compilers that read UTF-16 units, and take only letters and digits. */
export const BEYOND_PLAIN_LETTERS = /(?:[^\p{L}\p{Nd}_]|[\u{10000}-\u{10ffff}])+/gu;

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

export function indentLines(text: string, indent: string): string {
  return text.replace(/(^|\n)(?=[^\n])/g, `$1${indent}`);
}

/** A heredoc's closing word, which the text does not hold. */
export function freeMarker(text: string, wanted = "SQL"): string {
  let longest = -1;
  for (const [found] of text.matchAll(new RegExp(`${wanted}_*`, "g"))) {
    longest = Math.max(longest, found.length - wanted.length);
  }
  return wanted + "_".repeat(longest + 1);
}
