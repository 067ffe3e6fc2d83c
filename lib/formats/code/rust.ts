import { bracedEscape, escaped, isPrintable, lineComment, plainName, wordSet, type Language } from "./language";

const KEYWORDS = wordSet(`
  abstract as async await become box break const continue do dyn else enum extern false final fn for gen if impl in let
  loop macro match mod move mut override priv pub ref return static struct trait true try type typeof unsafe unsized use
  virtual where while yield Self crate self super`);

const string = (text: string): string => `"${escaped(text, /["\\]/g, bracedEscape)}"`;

export const rust: Language = {
  string,
  multiline: (text) => (isPrintable(text) && !text.includes('"#') ? `r#"${text}"#` : string(text)),
  comment: (text) => lineComment("//", text),
  doc: (text) => lineComment("///", text),
  // Not `r#type`: some keywords have no raw form, and macros that build names from a raw one trip over it.
  identifier: (name) => {
    const plain = plainName(name);
    return KEYWORDS.has(plain) ? `${plain}_` : plain;
  },
};
