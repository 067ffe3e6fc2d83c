import { escaped, lineComment, plainEscape, plainName, starComment, wordSet, type Language } from "./language";

const KEYWORDS = wordSet(`
  arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`);

/** Also TypeScript. */
export const javascript: Language = {
  string: (text) => `"${escaped(text, /["\\]/g, plainEscape)}"`,
  multiline: (text) => `\`${templateText(text)}\``,
  comment: (text) => lineComment("//", text),
  doc: starComment,
  identifier: (name) => {
    const plain = plainName(name);
    return KEYWORDS.has(plain) ? `${plain}_` : plain;
  },
};

/** Text between a template literal's backticks and placeholders. */
export function templateText(text: string): string {
  return escaped(text, /[`\\]|\$(?=\{)/g, plainEscape, "\n\t");
}

/** A key in an object literal or a type. Written any other way, `__proto__` would set the prototype. */
export function propertyKey(name: string): string {
  if (name === "__proto__") return '["__proto__"]';
  return plainName(name) === name ? name : javascript.string(name);
}
