import type { SqlText } from "@/lib/schema/model";
import type { Token } from "./lexer";

/** What stands in place of the tokens from the one it is filed under to `last`. */
export interface Replacement {
  last: number;
  parts: SqlText;
}

/** Joins neighbouring strings, so that equal SQL has equal parts. */
export function joinParts(parts: SqlText): SqlText {
  const joined: SqlText = [];
  for (const part of parts) {
    const previous = joined.at(-1);
    if (typeof part === "string" && typeof previous === "string") joined[joined.length - 1] = previous + part;
    else if (part !== "") joined.push(part);
  }
  return joined;
}

export interface Splice {
  text: string;
  tokens: readonly Token[];
  replacements: ReadonlyMap<number, Replacement>;
  /** What to add after a token. */
  additions?: ReadonlyMap<number, SqlText>;
}

/** The tokens `[from, to)` with their replacements. Unless the layout is kept, each gap and comment becomes one space. */
export function spliced(splice: Splice, from: number, to: number, keepLayout = false): SqlText {
  const { text, tokens, replacements, additions } = splice;
  const parts: SqlText = [];
  for (let at = from, token = tokens[at]; token && at < to; token = tokens[++at]) {
    const previous = at > from ? tokens[at - 1] : undefined;
    if (previous && previous.end < token.start) {
      // Two strings are one only if a line break parts them.
      const isNeeded = keepLayout || (previous.kind === "string" && token.kind === "string");
      const isPadding = text[previous.start] === "(" || text[token.start] === ")";
      parts.push(isNeeded ? text.slice(previous.end, token.start) : isPadding ? "" : " ");
    }
    const replacement = replacements.get(at);
    if (replacement) {
      // `NOT"a"` needs no space, but `NOT a` does.
      if (previous?.kind === "word" && previous.end === token.start) parts.push(" ");
      for (const part of replacement.parts) parts.push(part);
      at = replacement.last;
    } else parts.push(text.slice(token.start, token.end));
    const addition = additions?.get(at);
    if (addition) parts.push(...addition);
    const next = at + 1 < to ? tokens[at + 1] : undefined;
    if ((replacement ?? addition) && next?.kind === "word" && next.start === tokens[at]?.end) parts.push(" ");
  }
  return joinParts(parts);
}
