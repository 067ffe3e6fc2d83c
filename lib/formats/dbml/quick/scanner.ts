import type { TokenPosition } from "@dbml/parse";

/** The text has something that only the full parser can read, or can put into words. */
export class Unusual extends Error {
  constructor(readonly offset: number) {
    super();
  }
}

const GAP = /(?:[ \t\r\n]+|\/\/[^\n]*|\/\*[^]*?\*\/)*/y;
const WORD = /[\p{L}_][\p{L}\p{M}\d_]*/uy;
const NAME = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/y;
const TEXT = /'''[^]*?(?<!\\)(?:\\\\)*'''|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/y;
const ESCAPES = new Map(Object.entries({ n: "\n", r: "\r", t: "\t", "\\": "\\", "'": "'", '"': '"' }));

/** A position in DBML text, always at the start of a token. */
export class Scanner {
  at = 0;
  /** Where the last token ended. */
  private end = 0;

  constructor(private readonly source: string) {
    this.moveTo(0);
  }

  private moveTo(end: number): void {
    this.end = GAP.lastIndex = end;
    GAP.test(this.source);
    this.at = GAP.lastIndex;
  }

  get done(): boolean {
    return this.at >= this.source.length;
  }

  get startsLine(): boolean {
    return this.source.slice(this.end, this.at).includes("\n");
  }

  get touches(): boolean {
    return this.end === this.at;
  }

  giveUp(offset = this.at): never {
    throw new Unusual(offset);
  }

  /** Only the offsets are filled in. */
  since(start: number): TokenPosition {
    return { start: { offset: start }, end: { offset: this.end } } as TokenPosition;
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.source);
  }

  /** The pattern must be sticky. */
  match(pattern: RegExp): string | undefined {
    if (!this.sees(pattern)) return undefined;
    const text = this.source.slice(this.at, pattern.lastIndex);
    this.moveTo(pattern.lastIndex);
    return text;
  }

  require(pattern: RegExp): string {
    return this.match(pattern) ?? this.giveUp();
  }

  accept(symbol: string): boolean {
    const isThere = this.source.startsWith(symbol, this.at);
    if (isThere) this.moveTo(this.at + symbol.length);
    return isThere;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) this.giveUp();
  }

  private unquote(quoted: string): string {
    const width = quoted.startsWith("'''") ? 3 : 1;
    return quoted
      .slice(width, -width)
      .replace(/\\([^]?)/g, (_escape, key: string) => ESCAPES.get(key) ?? this.giveUp());
  }

  name(): string {
    return this.match(WORD) ?? (this.unquote(this.require(NAME)) || this.giveUp());
  }

  /** `name` or `schema.name`. */
  path(): string[] {
    const parts = [this.name()];
    while (this.touches && this.accept(".")) parts.push(this.name());
    return parts;
  }

  text(): string {
    return this.unquote(this.require(TEXT));
  }

  expression(): string {
    return this.require(/`[^`]*`/y).slice(1, -1);
  }

  /** Without the empty lines at its start, and the indentation that all its lines share. */
  note(): { value: string; token: TokenPosition } {
    const start = this.at;
    const lines = this.text().split("\n");
    const kept = lines.slice(lines.findIndex((line) => line.trim()));
    const margin = kept.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
    const value = kept.map((line) => (margin === Infinity ? line : line.slice(margin))).join("\n");
    return { value, token: this.since(start) };
  }

  /** After an opening bracket. */
  list<Item>(closer: string, read: () => Item): Item[] {
    const items = [read()];
    while (this.accept(",")) items.push(read());
    this.expect(closer);
    return items;
  }

  /** Reads `[a, b: value]` if it follows on this line. `read` gets each key in lower case, and takes its value. */
  settings(read: (key: string) => unknown): void {
    if (this.startsLine || this.touches || !this.accept("[")) return;
    const seen = new Set<string>();
    this.list("]", () => {
      const key = this.require(/[a-z]+(?: [a-z]+)?(?:[ \t]*:|(?=\s*[,\]]))/iy)
        .toLowerCase()
        .replace(/\s*:/, ":");
      if (seen.has(key) && key !== "ref:" && key !== "check:") this.giveUp();
      seen.add(key);
      read(key);
    });
  }

  /** Reads `{ ... }`, in which each item has a line of its own. */
  block(read: () => unknown): void {
    this.expect("{");
    for (let isFirst = true; !this.accept("}"); isFirst = false) {
      if (!isFirst && !this.startsLine) this.giveUp();
      read();
    }
  }

  /** Reads `Note: '...'` or `Note { '...' }` if it stands here. */
  ownNote(): ReturnType<Scanner["note"]> | undefined {
    const opening = this.match(/note[ \t]*[:{]/iy);
    const note = opening ? this.note() : undefined;
    if (opening?.endsWith("{")) this.expect("}");
    return note;
  }

  color(): `#${string}` {
    return this.require(/#([\da-f]{6}|[\da-f]{3})\b/iy) as `#${string}`;
  }

  requireDistinct(keys: readonly string[], offset: number): void {
    if (new Set(keys).size < keys.length) this.giveUp(offset);
  }
}

/** The last part of a path, and the schema before it if there is one. */
export function placeOf(scanner: Scanner, path: readonly string[]): { name: string; schemaName: string | null } {
  if (path.length > 2) scanner.giveUp();
  return { name: path.at(-1) ?? "", schemaName: path.at(-2) ?? null };
}
