import { StatementError } from "@/lib/dialects/ddl/text/token";
import { renderSql } from "@/lib/dialects/sql-text";
import { listInWords } from "@/lib/review/words";
import { lookupOf } from "@/lib/schema/lookup";
import type { NamedQuery, SqlText } from "@/lib/schema/model";
import { fail, placeFinder, succeed, type Notice, type Outcome, type Problem } from "@/lib/schema/outcome";
import { shapeOf } from "./shape/binder";
import { conditionsOf, type Replacements, type Shape, type Term } from "./shape/shape";
import { sqlOfTokens } from "./shape/terms";
import { statementsIn } from "./sql/tokens";
import type { Target } from "./target";
import type { WorkloadQuery } from "./workload/workload";

export interface BoundQuery extends WorkloadQuery {
  shape: Shape;
}

/** A problem's line and column count from the query's place, where it has one. */
export function bindQuery(target: Target, query: WorkloadQuery): Outcome<BoundQuery> {
  const { sql, place = { line: 1, column: 1 } } = query;
  try {
    const [tokens, another] = statementsIn(sql, target.dialect.id);
    if (!tokens) throw new StatementError("There is no query here.");
    if (another) throw new StatementError("A second statement begins here.", another[0]?.start);
    return succeed({ ...query, shape: shapeOf(target, tokens) });
  } catch (error) {
    if (!(error instanceof StatementError)) throw error;
    const { line, column } = placeFinder({ path: "", text: sql })(error.start ?? 0);
    return fail({
      file: place.file,
      line: place.line && place.line + line - 1,
      column: place.column && (line === 1 ? place.column + column - 1 : column),
      message: error.message,
    });
  }
}

/** Its text with references in place of names, so that it follows renames. */
export function sqlOfShape({ tokens, references }: Shape): SqlText {
  const replacements: Replacements<SqlText> = new Map();
  for (const [token, { length, value }] of references) replacements.set(token, { length, value: [value] });
  return sqlOfTokens(tokens, replacements, true);
}

/** "Read orders by customer_id, in order of created_at". Many queries begin alike, so their text makes a poor name. */
function nameOf({ accesses, writes }: Shape): string | undefined {
  const list = (names: string[]): string => listInWords([...new Set(names)].slice(0, 4));
  const columnsOf = (uses: { term: Term }[]): string =>
    list(uses.flatMap(({ term }) => term.columns.map(({ name }) => name)));
  const tables = list((writes.length > 0 ? writes : accesses).map(({ table }) => table.name));
  const filters = columnsOf(accesses.flatMap(conditionsOf).filter(({ isJoin }) => !isJoin));
  const order = columnsOf(accesses.flatMap((access) => access.order));
  const verb = writes[0] ? { insert: "Insert into", update: "Update", delete: "Delete from" }[writes[0].verb] : "Read";
  return tables ? `${verb} ${tables}${filters && ` by ${filters}`}${order && `, in order of ${order}`}` : undefined;
}

export function toNamedQuery({ id, name, isUnnamed, shape, calls, meanMs }: BoundQuery): NamedQuery {
  const time = meanMs === undefined ? undefined : Number(meanMs.toPrecision(4));
  const title = (isUnnamed ? nameOf(shape) : undefined) ?? name;
  return { id, name: title, sql: sqlOfShape(shape), ...(calls !== 1 && { calls }), ...(time && { meanMs: time }) };
}

/** Nothing for a query that is only described in words. */
export function fromNamedQuery({ design, dialect }: Target, query: NamedQuery): WorkloadQuery | undefined {
  const { id, name, sql, calls = 1, meanMs } = query;
  return sql && { id, name, calls, meanMs, sql: renderSql(dialect, lookupOf(design), sql) };
}

/** Why a named query no longer fits the design, if it does not. */
export function misfitOf(target: Target, named: NamedQuery): string | undefined {
  const query = fromNamedQuery(target, named);
  const bound = query && bindQuery(target, query);
  return bound?.ok === false ? bound.problems[0]?.message : undefined;
}

/** A notice that can be traced to its query, by its line or else by its name. */
export function noticeAbout({ id, name, place }: WorkloadQuery, problem: Problem): Notice {
  if (place) return { level: "warning", ...place, ...problem };
  const line = problem.line === undefined ? "" : `, line ${problem.line}`;
  return { level: "warning", objectId: id, message: `The query "${name}"${line}: ${problem.message}` };
}
