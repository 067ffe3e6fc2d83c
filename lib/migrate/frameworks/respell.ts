// Some tools look for their own marks even inside a string or a quoted name. An escape says the same without the mark.
import { isMysql } from "@/lib/dialects/ddl/engine";
import { tokensOf } from "@/lib/dialects/ddl/text/lexer";
import { tokenize } from "@/lib/dialects/postgresql/lexer";
import type { DialectId } from "@/lib/schema/kinds";

const LINE_ENDS: Record<string, string> = { "\n": "\\n", "\r": "\\r" };

const octal = (letter: string): string => `\\${letter.charCodeAt(0).toString(8).padStart(3, "0")}`;
const unicode = (letter: string): string => `\\${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Matches each character at which the mark begins. */
const startsOf = ({ source, flags }: RegExp): RegExp => new RegExp(`(?=${source})[^]`, `${flags}g`);

function postgresqlToken(raw: string, value: string, mark: RegExp): string {
  const spelled = (text: string, escape: (letter: string) => string): string =>
    text.replace(startsOf(mark), (letter) => (letter === "\\" ? letter : escape(letter)));
  if (raw.startsWith('"')) return `U&${spelled(raw.replace(/\\/g, unicode), unicode)}`;
  const text = /^e/i.test(raw)
    ? raw.slice(2, -1).replace(/\\(\W)/g, (_, letter: string) => (/['\\]/.test(letter) ? octal(letter) : letter))
    : value.replace(/\\/g, octal).replaceAll("'", "''");
  return `E'${spelled(text, (letter) => LINE_ENDS[letter] ?? octal(letter))}'`;
}

/** MySQL drops a backslash before a character that it gives no meaning. */
function mysqlString(raw: string, mark: RegExp): string {
  return raw.replace(startsOf(mark), (letter, at: number) => {
    const isFree = /[^0bnrtZ%_'"\\]/.test(raw[at + 1] ?? "'");
    return LINE_ENDS[letter] ?? (isFree ? `${letter}\\` : letter);
  });
}

/**
 * The same statement, with the mark out of its comments and out of whatever the dialect has escapes for: strings and
 * names on PostgreSQL, strings on MySQL. A mark begins with an ASCII character.
 */
export function respell(dialect: DialectId, sql: string, mark: RegExp): string {
  if (!mark.test(sql)) return sql;
  const tokens =
    dialect === "postgresql"
      ? tokenize(sql)
      : tokensOf(sql, dialect).map((token) => ({ ...token, end: token.start + token.raw.length }));
  let at = 0;
  const pieces = tokens.map(({ kind, value, start, end }) => {
    const [gap, raw] = [sql.slice(at, start), sql.slice(start, end)];
    at = end;
    const space = mark.test(gap) && !gap.includes("/*!") ? (gap.includes("\n") ? "\n" : " ") : gap;
    if ((kind !== "string" && kind !== "name") || !mark.test(raw)) return space + raw;
    // `U&'...'` has escapes of another kind.
    if (dialect === "postgresql") return space + (sql[start - 1] === "&" ? raw : postgresqlToken(raw, value, mark));
    return space + (isMysql(dialect) && kind === "string" ? mysqlString(raw, mark) : raw);
  });
  return pieces.join("") + sql.slice(at);
}

/** With PostgreSQL's operators and punctuation, such as `?` and `:`, spelled as a driver needs them. */
export function respellSymbols(sql: string, spell: (symbol: string) => string): string {
  let at = 0;
  const pieces = tokenize(sql).map(({ kind, value, start, end }) => {
    const piece = kind === "symbol" ? sql.slice(at, start) + spell(value) : sql.slice(at, end);
    at = end;
    return piece;
  });
  return pieces.join("") + sql.slice(at);
}
