import type { Engine } from "../engine";
import { tokensOf } from "../text/lexer";
import { isName, type Token, wordSet } from "../text/token";

const SYNONYMS = new Map([["!=", "<>"]]);
const BEFORE_CONDITION = wordSet("( AND OR WHERE");
const AFTER_CONDITION = wordSet(") AND OR");
/** Brackets around any of these can matter wherever they stand. */
const LOOSE = wordSet("AND OR XOR || && , SELECT");
const BEFORE_OPERAND = wordSet("( , = <> != < > <= >= + - * / AND OR BETWEEN DEFAULT");

/** Leaves out the brackets that catalogs and dumps put around a value or a comparison. */
function withoutIdleBrackets(tokens: readonly Token[]): Token[] {
  const idle = new Set<number>();
  const open: { at: number; items: number; isLoose: boolean; inRange: boolean; endsRange: boolean }[] = [];
  tokens.forEach(({ key }, at) => {
    const group = open.at(-1);
    if (key !== ")" || !group) {
      if (group) group.items++;
      if (group && LOOSE.has(key)) group.isLoose = true;
      if (group && key === "BETWEEN") group.inRange = true;
      if (key === "(") open.push({ at, items: 0, isLoose: false, inRange: false, endsRange: !!group?.inRange });
      return;
    }
    open.pop();
    const [before = "", after = ")"] = [tokens[group.at - 1]?.key, tokens[at + 1]?.key];
    const isValue = group.items === 1 && BEFORE_OPERAND.has(before);
    const isComparison =
      !group.isLoose && !group.endsRange && BEFORE_CONDITION.has(before) && AFTER_CONDITION.has(after);
    if (isValue || isComparison) idle.add(group.at).add(at);
  });
  return tokens.filter((_token, at) => !idle.has(at));
}

function essentials(engine: Engine, sql: string): Token[] {
  const tokens = tokensOf(sql, engine.id);
  const isIntroducer = ({ key }: Token, at: number): boolean => key === "_UTF8MB4" && tokens[at + 1]?.kind === "string";
  return withoutIdleBrackets(tokens.filter((token, at) => !isIntroducer(token, at)));
}

function isSameToken(first: Token, second: Token | undefined): boolean {
  if (!second) return false;
  const keyOf = ({ key }: Token): string => SYNONYMS.get(key) ?? key;
  if (first.key && second.key) return keyOf(first) === keyOf(second);
  return first.value === second.value && (first.kind === second.kind || (isName(first) && isName(second)));
}

/** Whether two texts differ only in space, comments, quotes around names, the case of bare words, and idle brackets. */
export function isSameSql(engine: Engine, first: string, second: string): boolean {
  if (first === second) return true;
  const [left, right] = [essentials(engine, first), essentials(engine, second)];
  return left.length === right.length && left.every((token, at) => isSameToken(token, right[at]));
}
