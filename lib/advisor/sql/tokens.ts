import { Lexer } from "@/lib/dialects/ddl/text/lexer";
import { depthChange, wordSet, type Token } from "@/lib/dialects/ddl/text/token";
import { tokenAt } from "@/lib/dialects/postgresql/lexer";
import type { DialectId } from "@/lib/schema/kinds";

/** One more than a query may have. The rest of a longer statement, such as a dump's rows, is not held. */
export const HELD_TOKENS = 20_001;

const VERBS = wordSet("SELECT INSERT UPDATE DELETE");
/** After these, a verb at the start of a line goes on with the same statement. */
const LEADS_ON = wordSet("UNION ALL EXCEPT INTERSECT DISTINCT FOR KEY DO THEN AS");
/** A quote that lacks its partner pairs up with one in a later query. */
const RUNS_INTO_NEXT = /;[ \t]*\r?\n\s{0,200}(?:--|(?:select|with|update|delete|insert)\b)/i;
const STATEMENT_END = /;[ \t]*(?=\r?\n|$)/g;
const BACKTICKS = /`([^`\n]+)`/y;
/** Each is looked for to the end of the file, so their number must be bounded. */
const MOST_UNCLOSED = 50;

/** PostgreSQL's lexer takes a run of signs as one operator, which would swallow a sign or a driver's placeholder. */
function firstOperator(run: string): string {
  if (["?|", "?&", "@?"].includes(run)) return run;
  const mark = run.indexOf("?");
  if (mark !== -1) return run.slice(0, Math.max(mark, 1));
  return /^([<>!]?=|[<>*/]|<>)[-+%@]$/.test(run) && !["<%", "<@"].includes(run) ? run.slice(0, -1) : run;
}

function postgresqlToken(text: string, from: number): Token | undefined {
  const found = tokenAt(text, from);
  if (!found) return undefined;
  const { kind, value, start, end } = found;
  const token = { raw: text.slice(start, end), value, key: "", before: text.slice(from, start), start };
  if (kind === "unclosed") return { ...token, kind: "invalid", raw: value, value: `This ${value} is never closed.` };
  if (kind === "word") return { ...token, kind, key: value.toUpperCase() };
  if (kind !== "symbol") return { ...token, kind };
  BACKTICKS.lastIndex = start;
  const [quoted, name] = BACKTICKS.exec(text) ?? [];
  if (quoted && name) return { ...token, kind: "name", raw: quoted, value: name };
  const key = firstOperator(value);
  return { ...token, kind, raw: key, value: key, key };
}

function* tokensIn(text: string, dialect: DialectId): Generator<Token> {
  const lexer = new Lexer(text, dialect);
  for (let at = 0, unclosed = 0; unclosed < MOST_UNCLOSED;) {
    lexer.at = at;
    const token = dialect === "postgresql" ? postgresqlToken(text, at) : lexer.next();
    if (!token) return;
    at = token.start + token.raw.length;
    if (token.key === "\\") {
      // A command for the client, such as psql's \timing or \g, ends a statement and takes the rest of its line.
      at = text.indexOf("\n", at) + 1 || text.length;
      yield { ...token, key: ";" };
    } else if (token.kind === "invalid" || (token.key === "" && RUNS_INTO_NEXT.test(token.raw))) {
      const value = token.kind === "invalid" ? token.value : `This ${token.raw.charAt(0)} is never closed.`;
      STATEMENT_END.lastIndex = token.start;
      at = STATEMENT_END.exec(text)?.index ?? text.length;
      unclosed++;
      yield { ...token, kind: "invalid", raw: text.slice(token.start, at), value };
    } else yield token;
  }
}

/** Statements end at a semicolon, or where a line begins the next one. */
export function* statementsIn(text: string, dialect: DialectId): Generator<Token[]> {
  let tokens: Token[] = [];
  let depth = 0;
  let verb: string | undefined;
  // A page's no-break spaces would pass for letters.
  for (const token of tokensIn(text.replace(/[\u00a0\ufeff]/g, " "), dialect)) {
    const beginsAnother =
      depth === 0 &&
      verb !== undefined &&
      (verb !== "INSERT" || token.key === verb) &&
      (VERBS.has(token.key) || (token.key === "WITH" && /\n\s*\n/.test(token.before))) &&
      token.before.endsWith("\n") &&
      !LEADS_ON.has(tokens.at(-1)?.key ?? "");
    if (token.key === ";" || beginsAnother) {
      if (tokens.length > 0) yield tokens;
      [tokens, depth, verb] = [[], 0, undefined];
    }
    if (token.key === ";") continue;
    if (depth === 0 && VERBS.has(token.key)) verb = verb ?? token.key;
    depth += depthChange(token);
    if (tokens.length < HELD_TOKENS) tokens.push(token);
  }
  if (tokens.length > 0) yield tokens;
}

/** On one line, without comments. */
export function oneLine(tokens: readonly Token[]): string {
  return tokens.map(({ before, raw }, at) => (at > 0 && before ? " " : "") + raw).join("");
}
