import { is, tokenAt, type Token } from "../lexer";

/** A statement, a psql command, or row data. Only a statement's tokens are kept. */
export type Piece =
  | { kind: "statement"; start: number; tokens: Token[] }
  | { kind: "psql"; start: number; command: string }
  | { kind: "data"; start: number }
  | { kind: "fault"; start: number; message: string };

export interface Splitting {
  /** Whether a backslash escapes in plain strings. A script can change this as it goes. */
  escapes: boolean;
}

const DATA_STATEMENTS = ["insert", "update", "delete", "merge", "truncate"];
const DATA_MARK = /(?<![\w$])[eE]'|['";]|(?<![\w$])\$|--|\/\*|^CREATE\s/gm;
const COPY_END = /^\\\.[ \t]*\r?$/gm;
const NEXT_STATEMENT = /^(CREATE|ALTER|COMMENT ON)\s/gim;
const LINE_END = /\r|\n/g;
const FALSE_SPACES = /[\u00a0\u2000-\u200b\u202f\u3000\ufeff]/g;
/** Each one is looked for to the end of the file, so their number must be bounded. */
const MOST_UNCLOSED = 20;

function searchFrom(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

/** The token that ends a statement of row data, found by jumping from quote to quote. */
function dataEnd(text: string, from: number, escapes: boolean): Token | undefined {
  for (let at = from; ;) {
    const token = tokenAt(text, searchFrom(DATA_MARK, text, at), escapes);
    if (!token || token.kind === "unclosed" || is(token, ";", "create")) return token;
    at = token.end;
  }
}

/** A semicolon does not end a statement inside `BEGIN ATOMIC ... END`, or inside a rule's list of actions. */
function statementTokens(text: string, first: Token, escapes: boolean): { tokens: Token[]; stop?: Token } {
  const tokens: Token[] = [];
  let depth = 0;
  let isRule = false;
  for (let token: Token | undefined = first; token; token = tokenAt(text, token.end, escapes)) {
    if (token.kind === "symbol") {
      if ((token.value === ";" && depth <= 0) || token.value === "\\") return { tokens, stop: token };
      if (isRule) depth += token.value === "(" ? 1 : token.value === ")" ? -1 : 0;
    } else if (token.kind === "unclosed") return { tokens, stop: token };
    else if (token.kind === "word" && !isRule) {
      if (token.value === "rule") isRule = is(first, "create") && is(tokens.at(-1), "create", "replace");
      else if (token.value === "atomic" && is(tokens.at(-1), "begin")) depth++;
      else if (depth > 0 && !is(tokens.at(-1), ".", "as")) depth += is(token, "case") ? 1 : is(token, "end") ? -1 : 0;
    }
    tokens.push(token);
  }
  return { tokens };
}

function unclosedFault({ start, value }: Token): Piece {
  const what = value === "/*" ? "comment" : value === '"' ? "quoted name" : "string";
  return { kind: "fault", start, message: `This ${what} is never closed.` };
}

/** Cuts a script into pieces, from `from` on, as psql would. */
export function* splitScript(text: string, from: number, splitting: Splitting): Generator<Piece> {
  let at = from;
  let unclosed = 0;
  function* skipRows(start: number): Generator<Piece> {
    const end = searchFrom(COPY_END, text, at);
    const isCutOff = end === text.length && /\S/.test(text.slice(at));
    yield isCutOff
      ? { kind: "fault", start, message: "The rows of this COPY do not end with \\." }
      : { kind: "data", start };
    at = end + 2;
  }

  for (let first = tokenAt(text, at); first; first = tokenAt(text, at, splitting.escapes)) {
    const { start } = first;
    if (is(first, "\\")) {
      at = searchFrom(LINE_END, text, start);
      const line = text.slice(start + 1, at);
      if (/^copy\b.*\bfrom\s+stdin\b/i.test(line)) yield* skipRows(start);
      else yield { kind: "psql", start, command: /^\w*/.exec(line)?.[0] ?? "" };
      continue;
    }
    const isData = is(first, ...DATA_STATEMENTS);
    const { tokens, stop } = isData
      ? { tokens: [], stop: dataEnd(text, first.end, splitting.escapes) }
      : statementTokens(text, first, splitting.escapes);
    at = !stop ? text.length : is(stop, ";") ? stop.end : stop.start;

    if (stop?.kind === "unclosed") {
      yield unclosedFault(stop);
      at = ++unclosed < MOST_UNCLOSED ? searchFrom(NEXT_STATEMENT, text, stop.start + 1) : text.length;
    } else if (
      is(first, "copy") &&
      tokens.some((token, index) => is(token, "stdin") && is(tokens[index - 1], "from"))
    ) {
      yield* skipRows(start);
    } else if (isData || is(first, "copy")) yield { kind: "data", start };
    else if (tokens.length) yield { kind: "statement", start, tokens };
  }
}

/**
 * Text copied from a page has no-break spaces, and joined files have byte-order marks. PostgreSQL would take both for
 * letters, so outside quotes they become spaces, which keeps every offset.
 */
export function withPlainSpaces(original: string): string {
  const text = original.replace(/^\ufeff/, " ");
  if (text.search(FALSE_SPACES) === -1) return text;
  const parts: string[] = [];
  let done = 0;
  for (const piece of splitScript(text, 0, { escapes: false })) {
    for (const { kind, start, end } of piece.kind === "statement" ? piece.tokens : []) {
      if (kind !== "word") continue;
      parts.push(text.slice(done, start), text.slice(start, end).replace(FALSE_SPACES, " "));
      done = end;
    }
  }
  return parts.join("") + text.slice(done);
}
