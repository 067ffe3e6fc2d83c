import { escaped, isPrintable, lineComment, plainEscape, plainName, wordSet, type Language } from "./language";

const KEYWORDS = wordSet(`
  break case chan const continue default defer else fallthrough for func go goto if import interface map package range
  return select struct switch type var`);

const string = (text: string): string => `"${escaped(text, /["\\]/g, plainEscape)}"`;

export const go: Language = {
  string,
  multiline: (text) => (isPrintable(text) && !text.includes("`") ? `\`${text}\`` : string(text)),
  comment: (text) => lineComment("//", text),
  doc: (text) => lineComment("//", text),
  identifier: (name) => {
    const plain = plainName(name, /[^\p{L}\p{Nd}_]+/gu);
    return KEYWORDS.has(plain) ? `${plain}_` : plain;
  },
};
