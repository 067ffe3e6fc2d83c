import type { DialectId } from "@/lib/schema/kinds";
import type { Token } from "./token";

/** Any letter beyond ASCII may be part of a name, but not the no-break space of SQL copied from a page. */
const WORD = /[^\s\0-#%-/:-@[-^`{-\x7f]*/y;
const SQLSERVER_WORD = /(?:\$\(\w+\)|[^\s\0-"%-/:-?[-^`{-\x7f]+)*/y;
const NUMBER = /0x[\da-f]+|0b[01]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const SYMBOL = /->>|->|<=>|<>|<=|>=|!=|==|\|\||&&|::|:=|<<|>>|[^]/y;
const SPACE = /\s+/y;
const LINE_BREAK = /\\\r?\n/y;
const VERSIONED_COMMENT = /\/\*(M?)!(\d{5,6})?/y;
const ESCAPES: Record<string, string> = {
  0: "\0",
  b: "\b",
  n: "\n",
  r: "\r",
  t: "\t",
  Z: "\x1a",
  "%": "\\%",
  _: "\\_",
};

/** mariadb-dump opens with a comment for a version that no server has. */
const NO_SUCH_VERSION = "999999";

/** Reads tokens one at a time, so that row data can pass without being held. */
export class Lexer {
  at = 0;
  /** What ends a statement, when MySQL's `DELIMITER` has changed it. It comes back as one symbol. */
  delimiter: string | undefined;
  private inVersionedComment = false;
  /** Quotes that have no partner in the rest of the text. Looking again for each would take quadratic time. */
  private readonly unclosed = new Set<string>();
  private readonly mysql: boolean;

  constructor(
    readonly text: string,
    private readonly dialect: DialectId,
  ) {
    this.mysql = dialect === "mysql" || dialect === "mariadb";
  }

  next(): Token | undefined {
    const before = this.skipSpace();
    const start = this.at;
    if (start >= this.text.length) return undefined;
    const [kind, value] = this.scan();
    const raw = this.text.slice(start, this.at);
    const key = kind === "word" ? raw.toUpperCase() : kind === "symbol" ? raw : "";
    return { kind, raw, value: value ?? raw, key, before, start };
  }

  /** The rest of the current line, without moving. Only its start is given, since a dump's lines run to megabytes. */
  peekLine(): string {
    return this.text.slice(this.at, this.at + 1000).split(/[\r\n]/, 1)[0] ?? "";
  }

  skipLine(): void {
    this.take(/[^\r\n]*/y);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private atDelimiter(): boolean {
    return this.delimiter !== undefined && this.text.startsWith(this.delimiter, this.at);
  }

  /** Passes space and comments, and returns them without the marks of versioned comments, whose content is SQL. */
  private skipSpace(): string {
    let space = "";
    for (;;) {
      const start = this.at;
      if (this.atDelimiter()) return space;
      if (this.mysql && this.skipVersionMark()) space += space ? "" : " ";
      // MySQL's client drops a backslash at the end of a line, and the server would refuse one.
      else if (this.mysql && this.text[start] === "\\" && this.take(LINE_BREAK)) space += "\n";
      else if (this.take(SPACE) || this.skipComment()) space += this.text.slice(start, this.at);
      else return /[^\S \n\t]/.test(space) ? space.replace(/\r\n?/g, "\n").replace(/[^\S\n\t]/g, " ") : space;
    }
  }

  private skipVersionMark(): boolean {
    const start = this.at;
    if (this.inVersionedComment && this.text.startsWith("*/", start)) {
      this.at += 2;
      this.inVersionedComment = false;
      return true;
    }
    const mark = this.text[start] === "/" && this.take(VERSIONED_COMMENT);
    if (!mark) return false;
    // Each engine passes over what is meant for the other: MariaDB ignores versions from MySQL 5.7 on.
    const version = Number(mark[2] ?? 0);
    const foreign = this.dialect === "mysql" ? mark[1] : !mark[1] && version >= 50_700 && version < 100_000;
    if (foreign || mark[2] === NO_SUCH_VERSION) {
      this.at = start;
      return this.skipComment();
    }
    this.inVersionedComment = true;
    return true;
  }

  private skipComment(): boolean {
    const { text, at } = this;
    const dashes = text.startsWith("--", at);
    if (dashes || (this.mysql && text[at] === "#")) {
      // To MySQL `5--1` is a sum, but its client takes dashes at the start of a line as a comment.
      if (dashes && this.mysql && /[\w(]/.test(text[at + 2] ?? "") && /[\w)`]/.test(text[at - 1] ?? "")) return false;
      this.skipLine();
      return true;
    }
    if (!text.startsWith("/*", at)) return false;
    const marks = this.mysql || this.dialect === "sqlite" ? /\*\//g : /\*\/|\/\*/g;
    marks.lastIndex = at + 2;
    let depth = 1;
    for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
      depth += mark[0] === "/*" ? 1 : -1;
      if (depth > 0) continue;
      this.at = marks.lastIndex;
      return true;
    }
    return false;
  }

  private scan(): [Token["kind"], string?] {
    const { text, dialect } = this;
    const start = this.at;
    const first = text[start] ?? "";
    if (this.atDelimiter()) {
      this.at += this.delimiter?.length ?? 0;
      return ["symbol"];
    }
    if (text.startsWith("/*", start)) {
      this.at = text.length;
      return ["invalid", "This comment is never closed."];
    }
    if (first === "'") return this.quoted("string", "'", this.mysql);
    if (first === '"') return this.quoted(this.mysql ? "string" : "name", '"', this.mysql);
    if (first === "`" && dialect !== "sqlserver") return this.quoted("name", "`", false);
    if (first === "[" && (dialect === "sqlite" || dialect === "sqlserver")) return this.quoted("name", "]", false);
    if (first === "@") {
      this.take(/@[\p{L}\p{N}_@$#]*/uy);
      this.stopAtDelimiter(start);
      return ["variable"];
    }
    const number = (first !== "." || !/[\w`"\]]/.test(text[start - 1] ?? "")) && this.take(NUMBER);
    if (number) {
      // A MySQL name may begin with digits: `2fa_codes`.
      if (!this.mysql || !/[\p{L}_]/u.test(text[this.at] ?? "") || number[0].includes(".")) return ["number"];
      this.at = start;
    }
    this.take(dialect === "sqlserver" ? SQLSERVER_WORD : WORD);
    if (this.at === start) {
      this.take(SYMBOL);
      return ["symbol"];
    }
    this.stopAtDelimiter(start);
    return text[this.at] === "'" ? this.prefixedString(text.slice(start, this.at)) : ["word"];
  }

  /** `END$$` is a word and a delimiter. */
  private stopAtDelimiter(start: number): void {
    const inside = this.delimiter === undefined ? -1 : this.text.slice(start, this.at).indexOf(this.delimiter);
    if (inside > 0) this.at = start + inside;
  }

  private prefixedString(prefix: string): [Token["kind"], string?] {
    if (/^[xb]$/i.test(prefix)) {
      const [kind, problem] = this.quoted("number", "'", false);
      return kind === "invalid" ? [kind, problem] : [kind];
    }
    if (/^n$/i.test(prefix) || (this.mysql && prefix.startsWith("_"))) return this.quoted("string", "'", this.mysql);
    return ["word"];
  }

  private quoted(kind: Token["kind"], close: string, backslashes: boolean): [Token["kind"], string] {
    const { text } = this;
    const from = this.at + 1;
    for (let at = from; at < text.length && !this.unclosed.has(close); at++) {
      const letter = text[at];
      if ((backslashes && letter === "\\") || (letter === close && text[at + 1] === close)) at++;
      else if (letter === close) {
        this.at = at + 1;
        return [kind, unescaped(text.slice(from, at), close, backslashes)];
      }
    }
    this.unclosed.add(close);
    this.at = from;
    return ["invalid", `The quote ${text[from - 1]} is never closed.`];
  }
}

function unescaped(text: string, quote: string, backslashes: boolean): string {
  if (!backslashes || !text.includes("\\")) return text.replaceAll(quote + quote, quote);
  const escapes = quote === "'" ? /\\([^])|''/g : /\\([^])|""/g;
  return text.replace(escapes, (_, letter?: string) => (letter === undefined ? quote : (ESCAPES[letter] ?? letter)));
}

export function tokensOf(text: string, dialect: DialectId): Token[] {
  const lexer = new Lexer(text, dialect);
  const tokens: Token[] = [];
  for (let token = lexer.next(); token; token = lexer.next()) tokens.push(token);
  return tokens;
}
