import {
  escaped,
  freeMarker,
  indentLines,
  isPrintable,
  lineComment,
  plainEscape,
  plainName,
  wordSet,
  type Language,
} from "./language";

const KEYWORDS = wordSet(`
  BEGIN END __ENCODING__ __END__ __FILE__ __LINE__ alias and begin break case class def do else elsif end ensure false for
  if in module next nil not or redo rescue retry return self super then true undef unless until when while yield`);

const SPECIAL = /["\\]|#(?=[{$@])/g;

export const ruby: Language = {
  string: (text) => `"${escaped(text, SPECIAL, plainEscape)}"`,
  multiline: (text) => `"${escaped(text, SPECIAL, plainEscape, "\n\t")}"`,
  comment: (text) => lineComment("#", text),
  doc: (text) => lineComment("#", text),
  identifier: (name) => {
    const plain = plainName(name);
    return KEYWORDS.has(plain) ? `${plain}_` : plain;
  },
};

/** The text and a final line feed, as the last thing in a statement: `execute <<~'SQL'`. */
export function rubyHeredoc(text: string, indent = ""): string {
  // Ruby strips the indentation that all lines share, and its versions differ over lines that hold nothing else.
  if (!isPrintable(text) || !/^\S/.test(text) || /^[ \t]+$/m.test(text)) return ruby.multiline(`${text}\n`);
  const marker = freeMarker(text);
  return `<<~'${marker}'\n${indentLines(text, `${indent}  `)}\n${indent}${marker}`;
}
