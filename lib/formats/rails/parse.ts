// The part of Ruby that schema.rb is written in: calls with literal arguments, and blocks of such calls.
import { LIMITS } from "@/lib/schema/kinds";
import { RubySyntaxError, tokenize, type Token } from "./tokens";

/** `-> { "now()" }`, which is how Rails writes SQL. */
export class Lambda {
  constructor(readonly sql: string) {}
}

/** A number as its digits, so that none is rounded. */
export class Numeral {
  constructor(readonly digits: string) {}
}

export type Value = string | Numeral | boolean | null | Lambda | Value[] | Map<string, Value>;

export interface Call {
  /** The last method in the chain: `string` for `t.string`. */
  name: string;
  /** The version in `ActiveRecord::Schema[7.1]`. */
  subscript?: string;
  values: Value[];
  options: Map<string, Value>;
  block: Call[];
  offset: number;
}

const CONSTANTS = new Map([
  ["true", true],
  ["false", false],
  ["nil", null],
]);

class Parser {
  private at = 0;
  private depth = 0;

  constructor(
    private readonly tokens: Token[],
    private readonly length: number,
  ) {}

  private get token(): Token | undefined {
    return this.tokens[this.at];
  }

  private sees(text: string): boolean {
    return this.token?.text === text && (this.token.kind === "mark" || this.token.kind === "word");
  }

  private takes(text: string): boolean {
    return this.sees(text) && ++this.at > 0;
  }

  private unexpected(wanted: string): never {
    const { token } = this;
    const found = !token
      ? "the end of the file"
      : token.kind === "newline"
        ? token.text
        : `"${token.text.slice(0, 40)}"`;
    throw new RubySyntaxError(`Expected ${wanted}, but found ${found}.`, token?.offset ?? this.length);
  }

  private expect(text: string): void {
    if (!this.takes(text)) this.unexpected(`"${text}"`);
  }

  private take(kind: Token["kind"], wanted: string): string {
    const { token } = this;
    if (token?.kind !== kind) return this.unexpected(wanted);
    this.at++;
    return token.text;
  }

  private skipNewlines(): void {
    while (this.token?.kind === "newline") this.at++;
  }

  private nested<Result>(read: () => Result): Result {
    if (++this.depth > LIMITS.expressionDepth) {
      throw new RubySyntaxError(`This is nested more than ${LIMITS.expressionDepth} deep.`, this.token?.offset ?? 0);
    }
    const result = read();
    this.depth--;
    return result;
  }

  private value(): Value {
    const { token } = this;
    if (this.takes("[")) return this.nested(() => this.list("]")).values;
    if (this.takes("{")) return this.nested(() => this.list("}")).options;
    if (this.takes("->") || this.takes("proc") || this.takes("lambda")) {
      this.expect("{");
      const sql = this.take("string", "SQL in quotes");
      this.expect("}");
      return new Lambda(sql);
    }
    if (token?.kind === "words") return this.take("words", "").match(/\S+/g) ?? [];
    if (token?.kind === "number") return new Numeral(this.take("number", "").replaceAll("_", ""));
    if (token?.kind === "word" && CONSTANTS.has(token.text)) return CONSTANTS.get(this.take("word", "")) ?? null;
    const text = this.take("string", "a literal value");
    while (this.takes(".")) this.take("word", "a method such as squish");
    return text;
  }

  /** Values and `key: value` pairs, up to `closer` or else to the first that no comma follows. */
  private list(closer?: string): Pick<Call, "values" | "options"> {
    const values: Value[] = [];
    const options = new Map<string, Value>();
    do {
      this.skipNewlines();
      if (closer && this.sees(closer)) break;
      const isLabel = this.token?.kind === "label";
      const first = isLabel ? this.take("label", "") : this.value();
      if (isLabel || this.takes("=>")) {
        this.skipNewlines();
        options.set(typeof first === "string" ? first : "", this.value());
      } else values.push(first);
      if (closer) this.skipNewlines();
    } while (this.takes(","));
    if (closer) this.expect(closer);
    return { values, options };
  }

  private call(): Call {
    const offset = this.token?.offset ?? 0;
    const call: Call = {
      name: this.take("word", "a method's name"),
      values: [],
      options: new Map(),
      block: [],
      offset,
    };
    if (call.name === "ActiveRecord::Schema" && this.takes("[")) {
      call.subscript = this.take("number", "a version");
      this.expect("]");
    }
    while (this.takes(".")) call.name = this.take("word", "a method's name");
    if (this.takes("(")) Object.assign(call, this.list(")"));
    else if (this.token && this.token.kind !== "newline" && !this.sees("do") && !this.sees("end"))
      Object.assign(call, this.list());
    if (this.takes("do")) {
      if (this.takes("|")) {
        this.take("word", "the block's parameter");
        this.expect("|");
      }
      call.block = this.nested(() => this.calls());
      this.expect("end");
    }
    return call;
  }

  private calls(): Call[] {
    const calls: Call[] = [];
    for (this.skipNewlines(); this.token && !this.sees("end"); this.skipNewlines()) {
      calls.push(this.call());
      if (this.token && !this.sees("end")) this.take("newline", "a comma or the end of the line");
    }
    return calls;
  }

  program(): Call[] {
    const calls = this.calls();
    if (this.token) this.unexpected("a method's name");
    return calls;
  }
}

/** Throws a `RubySyntaxError` at anything else. */
export function parseCalls(text: string): Call[] {
  return new Parser(tokenize(text), text.length).program();
}

export function textOf(value: Value | undefined): string | undefined {
  if (value instanceof Numeral) return value.digits;
  return typeof value === "string" ? value : undefined;
}

export function textsOf(value: Value | undefined): string[] {
  return (Array.isArray(value) ? value : [value]).flatMap((item) => textOf(item) ?? []);
}
