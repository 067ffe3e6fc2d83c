import type { Node } from "libpg-query";
import { closerOf, is, type Token, tokenAt, tokenize } from "@/lib/dialects/postgresql/lexer";
import { parseStatement } from "@/lib/dialects/postgresql/read/parser";
import { splitScript } from "@/lib/dialects/postgresql/read/split";

export interface Statement {
  /** In the file. */
  start: number;
  text: string;
  /** Their offsets are within `text`. */
  tokens: Token[];
  /** Absent for SQL that a block puts together as it runs. */
  node?: Node;
  /** It stands in a DO block. `commits`: that block ends transactions of its own. */
  block?: { commits: boolean };
}

export interface Fault {
  offset: number;
  message: string;
}

const STARTERS = ["alter", "create", "drop", "truncate", "update", "delete", "execute"];

/** The SQL statements among the PL/pgSQL, whichever branch they are in. */
async function statementsInBlock({ start, text, tokens }: Statement): Promise<Statement[]> {
  const body = tokens.find((token, at) => token.kind === "string" && !is(tokens[at - 1], "language"));
  if (!body) return [];
  const offset = start + Math.max(text.indexOf(body.value, body.start), body.start);
  const words = tokenize(body.value);
  const block = { commits: words.some((word) => is(word, "commit")) };
  const found: Statement[] = [];
  for (let at = 0, first = words[0]; first; first = words[++at]) {
    if (!is(first, ...STARTERS) || !is(words[at - 1], ";", "begin", "then", "else", "loop")) continue;
    while (words[at] && !is(words[at], ";")) at++;
    const sql = body.value.slice(first.start, words[at]?.start);
    const parsed = is(first, "execute") ? undefined : await parseStatement(sql);
    const node = parsed && "node" in parsed ? parsed.node : undefined;
    found.push({ start: offset + first.start, text: sql, tokens: tokenize(sql), node, block });
  }
  return found;
}

/** Every statement of a script, each DO block followed by those in it, or else the first fault. */
export async function statementsOf(script: string): Promise<Statement[] | Fault> {
  const pieces = [...splitScript(script, 0, { escapes: false })];
  const statements: Statement[] = [];
  for (const [at, piece] of pieces.entries()) {
    const { start } = piece;
    if (piece.kind === "fault") return { offset: start, message: piece.message };
    if (piece.kind === "psql" || is(tokenAt(script, start), "copy", "\\")) continue;
    const text = script.slice(start, piece.kind === "statement" ? piece.tokens.at(-1)?.end : pieces[at + 1]?.start);
    const parsed = await parseStatement(text);
    if ("fault" in parsed)
      return { offset: start + parsed.offset, message: `PostgreSQL cannot read this: ${parsed.fault}.` };
    const statement = { start, text, tokens: tokenize(text), node: parsed.node };
    statements.push(statement);
    if (is(statement.tokens[0], "do")) statements.push(...(await statementsInBlock(statement)));
  }
  return statements;
}

/** The index of the first such word or symbol from a place in the tree on. Those count bytes. */
export function findToken({ text, tokens }: Statement, location: number | undefined, word: string): number {
  const offset = new TextDecoder().decode(new TextEncoder().encode(text).subarray(0, location ?? 0)).length;
  return tokens.findIndex((token) => token.start >= offset && is(token, word));
}

/** The text of the tokens `[from, to)`. */
export function textOf({ text, tokens }: Statement, from: number, to: number): string {
  return text.slice(tokens[from]?.start, tokens[to - 1]?.end);
}

/** What stands in the first brackets from a place in the tree on. */
export function bracketed(statement: Statement, location: number | undefined): string {
  const open = findToken(statement, location, "(");
  return textOf(statement, open + 1, closerOf(statement.tokens, open));
}
