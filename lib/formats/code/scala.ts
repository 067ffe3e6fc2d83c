import {
  BEYOND_PLAIN_LETTERS,
  escaped,
  isPrintable,
  lineComment,
  plainEscape,
  plainName,
  starComment,
  wordSet,
  type Language,
} from "./language";

/** Of Scala 2 and 3. */
const KEYWORDS = wordSet(`
  abstract case catch class def do else end enum export extends extension false final finally for forSome given if implicit
  import lazy macro match new null object override package private protected return sealed super then this throw trait
  true try type using val var while with yield`);

const string = (text: string): string => `"${escaped(text, /["\\]/g, plainEscape)}"`;

/** Scala 2 reads a Unicode escape even in a comment or between triple quotes. */
const withoutEscapes = (text: string | undefined): string | undefined => text?.replaceAll("\\u", "\\ u");

export const scala: Language = {
  string,
  multiline: (text) => (isPrintable(text) && !/"""|"$|\\/.test(text) ? `"""${text}"""` : string(text)),
  comment: (text) => lineComment("//", withoutEscapes(text)),
  doc: (text) => starComment(withoutEscapes(text)),
  identifier: (name) => {
    const plain = plainName(name, BEYOND_PLAIN_LETTERS);
    // After a final underscore, a colon would be read as part of the name.
    return KEYWORDS.has(plain) || plain.endsWith("_") ? `\`${plain}\`` : plain;
  },
};
