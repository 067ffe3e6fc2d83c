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

const KEYWORDS = wordSet(`
  as break class continue do else false for fun if in interface is null object package return super this throw true try
  typealias typeof val var when while`);

const string = (text: string): string => `"${escaped(text, /["\\$]/g, plainEscape)}"`;

export const kotlin: Language = {
  string,
  // A raw literal has no escapes, but a template can stand for one character.
  multiline: (text) =>
    isPrintable(text) && !text.endsWith("\\")
      ? `"""${text.replace(/\$|"(?=""|"?$)/g, (found) => `\${'${found}'}`)}"""`
      : string(text),
  comment: (text) => lineComment("//", text),
  doc: starComment,
  identifier: (name) => {
    const plain = plainName(name, BEYOND_PLAIN_LETTERS);
    return KEYWORDS.has(plain) ? `\`${plain}\`` : plain;
  },
};
