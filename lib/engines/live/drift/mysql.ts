import { tokensOf } from "@/lib/dialects/ddl/text/lexer";
import { textOf } from "@/lib/dialects/ddl/text/token";
import type { Dialect } from "@/lib/dialects/dialect";
import type { SchemaObject } from "@/lib/dialects/migration";
import { renderSql } from "@/lib/dialects/sql-text";
import { lookupOf } from "@/lib/schema/lookup";
import type { Design, SqlText } from "@/lib/schema/model";
import type { Session } from "../session";
import { compareDesigns, holdsSql, withoutFacts, type Finding } from "./compare";
import { isSameProgram } from "./mysql-programs";
import { asMysqlStores } from "./mysql-stored";
import { hasSameTokens } from "./same-tokens";

const REWRITTEN_QUERY = 1003;

function expressionsIn({ kind, value }: SchemaObject): SqlText[] {
  if (kind === "check") return [value.sql];
  if (kind === "column") return value.generated ? [value.generated.sql] : [];
  if (kind !== "default") return [];
  const given = value.default;
  return given?.kind === "expression"
    ? [given.sql]
    : given && "native" in given && given.native
      ? [[given.native]]
      : [];
}

/** A query in which the server would reword the object's SQL as it did on storing it, and the SQL that stays outside. */
function probeOf(object: SchemaObject, design: Design, dialect: Dialect): { query: string; rest: string } | undefined {
  const render = (sql: SqlText): string => renderSql(dialect, lookupOf(design), sql);
  const { kind, value, owner } = object;
  if (kind === "source" && value.kind === "view") {
    const tokens = tokensOf(render(value.sql), dialect.id);
    const start = tokens.findIndex(({ key }) => key === "AS") + 1;
    const keys = tokens.map(({ key }) => key);
    const option = keys.at(-1) === "OPTION" ? keys.lastIndexOf("WITH") : tokens.length;
    const settings = [...keys.slice(0, keys.indexOf("VIEW")), ...keys.slice(option)];
    const rest = settings.filter((key) => ["MERGE", "TEMPTABLE", "INVOKER", "LOCAL", "CHECK"].includes(key)).join();
    return { query: textOf(tokens.slice(start, option)), rest };
  }
  const parts = kind === "index" ? value.parts : [];
  const expressions = [...expressionsIn(object), ...parts.flatMap((part) => ("sql" in part ? [part.sql] : []))];
  if (!owner || expressions.length === 0) return undefined;
  const list = expressions.map((sql) => `(${render(sql)}\n) AS e`).join(", ");
  const rest = JSON.stringify(parts.map((part) => ({ ...part, sql: undefined })));
  return { query: `SELECT ${list} FROM ${dialect.quoteName(owner.name)}`, rest };
}

/** Only a plain query is ever explained: no second statement, no variable, no file, and no comment that runs. */
function isPlainQuery(sql: string, dialect: Dialect): boolean {
  const tokens = tokensOf(sql, dialect.id);
  const isOdd = tokens.some(
    ({ kind, key }) => kind === "invalid" || kind === "variable" || [";", "INTO"].includes(key),
  );
  return !isOdd && !/\/\*M?!/.test(sql) && ["SELECT", "WITH", "("].includes(tokens[0]?.key ?? "");
}

/** The query in the server's own words, which it tells after `EXPLAIN`. */
async function reworded(session: Session, query: string, dialect: Dialect): Promise<string | undefined> {
  if (!isPlainQuery(query, dialect)) return undefined;
  try {
    await session.rows(`EXPLAIN ${dialect.id === "mariadb" ? "EXTENDED" : "FORMAT=TRADITIONAL"} ${query}`);
  } catch (error) {
    // What does not fit the database's tables differs from what it holds.
    if (error instanceof Error && "sqlState" in error) return undefined;
    throw error;
  }
  const notes = await session.rows<{ Code: number; Message: string }>("SHOW WARNINGS");
  return notes.find(({ Code }) => Code === REWRITTEN_QUERY)?.Message;
}

/** MySQL stores expressions and views in its own words. With no engine built in, the server is asked for them. */
export async function compareMysql(
  expected: Design,
  found: Design,
  dialect: Dialect,
  session: Session,
): Promise<Finding[]> {
  const stored = asMysqlStores(found, dialect);
  const design = asMysqlStores(expected, dialect, stored);
  const { database, findings } = compareDesigns(design, stored, dialect);
  // The server gives a foreign key an index of its own wherever no other can serve it.
  const isServers = ({ type, single }: Finding): boolean =>
    type === "extra" && single?.kind === "index" && !!single.value.relationId;
  return withoutFacts(
    findings.filter((finding) => !isServers(finding)),
    async (fact, { before, after }) => {
      if (fact.property === "options") return hasSameTokens(fact, dialect.id);
      if (!holdsSql(fact)) return false;
      if (isSameProgram(fact, dialect)) return true;
      const [wanted, held] = [probeOf(before, design, dialect), probeOf(after, database, dialect)];
      if (!wanted || wanted.rest !== held?.rest) return false;
      const words = await reworded(session, wanted.query, dialect);
      return words !== undefined && words === (await reworded(session, held.query, dialect));
    },
  );
}
