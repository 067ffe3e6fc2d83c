import { StatementError, textOf, wordSet, type Token } from "@/lib/dialects/ddl/text/token";
import { derivedId } from "@/lib/schema/ids";
import type { DialectId } from "@/lib/schema/kinds";
import type { Notice } from "@/lib/schema/outcome";
import { parseQuery } from "../sql/query-parser";
import { oneLine, statementsIn } from "../sql/tokens";
import { weightOf, type Recorded, type Workload, type WorkloadQuery } from "./workload";

const MOST_QUERIES = 200;
export const DEEP_OFFSET = 1000;
const NAME_LENGTH = 100;

/** Statements that no index could speed up. Anything else is taken for a query, so that a typo is reported. */
const HOUSEKEEPING = wordSet(`
  BEGIN START COMMIT END ROLLBACK SAVEPOINT RELEASE SET RESET SHOW USE DISCARD DEALLOCATE PRAGMA LISTEN UNLISTEN NOTIFY
  VACUUM ANALYZE CHECKPOINT COPY CREATE ALTER DROP TRUNCATE COMMENT GRANT REVOKE LOCK UNLOCK CALL DO FETCH CLOSE FLUSH
  REFRESH REINDEX EXECUTE DESCRIBE`);
const CATALOGS = /^(pg_\w+|(information|performance)_schema|sqlite_(master|schema))$/i;
/** After these, a string is part of what an index would hold: a document's key, a unit of time, a language. */
const BEFORE_FIXED_TEXT = /^(->>?|#>>?|ZONE)$/;
const TAKES_FIXED_TEXT = /^(DATE_TRUNC|DATE_PART|STRFTIME|TO_TSVECTOR)$/;

interface Group {
  first: Recorded;
  tokens: Token[];
  calls: number;
  totalMs?: number;
  /** The constants that are not the same in every call. */
  varying: Set<Token>;
}

const isConstant = ({ kind }: Token): boolean => kind === "string" || kind === "number";

function readsNoTable(tokens: Token[], dialect: DialectId): boolean {
  const verb = tokens[0]?.key ?? "";
  const named = tokens.filter((_token, at) => /^(FROM|JOIN)$/.test(tokens[at - 1]?.key ?? ""));
  if (HOUSEKEEPING.has(verb) || named.some(({ value }) => CATALOGS.test(value))) return true;
  if (verb !== "SELECT" || named.length > 0) return false;
  // `SELECT 1` reads nothing, but `SELECT * FORM users` is meant to.
  try {
    return !!parseQuery(tokens, dialect);
  } catch (error) {
    if (error instanceof StatementError) return false;
    throw error;
  }
}

function shapeOfToken(tokens: readonly Token[], at: number): string {
  const token = tokens[at] as Token;
  const before = tokens[at - 1]?.key ?? "";
  if (token.key === "$") return "";
  if (!isConstant(token)) return token.kind === "name" ? token.value.toUpperCase() : token.key || token.raw;
  const isFixed = BEFORE_FIXED_TEXT.test(before) || TAKES_FIXED_TEXT.test(tokens[at - 2]?.key ?? "");
  if (isFixed || before === "BY" || token.value.startsWith("$.")) return token.raw;
  if (before.endsWith("LIKE")) return /^[%_]/.test(token.value) ? "%?" : "?";
  const isOffset = before === "OFFSET" || (before === "LIMIT" && tokens[at + 1]?.key === ",");
  return isOffset && Number(token.value) >= DEEP_OFFSET ? "deep" : "?";
}

/** Equal for statements that differ only in their values, in the length of their lists, or in layout. */
function shapeKey(tokens: readonly Token[]): string {
  const words = tokens.map((_token, at) => shapeOfToken(tokens, at)).filter(Boolean);
  return words.join(" ").replaceAll(" , ?", "").replaceAll(" , ( ? )", "");
}

/** The constants after `=` and in the lists of `IN` and `VALUES`, whose values say nothing about the query's shape. */
function comparedConstants(tokens: readonly Token[]): Token[] {
  let [isInList, isInRows] = [false, false];
  return tokens.filter((token, at) => {
    const before = tokens[at - 1]?.key;
    isInRows = isInRows || (token.key === "VALUES" && tokens[0]?.key !== "SELECT" && tokens[0]?.key !== "WITH");
    isInList = token.key === "(" ? before === "IN" : isInList && (isConstant(token) || token.key === ",");
    return isConstant(token) && (before === "=" || isInList || isInRows);
  });
}

function textWithParameters({ tokens, varying }: Group, dialect: DialectId): string {
  let last = tokens.reduce(
    (most, { raw }, at) => (tokens[at - 1]?.key === "$" ? Math.max(most, Number(raw)) : most),
    0,
  );
  const parameter = (): string => (dialect === "postgresql" ? `$${++last}` : "?");
  return textOf(tokens.map((token) => (varying.has(token) ? { ...token, raw: parameter() } : token)));
}

/** What `EXPLAIN` or `PREPARE` is wrapped around. */
export function unwrappedQuery(tokens: Token[]): Token[] {
  if (!/^(EXPLAIN|PREPARE)$/.test(tokens[0]?.key ?? "")) return tokens;
  return tokens.slice(
    Math.max(
      0,
      tokens.findIndex(({ key }) => /^(SELECT|WITH|INSERT|UPDATE|DELETE)$/.test(key)),
    ),
  );
}

function queryOf([key, group]: [string, Group], dialect: DialectId): WorkloadQuery {
  const { first, calls, totalMs } = group;
  const sql = textWithParameters(group, dialect);
  const line = [...statementsIn(sql, dialect)].map(oneLine).join(" ");
  const name = first.name ?? (line.length > NAME_LENGTH ? `${[...line].slice(0, NAME_LENGTH - 1).join("")}…` : line);
  const meanMs = totalMs === undefined || calls === 0 ? undefined : totalMs / calls;
  return {
    id: derivedId("query", key),
    name,
    isUnnamed: first.name === undefined,
    sql,
    calls,
    meanMs,
    place: first.place,
  };
}

/** One query for each shape and name. `isLog` is for statements that ran with real people's values, which are not kept. */
export function groupByShape(recorded: Iterable<Recorded>, dialect: DialectId, isLog = false): Workload {
  const groups = new Map<string, Group>();
  let passedOver = 0;
  for (const entry of recorded) {
    for (const tokens of [...statementsIn(entry.sql, dialect)].map(unwrappedQuery)) {
      if (readsNoTable(tokens, dialect)) {
        passedOver++;
        continue;
      }
      const [key, constants] = [`${entry.name ?? ""}\0${shapeKey(tokens)}`, comparedConstants(tokens)];
      const group = groups.get(key) ?? { first: entry, tokens, calls: 0, varying: new Set(isLog ? constants : []) };
      groups.set(key, group);
      group.calls += entry.calls ?? 1;
      if (entry.totalMs !== undefined) group.totalMs = (group.totalMs ?? 0) + entry.totalMs;
      comparedConstants(group.tokens).forEach((token, at) => {
        if (token.raw !== constants[at]?.raw) group.varying.add(token);
      });
    }
  }
  const queries = [...groups].map((entry) => queryOf(entry, dialect));
  const message = `${passedOver} ${passedOver === 1 ? "statement reads" : "statements read"} no table of the schema, such as BEGIN or SET, and ${passedOver === 1 ? "was" : "were"} passed over.`;
  return heaviest({ queries, notices: passedOver > 0 ? [{ level: "info", message }] : [] });
}

/** The queries that cost most, in the order that they came in. */
export function heaviest(workload: Workload): Workload {
  const { queries, notices } = workload;
  if (queries.length <= MOST_QUERIES) return workload;
  const kept = new Set(queries.toSorted((a, b) => weightOf(b) - weightOf(a)).slice(0, MOST_QUERIES));
  const notice: Notice = {
    level: "warning",
    message: `Only the ${MOST_QUERIES} costliest of ${queries.length} different queries are considered.`,
  };
  return { queries: queries.filter((query) => kept.has(query)), notices: [...notices, notice], isPartial: true };
}
