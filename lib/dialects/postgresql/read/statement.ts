import type { Id, SqlReference, SqlText } from "@/lib/schema/model";
import type { Place } from "@/lib/schema/outcome";
import { byteLength } from "../../name-length";
import { closerOf, findOutsideBrackets, is, nameEnd, type Token } from "../lexer";
import { spliced, type Replacement } from "../splice";
import type { Catalog } from "./catalog";
import type { Report, Topic } from "./report";
import type { Session } from "./session";

/** Token indexes `[from, to)`. */
export type Span = [from: number, to: number];

/** Where each token stands as the parser counts: in bytes of UTF-8, from the first. */
function locationsOf(text: string, tokens: readonly Token[]): number[] {
  const origin = tokens[0]?.start ?? 0;
  if (!/[\u0080-\uffff]/.test(text.slice(origin, tokens.at(-1)?.end))) return tokens.map(({ start }) => start - origin);
  let bytes = 0;
  return tokens.map(({ start }, at) => (bytes += byteLength(text.slice(tokens[at - 1]?.start ?? origin, start))));
}

/** One statement being applied: its tokens, and the references that have been found among them. */
export class Statement {
  readonly catalog: Catalog;
  readonly replacements = new Map<number, Replacement>();
  readonly additions = new Map<number, SqlText>();
  /** What the statement uses without a reference to show for it. */
  readonly dependsOn = new Set<Id>();
  private locations: number[] | undefined;

  constructor(
    readonly session: Session,
    private readonly report: Report,
    /** The whole file. */
    readonly text: string,
    readonly tokens: readonly Token[],
  ) {
    this.catalog = session.catalog;
  }

  /** The index of the token at a location in the parse tree, or -1 for a node that the parser made up. */
  at(location = 0): number {
    const locations = (this.locations ??= locationsOf(this.text, this.tokens));
    let [low, high] = [0, locations.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((locations[middle] ?? 0) < location) low = middle + 1;
      else high = middle;
    }
    return locations[low] === location ? low : -1;
  }

  offsetOf(location?: number): number {
    return (this.tokens[this.at(location)] ?? this.tokens[0])?.start ?? 0;
  }

  /** The index of the next of these keywords or symbols outside brackets, or of the end of what encloses `from`. */
  next(from: number, ...values: string[]): number {
    return findOutsideBrackets(this.tokens, from, (token, at) => is(token, ...values) && !is(this.tokens[at - 1], "."));
  }

  /** What the next brackets hold. */
  bracketAfter(from: number): Span {
    const open = this.next(from, "(");
    return [open + 1, closerOf(this.tokens, open)];
  }

  replace(first: number, last: number, ...parts: SqlText): void {
    if (first >= 0) this.replacements.set(first, { last, parts });
  }

  /** Puts a reference in place of the dotted name that starts at `first`. */
  refer(first: number, reference: SqlReference): void {
    this.replace(first, nameEnd(this.tokens, first), reference);
  }

  /** An expression on one line, without brackets around the whole. */
  expression([from, to]: Span): SqlText {
    const isWrapped = is(this.tokens[from], "(") && closerOf(this.tokens, from) === to - 1;
    const isBare = !isWrapped || is(this.tokens[from + 1], "select", "with", "values");
    const isRow = isWrapped && this.next(from + 1, ",") < to - 1;
    return isBare || isRow ? this.clause([from, to]) : this.expression([from + 1, to - 1]);
  }

  clause([from, to]: Span): SqlText {
    return spliced(this, from, to);
  }

  /** The statement from `from` on, as it was laid out. */
  source(from = 0): SqlText {
    const parts = spliced(this, from, this.tokens.length, true);
    return parts.map((part) => (typeof part === "string" ? part.replaceAll("\r\n", "\n") : part));
  }

  placeOf(location?: number): Place {
    return this.report.place(this.offsetOf(location));
  }

  warn(message: string, location?: number): void {
    this.report.add("warning", message, this.offsetOf(location));
  }

  /** Counts something that is left out and would be tiresome to hear of each time. */
  tally(topic: Topic): void {
    this.report.tally(topic, this.offsetOf());
  }
}
