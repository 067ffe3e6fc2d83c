import { bracedEscape, escaped, indentLines, lineComment, plainName, wordSet, type Language } from "./language";

const KEYWORDS = wordSet(`
  as associatedtype await break case catch class continue default defer deinit do else enum extension fallthrough false
  fileprivate for func guard if import in inout internal is let nil operator precedencegroup private protocol public
  repeat rethrows return static struct subscript super switch throw throws true try typealias var where while`);

/** Backticks do not free these after a dot. */
const MEMBERS = wordSet("Any Protocol Self Type init self");

export const swift: Language = {
  string: (text) => `"${escaped(text, /["\\]/g, bracedEscape)}"`,
  multiline: (text, indent = "") => {
    const body = escaped(text, /\\|"(?="")/g, bracedEscape, "\n");
    return `"""\n${indentLines(`${body}\n"""`, `${indent}    `)}`;
  },
  comment: (text) => lineComment("//", text),
  doc: (text) => lineComment("///", text),
  identifier: (name) => {
    const plain = plainName(name);
    if (MEMBERS.has(plain)) return `${plain}_`;
    return KEYWORDS.has(plain) ? `\`${plain}\`` : plain;
  },
};
