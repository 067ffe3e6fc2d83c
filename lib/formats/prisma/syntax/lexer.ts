export interface Token {
  kind: "word" | "number" | "string" | "comment" | "newline" | "symbol" | "end";
  /** As written. */
  text: string;
  at: number;
}

/** A fault in the text, thrown to leave the parser at once. It never leaves this folder. */
export class SyntaxFault extends Error {
  constructor(
    message: string,
    readonly at: number,
  ) {
    super(message);
  }
}

const SPACE = /[^\S\r\n]*/y;
const PATTERNS: [Token["kind"], RegExp][] = [
  ["newline", /\r\n?|\n/y],
  ["comment", /\/\/[^\r\n]*/y],
  ["symbol", /@@|[@{}()[\],:=?]/y],
  ["number", /-?\d+(?:\.\d+)?(?![\p{L}\p{N}_])/uy],
  ["word", /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*/uy],
];

/** Gives the text's tokens one at a time, each placed at `base` plus its offset. */
export function createLexer(text: string, base: number): () => Token {
  let offset = 0;

  function take(kind: Token["kind"], end: number): Token {
    const token = { kind, text: text.slice(offset, end), at: base + offset };
    offset = end;
    return token;
  }

  function endOfString(): number {
    for (let at = offset + 1; at < text.length && text[at] !== "\n" && text[at] !== "\r"; at++) {
      if (text[at] === '"') return at + 1;
      if (text[at] === "\\" && text[at + 1] !== "\n") at++;
    }
    throw new SyntaxFault("This string is not closed on its line.", base + offset);
  }

  function endOfBlockComment(): number {
    const end = text.indexOf("*/", offset + 2);
    if (end === -1) throw new SyntaxFault("This comment is never closed.", base + offset);
    return end + 2;
  }

  return () => {
    SPACE.lastIndex = offset;
    SPACE.test(text);
    offset = SPACE.lastIndex;
    if (offset >= text.length) return take("end", offset);
    if (text[offset] === '"') return take("string", endOfString());
    if (text.startsWith("/*", offset)) return take("comment", endOfBlockComment());
    for (const [kind, pattern] of PATTERNS) {
      pattern.lastIndex = offset;
      if (pattern.test(text)) return take(kind, pattern.lastIndex);
    }
    const character = String.fromCodePoint(text.codePointAt(offset) ?? 0);
    const hint = /['`‘’“”]/.test(character) ? " Strings take plain double quotes." : "";
    throw new SyntaxFault(`The character ${JSON.stringify(character)} has no meaning here.${hint}`, base + offset);
  };
}

const ESCAPES = new Map(
  Object.entries({ n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", '"': '"', "\\": "\\", "/": "/" }),
);

export function decodeString({ text, at }: Token): string {
  return text.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|.)/gs, (escape, code: string, offset: number) => {
    const decoded = code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : ESCAPES.get(code);
    if (decoded !== undefined) return decoded;
    throw new SyntaxFault(`${escape} is not an escape. Write \\\\ for a backslash.`, at + 1 + offset);
  });
}
