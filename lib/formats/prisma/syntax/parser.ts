import { LIMITS } from "@/lib/schema/kinds";
import { createLexer, decodeString, SyntaxFault, type Token } from "./lexer";
import {
  KEYWORDS,
  type Argument,
  type Attribute,
  type Block,
  type FieldType,
  type Item,
  type Member,
  type Value,
} from "./tree";

export type Parsed<T> = { value: T; fault?: undefined } | { value?: undefined; fault: { message: string; at: number } };

function describe({ kind, text }: Token): string {
  if (kind === "end") return "the end of the file";
  if (kind === "newline") return "the end of the line";
  if (kind === "comment") return "a comment";
  return kind === "string" ? "a string" : `"${text.slice(0, 40)}"`;
}

/** Splits comments into those that a blank line sets apart, and those that touch what follows. */
function splitAtLastBlank(lines: string[]): [loose: string[], attached: string[]] {
  const at = lines.lastIndexOf("") + 1;
  return [lines.slice(0, at), lines.slice(at)];
}

class Parser {
  private readonly next: () => Token;
  private token: Token;

  constructor(text: string, base: number) {
    this.next = createLexer(text, base);
    this.token = this.next();
  }

  items(): Item[] {
    const items: Item[] = [];
    for (;;) {
      const lines = this.comments();
      const [loose, above] = this.is("end") ? [lines, []] : splitAtLastBlank(lines);
      if (loose.some(Boolean)) items.push({ keyword: "remark", lines: loose });
      if (this.is("end")) return items;
      items.push({ ...this.block(), above });
    }
  }

  wholeValue(): Value {
    const value = this.value(0);
    this.expect("end", "the end of the value");
    return value;
  }

  private is(kind: Token["kind"]): boolean {
    return this.token.kind === kind;
  }

  private sees(symbol: string): boolean {
    return this.is("symbol") && this.token.text === symbol;
  }

  private advance(): Token {
    const token = this.token;
    this.token = this.next();
    return token;
  }

  private accept(symbol: string): boolean {
    const found = this.sees(symbol);
    if (found) this.advance();
    return found;
  }

  private fault(wanted: string): SyntaxFault {
    return new SyntaxFault(`Expected ${wanted}, but found ${describe(this.token)}.`, this.token.at);
  }

  private expect(kind: Token["kind"], wanted: string): Token {
    if (!this.is(kind)) throw this.fault(wanted);
    return this.advance();
  }

  private require(symbol: string, wanted = `"${symbol}"`): void {
    if (!this.accept(symbol)) throw this.fault(wanted);
  }

  /** The comments and blank lines from the start of a line on. */
  private comments(): string[] {
    const lines: string[] = [];
    while (this.is("newline") || this.is("comment")) {
      const { kind, text } = this.advance();
      if (kind === "comment") {
        lines.push(text);
        if (this.is("newline")) this.advance();
      } else if (lines.at(-1) !== "") lines.push("");
    }
    return lines;
  }

  /** Ends a line, and gives its comment. */
  private endOfLine(wanted: string): string | undefined {
    const beside = this.is("comment") ? this.advance().text : undefined;
    if (!this.sees("}") && !this.is("end") && !this.is("comment")) this.expect("newline", wanted);
    return beside;
  }

  private block(): Block {
    const keyword = KEYWORDS.find((known) => known === this.token.text);
    if (!keyword) throw this.fault("model, enum, view, type, datasource or generator");
    this.advance();
    const { text: name, at } = this.expect("word", `the name of the ${keyword}`);
    this.require("{", `"{" after ${keyword} ${name}`);
    if (this.is("newline")) this.advance();

    const block: Block = { keyword, name, at, members: [], attributes: [] };
    const unclosed = (): SyntaxFault => new SyntaxFault(`The ${keyword} ${name} has no closing "}".`, at);
    let pending: string[] = [];
    for (;;) {
      const lines = this.comments();
      if (this.is("end")) throw unclosed();
      if (this.accept("}")) return { ...block, below: [...pending, ...lines] };
      if (this.sees("@@")) {
        const [loose, above] = splitAtLastBlank(lines);
        for (const line of loose) pending.push(line);
        block.attributes.push({ ...this.attribute(), above, beside: this.endOfLine("the end of the line") });
        continue;
      }
      const member = this.member(keyword);
      const opensBlock = KEYWORDS.some((known) => known === member.name) && (this.sees("{") || this.is("word"));
      if (opensBlock) throw unclosed();
      const beside = this.endOfLine("an attribute or the end of the line");
      block.members.push({ ...member, above: [...pending, ...lines], beside });
      pending = [];
    }
  }

