export interface Token {
  /** `word` is a keyword or a bare name, `name` a quoted one. `unclosed` is a quote or comment that never ends. */
  kind: "word" | "name" | "string" | "number" | "symbol" | "unclosed";
  /** A word in lower case, a name or string without its quotes (backslash escapes stay), a symbol as it stands. */
  value: string;
  start: number;
  end: number;
}

const LINE_COMMENT = /--[^\r\n]*/y;
const WORD = /[A-Za-z_\u0080-\uffff][\w$\u0080-\uffff]*/y;
const NUMBER = /0[xob][\da-f_]+|(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d+)?/iy;
const DOLLAR_QUOTE = /\$(?:[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)?\$/y;
const SYMBOL = /::|(?:[+*<>=~!@#%^&|?]|-(?!-)|\/(?!\*)){1,63}|[^]/y;
const COMMENT_MARK = /\/\*|\*\//g;
const QUOTE_OR_ESCAPE = /['\\]/g;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}

/** Block comments nest. */
function commentEnd(text: string, start: number): number | undefined {
  let depth = 0;
  COMMENT_MARK.lastIndex = start;
  for (let mark = COMMENT_MARK.exec(text); mark; mark = COMMENT_MARK.exec(text)) {
    depth += mark[0] === "/*" ? 1 : -1;
    if (depth === 0) return COMMENT_MARK.lastIndex;
  }
  return undefined;
}

function closingQuote(text: string, open: number, escapes: boolean): number {
  const quote = text.charAt(open);
  for (let at = open + 1; ; at += 2) {
    QUOTE_OR_ESCAPE.lastIndex = at;
    at = escapes ? (QUOTE_OR_ESCAPE.exec(text)?.index ?? -1) : text.indexOf(quote, at);
    if (at === -1 || (text[at] === quote && text[at + 1] !== quote)) return at;
  }
}

function unclosed(text: string, start: number, value: string): Token {
  return { kind: "unclosed", value, start, end: text.length };
}

function quoted(text: string, start: number, open: number, escapes: boolean): Token {
  const quote = text.charAt(open);
  const close = closingQuote(text, open, escapes);
  if (close === -1) return unclosed(text, start, quote);
  const value = text.slice(open + 1, close).replaceAll(quote + quote, quote);
  return { kind: quote === '"' ? "name" : "string", value, start, end: close + 1 };
}

/** PostgreSQL folds only ASCII letters. */
function fold(word: string): string {
  return /[^\w$]/.test(word) ? word.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : word.toLowerCase();
}

/** The first token at or after `from`. `escapes` is for scripts that turn `standard_conforming_strings` off. */
export function tokenAt(text: string, from: number, escapes = false): Token | undefined {
  let start = from;
  for (;;) {
    const code = text.charCodeAt(start);
    if (code === 32 || (code >= 9 && code <= 13)) start++;
    else if (text[start] === "-" && text[start + 1] === "-") start += matchAt(LINE_COMMENT, text, start)?.length ?? 2;
    else if (text[start] === "/" && text[start + 1] === "*") {
      const end = commentEnd(text, start);
      if (end === undefined) return unclosed(text, start, "/*");
      start = end;
    } else break;
  }
  if (start >= text.length) return undefined;
  const first = text.charAt(start);
  if ("(),;".includes(first)) return { kind: "symbol", value: first, start, end: start + 1 };
  if (first === "'") return quoted(text, start, start, escapes);
  if (first === '"') return quoted(text, start, start, false);

  const word = matchAt(WORD, text, start);
  if (word) {
    const end = start + word.length;
    if (text[end] === "'" && /^[ebxn]$/i.test(word)) return quoted(text, start, end, escapes || /e/i.test(word));
    return { kind: "word", value: fold(word), start, end };
  }
  const tag = matchAt(DOLLAR_QUOTE, text, start);
  if (tag) {
    const close = text.indexOf(tag, start + tag.length);
    if (close === -1) return unclosed(text, start, tag);
    return { kind: "string", value: text.slice(start + tag.length, close), start, end: close + tag.length };
  }
  const number = matchAt(NUMBER, text, start);
  const value = number ?? matchAt(SYMBOL, text, start) ?? "";
  return { kind: number ? "number" : "symbol", value, start, end: start + value.length };
}

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let token = tokenAt(text, 0); token; token = tokenAt(text, token.end)) tokens.push(token);
  return tokens;
}

/** Whether the token is one of these keywords or symbols, and not a quoted name or string that reads the same. */
export function is(token: Token | undefined, ...values: string[]): boolean {
  return (token?.kind === "word" || token?.kind === "symbol") && values.includes(token.value);
}

export function isName(token: Token | undefined): boolean {
  return token?.kind === "word" || token?.kind === "name";
}

/** 1 for an opening bracket of either shape, -1 for a closing one. */
export function depthChange({ kind, value }: Token): number {
  if (kind !== "symbol") return 0;
  return value === "(" || value === "[" ? 1 : value === ")" || value === "]" ? -1 : 0;
}

/** The index of the bracket that closes the one at `open`, or the list's length. */
export function closerOf(tokens: readonly Token[], open: number): number {
  let depth = 0;
  for (let at = open, token = tokens[at]; token; token = tokens[++at]) {
    depth += depthChange(token);
    if (depth <= 0) return at;
  }
  return tokens.length;
}

/** The index of the first token from `from` on that passes the test outside brackets, or that closes one opened earlier. */
export function findOutsideBrackets(
  tokens: readonly Token[],
  from: number,
  test: (token: Token, at: number) => boolean,
): number {
  let depth = 0;
  for (let at = from, token = tokens[at]; token; token = tokens[++at]) {
    if (depth === 0 && test(token, at)) return at;
    depth += depthChange(token);
    if (depth < 0) return at;
  }
  return tokens.length;
}

/** The comma-separated items inside the bracket at `open`, each as the indexes `[from, to)`. */
export function itemsIn(tokens: readonly Token[], open: number): [number, number][] {
  const items: [number, number][] = [];
  for (let at = open; at === open || is(tokens[at], ",");) {
    const from = at + 1;
    at = findOutsideBrackets(tokens, from, (token) => is(token, ","));
    if (at > from) items.push([from, at]);
  }
  return items;
}

/** The index of the last part of the dotted name that starts at `first`. */
export function nameEnd(tokens: readonly Token[], first: number): number {
  let last = first;
  while (is(tokens[last + 1], ".") && isName(tokens[last + 2])) last += 2;
  return last;
}
