export interface Token {
  /** A `label` is a hash key with its colon: `null:`. A symbol is a `string`, since Rails takes either. */
  kind: "word" | "label" | "string" | "number" | "words" | "mark" | "newline";
  text: string;
  offset: number;
}

export class RubySyntaxError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

const ESCAPES = new Map(
  Object.entries({ n: "\n", t: "\t", r: "\r", a: "\x07", b: "\b", e: "\x1b", f: "\f", v: "\v", s: " ", "\n": "" }),
);

const PATTERN = new RegExp(
  [
    String.raw`(?<skip>[ \t\r]+|#.*|\\\n|^=begin\b[^]*?(?:^=end\b.*|(?![^])))`,
    String.raw`(?<newline>[\n;])`,
    String.raw`<<(?<heredoc>[~-]?(?:\w+|'\w+'|"\w+"))`,
    String.raw`%[wi]\[(?<words>[^[\]]*)\]`,
    String.raw`(?<number>-?\d[\d_]*(?:\.\d+)?(?:e[+-]?\d+)?)`,
    String.raw`(?<label>[\p{L}_][\p{L}\p{N}_]*[?!]?):(?!:)`,
    String.raw`(?<word>[\p{L}_](?:[\p{L}\p{N}_]|::)*[?!]?)`,
    String.raw`:(?<symbol>[\p{L}_][\p{L}\p{N}_]*[?!]?)`,
    String.raw`:?(?<quote>["'])`,
    String.raw`(?<mark>=>|->|[^])`,
  ].join("|"),
  "muy",
);

function unescape(body: string, quote: string): string {
  if (quote === "'") return body.replace(/\\(['\\])/g, "$1");
  return body.replace(
    /\\(?:u([\da-f]{4})|u\{(10[\da-f]{4}|[\da-f]{1,5})\}|x([\da-f]{1,2})|([^]))/gi,
    (_, ...[unit, point, byte, other]: (string | undefined)[]) =>
      other === undefined
        ? String.fromCodePoint(parseInt(unit ?? point ?? byte ?? "", 16))
        : (ESCAPES.get(other) ?? other),
  );
}

function closingQuote(text: string, open: number): number {
  for (let at = open + 1; at < text.length; at++) {
    if (text[at] === text[open]) return at;
    if (text[at] === "\\") at++;
  }
  throw new RubySyntaxError("This string is never closed.", open);
}

/** Fills in the token, whose text is its opener so far, and gives the offset after the heredoc's last line. */
function readHeredoc(text: string, start: number, token: Token): number {
  const name = token.text.replace(/\W/g, "");
  const closer = new RegExp(`^[ \\t]*${name}[ \\t]*$`, "gm");
  closer.lastIndex = start;
  const end = closer.exec(text)?.index;
  if (end === undefined) throw new RubySyntaxError(`This heredoc never reaches ${name}.`, token.offset);
  const body = text.slice(start, end);
  token.text = token.text.endsWith("'") ? body : unescape(body, '"');
  return closer.lastIndex + 1;
}

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let heredocs: Token[] = [];
  for (let at = 0; at < text.length;) {
    const offset = (PATTERN.lastIndex = at);
    const { newline, heredoc, quote, symbol, ...groups } = PATTERN.exec(text)?.groups ?? {};
    at = PATTERN.lastIndex;
    if (newline) {
      tokens.push({ kind: "newline", text: "the end of the line", offset });
      for (const token of heredocs) at = readHeredoc(text, at, token);
      heredocs = [];
    } else if (quote) {
      const close = closingQuote(text, at - 1);
      const isLabel = text[close + 1] === ":" && text[close + 2] !== ":";
      tokens.push({ kind: isLabel ? "label" : "string", text: unescape(text.slice(at, close), quote), offset });
      at = close + (isLabel ? 2 : 1);
    } else if (heredoc ?? symbol) {
      const token: Token = { kind: "string", text: heredoc ?? symbol ?? "", offset };
      tokens.push(token);
      if (heredoc) heredocs.push(token);
    } else {
      const kind = (["words", "number", "label", "word", "mark"] as const).find((name) => groups[name] !== undefined);
      if (kind) tokens.push({ kind, text: groups[kind] ?? "", offset });
    }
  }
  return tokens;
}
