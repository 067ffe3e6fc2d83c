import { wordSet, type Token } from "@/lib/dialects/ddl/text/token";
import { joinParts } from "@/lib/dialects/postgresql/splice";
import type { Column, SqlText } from "@/lib/schema/model";
import { isOperation, partsOf, type Expression } from "../sql/syntax";
import type { Access, Replacements, Term } from "./shape";

/** A term of one table that an expression comes down to. */
export interface Origin {
  access: Access;
  term: Term;
}

export const AGGREGATES = wordSet(`
  COUNT SUM AVG MIN MAX TOTAL ARRAY_AGG STRING_AGG GROUP_CONCAT JSON_AGG JSONB_AGG JSON_OBJECT_AGG JSONB_OBJECT_AGG
  JSON_ARRAYAGG JSON_GROUP_ARRAY BOOL_AND BOOL_OR EVERY STDDEV VARIANCE PERCENTILE_CONT PERCENTILE_DISC`);
const UNSTABLE = wordSet("NOW RANDOM RAND AGE CURDATE UNIX_TIMESTAMP CLOCK_TIMESTAMP CURRENT_SETTING");
/** They compare a row with what is searched for, which differs at each call even where this query spells it out. */
const SEARCHES = wordSet(
  "TS_RANK TS_RANK_CD SIMILARITY WORD_SIMILARITY LEVENSHTEIN STRPOS POSITION INSTR LOCATE ST_DISTANCE <-> <=> <#>",
);
const UNSTABLE_IN_POSTGRESQL = wordSet("CONCAT CONCAT_WS TO_CHAR TO_DATE UNACCENT FORMAT ARRAY_TO_STRING");
/** Subqueries that each use the last one's expression twice would double its length each time. */
const MOST_PARTS = 200;
const ZONE_FREE = wordSet("COALESCE GREATEST LEAST NULLIF");

/** The same for `lower(email)` and for pg_dump's `lower((email)::text)`. */
export function keyOfSql(sql: SqlText): string {
  const text = sql.map((part) => (typeof part === "string" ? part : `\0${part.id}\0`)).join("");
  const pieces = text.split(/('[^']*'|\0[^\0]*\0)/);
  return pieces
    .map((piece, at) =>
      at % 2 === 1 ? piece : piece.toLowerCase().replace(/::\s*(text|regconfig|character varying)\b|[\s()]/g, ""),
    )
    .join("");
}

export function columnTerm(column: Column): Term {
  const sql: SqlText = [{ kind: "column", id: column.id }];
  return { key: keyOfSql(sql), sql, column, columns: [column] };
}

export function collated(term: Term, collation: string | undefined): Term {
  if (collation === undefined || collation.toLowerCase() === term.column?.collation?.toLowerCase()) return term;
  return { ...term, collation, key: `${keyOfSql(term.sql)} ${collation.toLowerCase()}` };
}

/** The tokens with their replacements. Unless the layout is kept, each gap and comment becomes one space. */
export function sqlOfTokens(
  tokens: readonly Token[],
  replacements: Replacements<SqlText>,
  keepLayout = false,
): SqlText {
  const parts: SqlText = [];
  for (let at = 0, token = tokens[0]; token; token = tokens[at]) {
    const replacement = replacements.get(token);
    // `FROM"users"` needs no space, but `FROM users` does.
    const touches = tokens[at - 1]?.kind !== "symbol" && token.kind !== "symbol";
    const gap = token.before ? (keepLayout ? token.before : " ") : touches ? " " : "";
    parts.push(at > 0 ? gap : "", ...(replacement?.value ?? [token.raw]));
    at += replacement?.length ?? 1;
  }
  return joinParts(parts);
}

export function isText({ type, array }: Column): boolean {
  return !array && (type.kind === "text" || type.kind === "varchar");
}

function isUnstable(parts: Expression[], columns: Column[], isPostgresql: boolean): boolean {
  const calls = parts.filter(({ kind }) => kind === "call");
  if (parts.some(({ kind, name }) => kind === "parameter" || (kind === "keyword" && name !== "NULL"))) return true;
  if (
    parts.some(
      ({ name, operands, kind }) =>
        (kind === "call" || operands.length > 0) && (UNSTABLE.has(name) || SEARCHES.has(name)),
    )
  )
    return true;
  if (!isPostgresql) return false;
  const needsSetting = ({ name, operands }: Expression): boolean =>
    UNSTABLE_IN_POSTGRESQL.has(name) || (name === "TO_TSVECTOR" && operands.length === 1);
  const needsZone =
    columns.some(({ type }) => type.kind === "timestamptz") &&
    !parts.some(({ name }) => name === "AT" || name === "TIMEZONE") &&
    parts.some(({ kind, name }) => kind !== "column" && !ZONE_FREE.has(name));
  return needsZone || calls.some(needsSetting);
}

/** Several where the expression is a column of a union, and none where it needs more than one row. */
export function originsOf(
  expression: Expression,
  ofColumn: (column: Expression) => Origin[],
  isPostgresql: boolean,
): Origin[] {
  if (expression.kind === "column") return ofColumn(expression);
  const [operand] = expression.operands;
  if (operand && isOperation(expression, "COLLATE")) {
    const inner = originsOf(operand, ofColumn, isPostgresql);
    return inner.map(({ access, term }) => ({ access, term: collated(term, expression.type) }));
  }
  if (operand?.kind === "column" && isOperation(expression, "CAST") && expression.type === "text" && isPostgresql) {
    const inner = ofColumn(operand);
    if (inner.every(({ term }) => term.column && isText(term.column) && !("native" in term.column.type))) return inner;
  }
  const parts = partsOf(expression);
  const needsOtherRows = ({ kind, name }: Expression): boolean =>
    kind === "subquery" || kind === "star" || (kind === "call" && (name === "OVER" || AGGREGATES.has(name)));
  if (parts.some(needsOtherRows)) return [];

  const replacements: Replacements<SqlText> = new Map();
  const origins: Origin[] = [];
  for (const column of parts.filter(({ kind }) => kind === "column")) {
    const [origin, another] = ofColumn(column);
    if (!origin || another || origin.access !== (origins[0] ?? origin).access) return [];
    const value = origin.term.column ? origin.term.sql : ["(", ...origin.term.sql, ")"];
    replacements.set(column.tokens[0] as Token, { length: column.tokens.length, value });
    origins.push(origin);
  }
  if (!origins[0] || origins.reduce((size, { term }) => size + term.sql.length, 0) > MOST_PARTS) return [];
  const sql = sqlOfTokens(withoutBrackets(expression), replacements);
  const columns = [...new Set(origins.flatMap(({ term }) => term.columns))];
  const unstable = origins.some(({ term }) => term.isUnstable) || isUnstable(parts, columns, isPostgresql);
  return [{ access: origins[0].access, term: { key: keyOfSql(sql), sql, columns, isUnstable: unstable } }];
}

function withoutBrackets({ tokens }: Expression): Token[] {
  let depth = 0;
  const closesAt = tokens.findIndex(({ key }) => (depth += key === "(" ? 1 : key === ")" ? -1 : 0) === 0);
  return closesAt > 0 && closesAt === tokens.length - 1 ? tokens.slice(1, -1) : tokens;
}