  private member(keyword: Block["keyword"]): Member {
    const isSetting = keyword === "datasource" || keyword === "generator";
    const noun = isSetting ? "a setting" : keyword === "enum" ? "a value" : "a field";
    const { text: name, at } = this.expect("word", `${noun} or "}"`);
    const member: Member = { name, at, attributes: [] };
    if (isSetting) {
      this.require("=", `"=" after ${name}`);
      return { ...member, value: this.value(0) };
    }
    if (keyword !== "enum") member.type = this.fieldType(name);
    while (this.sees("@")) member.attributes.push(this.attribute());
    return member;
  }

  private fieldType(fieldName: string): FieldType {
    const { text: name, at } = this.expect("word", `the type of ${fieldName}`);
    const type: FieldType = { name, at, arity: "required" };
    if (name === "Unsupported" && this.accept("(")) {
      type.unsupported = decodeString(this.expect("string", "the database's type, as a string"));
      this.require(")");
    }
    if (this.accept("?")) return { ...type, arity: "optional" };
    if (!this.accept("[")) return type;
    this.require("]");
    if (this.sees("?")) throw new SyntaxFault("A list cannot be optional.", this.token.at);
    return { ...type, arity: "list" };
  }

  private attribute(): Attribute {
    const { at } = this.advance();
    const { text: name } = this.expect("word", "the name of an attribute");
    return { name, at, args: this.accept("(") ? this.separated(")", () => this.argument(0)) : undefined };
  }

  private separated<T>(closer: string, read: () => T): T[] {
    const found: T[] = [];
    while (!this.accept(closer)) {
      found.push(read());
      if (!this.sees(closer)) this.require(",", `"," or "${closer}"`);
    }
    return found;
  }

  private argument(depth: number): Argument {
    const value = this.value(depth);
    return value.kind === "word" && this.accept(":") ? { key: value.text, value: this.value(depth) } : { value };
  }

  private value(depth: number): Value {
    const { kind, text, at } = this.token;
    if (depth > LIMITS.expressionDepth) {
      throw new SyntaxFault(`Values may be nested ${LIMITS.expressionDepth} deep at most.`, at);
    }
    const args = (closer: string): Argument[] => this.separated(closer, () => this.argument(depth + 1));
    if (this.accept("[")) return { kind: "list", at, items: this.separated("]", () => this.value(depth + 1)) };
    if (this.accept("{")) return { kind: "object", at, args: args("}") };
    if (kind === "string") return { kind, at, raw: text, text: decodeString(this.advance()) };
    if (kind !== "number" && kind !== "word") throw this.fault("a value");
    this.advance();
    return kind === "word" && this.accept("(") ? { kind: "call", at, text, args: args(")") } : { kind, at, text };
  }
}

function attempt<T>(parse: () => T): Parsed<T> {
  try {
    return { value: parse() };
  } catch (error) {
    if (error instanceof SyntaxFault) return { fault: { message: error.message, at: error.at } };
    throw error;
  }
}

export function parseSchema(text: string, base = 0): Parsed<Item[]> {
  return attempt(() => new Parser(text, base).items());
}

export function parseValue(text: string | undefined): Value | undefined {
  return text === undefined ? undefined : attempt(() => new Parser(text, 0).wholeValue()).value;
}
