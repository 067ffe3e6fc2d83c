import { escaped, lineComment, plainEscape, plainName, wordSet, type Language } from "./language";

const KEYWORDS = wordSet(`
  False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield`);

/** A quote is left alone unless it could help to close the literal. */
const tripleQuoted = (text: string): string => `"""${escaped(text, /\\|"(?=""|"?$)/g, plainEscape, "\n\t")}"""`;

export const python: Language = {
  string: (text) => {
    if (text.includes('"') && !text.includes("'")) return `'${escaped(text, /\\/g, plainEscape)}'`;
    return `"${escaped(text, /["\\]/g, plainEscape)}"`;
  },
  multiline: tripleQuoted,
  comment: (text) => lineComment("#", text),
  /** A docstring, which goes inside what it documents. */
  doc: (text) => {
    if (!text?.trim()) return [];
    const body = text.trim().replaceAll("\r\n", "\n");
    return tripleQuoted(body.includes("\n") ? `${body}\n` : body).split("\n");
  },
  identifier: (name) => {
    // Inside a class, two leading underscores mangle the name or make it Python's own.
    const plain = plainName(name).replace(/^_{2,}/, "_");
    return KEYWORDS.has(plain) ? `${plain}_` : plain;
  },
};
