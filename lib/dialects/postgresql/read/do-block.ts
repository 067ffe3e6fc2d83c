import { LIMITS } from "@/lib/schema/kinds";
import { findOutsideBrackets, is, type Token } from "../lexer";
import { splitScript } from "./split";

/** A statement inside a block. It is `guarded` if the block checks first, or forgives its failure. */
export interface Step {
  tokens: Token[];
  guarded: boolean;
}

export interface Block {
  steps: Step[];
  hasConditions: boolean;
}

const PLAIN_SQL = ["create", "alter", "drop", "comment", "grant", "revoke", "set"];
const HARMLESS = ["null", "raise", "insert", "update", "delete"];

/** The index after `IF ... THEN`, where the condition at `at` asks whether something exists. */
function afterCondition(tokens: Token[], at: number): number | undefined {
  const then = findOutsideBrackets(tokens, at, (token) => is(token, "then"));
  return tokens.slice(at, then).some((token) => is(token, "exists", "to_regclass", "to_regtype"))
    ? then + 1
    : undefined;
}

/** The DDL in a `DO` block that only guards it, by `EXCEPTION` or `IF EXISTS`. Nothing for a block that does more. */
export function unwrapBlock(text: string, body: Token): Block | undefined {
  const quote = (body.end - body.start - body.value.length) / 2;
  if (text.slice(body.start + quote, body.end - quote) !== body.value) return undefined;
  const block: Block = { steps: [], hasConditions: false };
  /** Each open `BEGIN` or `IF`, with the number of steps before it. */
  const open: { first: number; isCondition?: boolean; inHandler?: boolean }[] = [];

  for (const piece of splitScript(text.slice(0, body.end - quote), body.start + quote, { escapes: false })) {
    if (piece.kind === "data") continue;
    if (piece.kind !== "statement") return undefined;
    const { tokens } = piece;
    let at: number | undefined = 0;
    while (at !== undefined && is(tokens[at], "begin", "if", "exception", "when")) {
      const current = open.at(-1);
      if (is(tokens[at], "begin")) {
        open.push({ first: block.steps.length });
        at += 1;
      } else if (is(tokens[at], "if")) {
        open.push({ first: block.steps.length, isCondition: true });
        block.hasConditions = true;
        at = afterCondition(tokens, at);
      } else if (current) {
        current.inHandler = true;
        for (const step of block.steps.slice(current.first)) step.guarded = true;
        const from: number = at;
        at = tokens.findIndex((token, index) => index > from && is(token, "then")) + 1 || undefined;
      } else return undefined;
    }
    if (at === undefined || open.length > LIMITS.expressionDepth) return undefined;
    if (is(tokens[at], "end")) open.pop();
    else if (is(tokens[at], ...PLAIN_SQL) && !open.some(({ inHandler }) => inHandler)) {
      block.steps.push({ tokens: tokens.slice(at), guarded: open.some(({ isCondition }) => isCondition) });
    } else if (!is(tokens[at], ...HARMLESS)) return undefined;
  }
  return block;
}
