import {
  BEYOND_PLAIN_LETTERS,
  escaped,
  isPrintable,
  lineComment,
  plainEscape,
  plainName,
  wordSet,
  type Language,
} from "./language";

const KEYWORDS = wordSet(`
  abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else
  enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long
  namespace new null object operator out override params private protected public readonly ref return sbyte sealed short
  sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual
  void volatile while`);

const string = (text: string): string => `"${escaped(text, /["\\]/g, plainEscape)}"`;

export const csharp: Language = {
  string,
  multiline: (text) => (isPrintable(text) ? `@"${text.replaceAll('"', '""')}"` : string(text)),
  comment: (text) => lineComment("//", text),
  doc: (text) => {
    const xml = text?.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
    const lines = lineComment("///", xml);
    return lines.length === 0 ? [] : ["/// <summary>", ...lines, "/// </summary>"];
  },
  identifier: (name) => {
    const plain = plainName(name, BEYOND_PLAIN_LETTERS);
    return KEYWORDS.has(plain) ? `@${plain}` : plain;
  },
};
