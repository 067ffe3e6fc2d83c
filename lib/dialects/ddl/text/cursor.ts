import { LIMITS, type DialectId } from "@/lib/schema/kinds";
import { depthChange, isName, StatementError, type Token } from "./token";

export interface Name {
  /** The schema or database before the dot. */
  qualifier?: string;
  name: string;
  start: number;
}

/** A position in one statement's tokens. `accept` moves on only when it matches, and `expect` throws when it does not. */
export class Cursor {
  at = 0;

  constructor(
    readonly tokens: Token[],
    readonly dialect: DialectId,
  ) {}

  /** A cursor in the same dialect over other tokens. */
  over(tokens: Token[]): Cursor {
    return new Cursor(tokens, this.dialect);
  }

  get mysql(): boolean {
    return this.dialect === "mysql" || this.dialect === "mariadb";
  }

  get done(): boolean {
    return this.at >= this.tokens.length;
  }

  /** At the end of an item of a list. */
  get atBoundary(): boolean {
    return this.done || this.sees(",") || this.sees(")");
  }

  get start(): number {
    return (this.peek() ?? this.tokens.at(-1))?.start ?? 0;
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.at + ahead];
  }

  key(ahead = 0): string {
    return this.peek(ahead)?.key ?? "";
  }

  sees(...keys: string[]): boolean {
    return keys.every((key, ahead) => this.key(ahead) === key);
  }

  accept(...keys: string[]): boolean {
    const seen = this.sees(...keys);
    if (seen) this.at += keys.length;
    return seen;
  }

  acceptAny<Key extends string>(...keys: Key[]): Key | undefined {
    return keys.find((key) => this.accept(key));
  }

  expect(...keys: string[]): void {
    for (const key of keys) if (!this.accept(key)) this.fail(/\w/.test(key) ? key : `"${key}"`);
  }

  expectEnd(): void {
    if (!this.done) this.fail("the end of the statement");
  }

  fail(expected: string): never {
    const found = this.peek()?.raw;
    const what = found === undefined ? "the statement ends" : `found ${JSON.stringify(found.slice(0, 40))}`;
    throw new StatementError(`Expected ${expected}, but ${what}.`, this.start);
  }

  take(expected: string): Token {
    const token = this.peek() ?? this.fail(expected);
    this.at++;
    return token;
  }

  /** SQLite takes a string for a name, and so does MySQL in double quotes, under ANSI_QUOTES. */
  seesName(ahead = 0): boolean {
    const token = this.peek(ahead);
    return token?.kind === "string" ? this.dialect === "sqlite" || token.raw.startsWith('"') : isName(token);
  }

  name(expected = "a name"): string {
    return this.seesName() ? this.take(expected).value : this.fail(expected);
  }

  /** `server.database.schema.name`, of which the last two parts count. */
  qualifiedName(expected = "a name"): Name {
    const { start } = this;
    let qualifier: string | undefined;
    let name = this.name(expected);
    while (this.accept(".")) {
      qualifier = this.accept(".") ? undefined : name;
      name = this.name(expected);
    }
    return { qualifier, name, start };
  }

  /** Strings side by side are one. */
  string(): string {
    if (this.peek()?.kind !== "string") this.fail("a string");
    let value = "";
    while (this.peek()?.kind === "string") value += this.take("a string").value;
    return value;
  }

  integer(): string {
    const sign = this.acceptAny("-", "+") === "-" ? "-" : "";
    return /^\d+$/.test(this.peek()?.raw ?? "") ? sign + this.take("a number").raw : this.fail("a whole number");
  }

  /** What stands between a pair of brackets. */
  group(): Token[] {
    const { at, start } = this;
    this.expect("(");
    for (let depth = 1; depth > 0; this.at++) {
      const token = this.peek();
      if (!token) throw new StatementError("This bracket is never closed.", start);
      depth += depthChange(token);
      if (depth > LIMITS.expressionDepth + 1) {
        throw new StatementError(`An expression may be nested at most ${LIMITS.expressionDepth} deep.`, token.start);
      }
    }
    return this.tokens.slice(at + 1, this.at - 1);
  }

  list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  bracketed<Item>(item: () => Item): Item[] {
    this.expect("(");
    const items = this.list(item);
    if (!this.accept(")")) this.fail('"," or ")"');
    return items;
  }

  /** The tokens up to the end of the item, or up to one of `stops` outside brackets and `CASE`. */
  until(stops?: ReadonlySet<string>): Token[] {
    const from = this.at;
    let cases = 0;
    while (!this.atBoundary && (cases > 0 || !stops?.has(this.key()))) {
      if (this.sees("(")) this.group();
      else if (this.accept("CASE")) cases++;
      else if (this.accept("END")) cases--;
      else if (!this.accept("IS", "NOT", "NULL") && !this.accept("IS", "NULL")) this.at++;
    }
    return this.tokens.slice(from, this.at);
  }

  since(from: number): Token[] {
    return this.tokens.slice(from, this.at);
  }

  rest(): Token[] {
    const from = this.at;
    this.at = this.tokens.length;
    return this.since(from);
  }
}
