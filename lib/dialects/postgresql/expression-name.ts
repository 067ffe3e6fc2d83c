import { closerOf, findOutsideBrackets, is, isName, nameEnd, type Token } from "./lexer";
import { isReserved } from "./quoting";
import { splitType, typeNamed } from "./types";

/** The catalog's names for the types that SQL spells with keywords. */
const CATALOG_NAMES = new Map(
  Object.entries({
    boolean: "bool",
    smallint: "int2",
    integer: "int4",
    bigint: "int8",
    real: "float4",
    double: "float8",
    decimal: "numeric",
    char: "bpchar",
    varchar: "varchar",
    timestamp: "timestamp",
    timestamptz: "timestamptz",
  }),
);
const TYPE_WORDS = ["precision", "varying", "with", "without", "time", "zone"];

/** A weak name, from a cast or a CASE, gives way to an outer one. */
interface Figured {
  name?: string;
  weak?: boolean;
  /** The index after the term. */
  end: number;
}

function castTo(tokens: readonly Token[], first: number, inner: Figured): Figured {
  let end = nameEnd(tokens, first) + 1;
  const words = [tokens[end - 1]?.value];
  for (; is(tokens[end], "(", "[", ...TYPE_WORDS); end = closerOf(tokens, end) + 1) {
    if (isName(tokens[end])) words.push(tokens[end]?.value);
  }
  if (inner.name !== undefined && !inner.weak) return { name: inner.name, end };
  const parts = splitType(words.join(" "));
  const type = parts && typeNamed(parts);
  return { name: (type && !type.native && CATALOG_NAMES.get(type.kind)) || words[0], weak: true, end };
}

function figureCase(tokens: readonly Token[], first: number): Figured {
  let depth = 0;
  let otherwise: number | undefined;
  const last = findOutsideBrackets(tokens, first, (token, at) => {
    if (is(token, "else") && depth === 1) otherwise = at + 1;
    depth += is(token, "case") ? 1 : is(token, "end") ? -1 : 0;
    return depth === 0;
  });
  const inner = otherwise === undefined ? undefined : figure(tokens, otherwise, last);
  return inner?.name !== undefined && !inner.weak
    ? { name: inner.name, end: last + 1 }
    : { name: "case", weak: true, end: last + 1 };
}

function figurePrimary(tokens: readonly Token[], first: number): Figured {
  const token = tokens[first];
  if (is(token, "(")) {
    const close = closerOf(tokens, first);
    return { ...figure(tokens, first + 1, close), end: close + 1 };
  }
  if (is(token, "case")) return figureCase(tokens, first);
  if (!isName(token) || is(token, "not")) return { end: first + 1 };
  const last = nameEnd(tokens, first);
  const name = tokens[last]?.value ?? "";
  if (!is(tokens[last + 1], "(") && !is(token, "array")) {
    return { name: is(token, name) && isReserved(name) ? undefined : name, end: last + 1 };
  }
  const end = closerOf(tokens, last + 1) + 1;
  if (is(token, "cast")) {
    const as = findOutsideBrackets(tokens, last + 2, (word) => is(word, "as"));
    return { ...castTo(tokens, as + 1, figure(tokens, last + 2, as)), end };
  }
  if (!is(token, "trim")) return { name, end };
  const side = tokens[last + 2];
  return { name: is(side, "leading") ? "ltrim" : is(side, "trailing") ? "rtrim" : "btrim", end };
}

function figure(tokens: readonly Token[], from: number, to: number): Figured {
  let term = figurePrimary(tokens, from);
  while (term.end < to) {
    const at = term.end;
    if (is(tokens[at], "::")) term = castTo(tokens, at + 1, term);
    else if (is(tokens[at], "[")) term = { ...term, end: closerOf(tokens, at) + 1 };
    else if (is(tokens[at], "collate")) term = { ...term, end: nameEnd(tokens, at + 1) + 1 };
    else if (is(tokens[at], ".")) term = { name: tokens[at + 1]?.value, end: at + 2 };
    else if (is(tokens[at], "at")) term = { name: "timezone", end: figurePrimary(tokens, at + 3).end };
    else return { end: to };
  }
  return term;
}

/** What PostgreSQL calls an index's expression when it makes up the index's name. */
export function expressionName(tokens: readonly Token[]): string {
  return figure(tokens, 0, tokens.length).name ?? "expr";
}

/** The same for an element that may be followed by an operator class, a direction or `WITH`. */
export function elementName(tokens: readonly Token[], first: number): string {
  return figurePrimary(tokens, first).name ?? "expr";
}
