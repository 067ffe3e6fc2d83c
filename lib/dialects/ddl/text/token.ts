export interface Token {
  /** A `name` is in quotes and a `word` is not. An `invalid` token's value says what is wrong with it. */
  kind: "word" | "name" | "string" | "number" | "symbol" | "variable" | "invalid";
  /** As it was typed. */
  raw: string;
  /** Without quotes and escapes. */
  value: string;
  /** What the grammar matches: a word in upper case or a symbol, and empty for all else. */
  key: string;
  /** The space and comments before it. */
  before: string;
  start: number;
}

/** A statement that cannot be read or applied. It ends that statement only. */
export class StatementError extends Error {
  constructor(
    message: string,
    readonly start?: number,
  ) {
    super(message);
  }
}

export function isName(token: Token | undefined): token is Token & { kind: "word" | "name" } {
  return token?.kind === "word" || token?.kind === "name";
}

export function textOf(tokens: readonly Token[]): string {
  return tokens.map((token, at) => (at ? token.before : "") + token.raw).join("");
}

export function wordToken(word: string, before = " "): Token {
  return { kind: "word", raw: word, value: word, key: word.toUpperCase(), before, start: 0 };
}

export function nameToken(name: string, raw: string, before = " "): Token {
  return { kind: "name", raw, value: name, key: "", before, start: 0 };
}

export function depthChange({ key }: Token): number {
  return key === "(" ? 1 : key === ")" ? -1 : 0;
}

/** The position of the bracket that closes the one at `open`, or -1. */
export function closingAt(tokens: readonly Token[], open: number): number {
  let depth = 0;
  for (let at = open; at < tokens.length; at++) {
    depth += depthChange(tokens[at] as Token);
    if (depth === 0) return at;
  }
  return -1;
}

/** `((0))` gives `0`. A subquery keeps its brackets. */
export function unwrapped(tokens: Token[]): Token[] {
  let inner = tokens;
  while (inner[0]?.key === "(" && inner[1]?.key !== "SELECT" && closingAt(inner, 0) === inner.length - 1) {
    inner = inner.slice(1, -1);
  }
  return inner;
}

export function splitAtCommas(tokens: readonly Token[]): Token[][] {
  const items: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += depthChange(token);
    if (depth === 0 && token.key === ",") items.push([]);
    else items.at(-1)?.push(token);
  }
  return items;
}

/** A set from words with spaces between them. */
export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}
