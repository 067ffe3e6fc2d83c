import type { ColumnRef, Node, ResTarget } from "libpg-query";
import type { SqlText } from "@/lib/schema/model";
import { expressionName } from "../expression-name";
import { findOutsideBrackets, is } from "../lexer";
import { quoteName } from "../quoting";
import { findRange, isStar, readColumn } from "./column-references";
import type { Output } from "./entries";
import { readExpression } from "./expressions";
import { nodeAs, nodesAs, stringsOf } from "./nodes";
import { qualifierOf, type Scope } from "./scope";
import type { Statement } from "./statement";

const CLAUSES =
  "from into where group having window order limit offset fetch for union intersect except on returning with"
    .split(" ")
    .concat(",", ";");

function targetEnd({ tokens }: Statement, first: number): number {
  let openCases = 0;
  return findOutsideBrackets(tokens, first, (token, at) => {
    if (is(tokens[at - 1], ".", "distinct", "within") && at > first) return false;
    openCases += is(token, "case") ? 1 : is(token, "end") ? -1 : 0;
    return openCases < 0 || (is(token, ...CLAUSES) && !is(tokens[at + 1], "time"));
  });
}

/** PostgreSQL fixes what `*` means when a view is made, so it is spelled out wherever all the columns are known. */
function readStar(statement: Statement, star: ColumnRef, scope: Scope): Output[] | undefined {
  const qualifiers = stringsOf(star.fields);
  const named = qualifiers.length ? findRange(scope, qualifiers.at(-1)) : undefined;
  const ranges = qualifiers.length ? [named] : scope.ranges;
  const columns = qualifiers.length ? (named?.columns ?? []) : scope.columns;
  const isKnown = ranges.every((range) => range && !range.open);
  const first = statement.at(star.location);
  const areDistinct = ranges.every(
    (range) => range?.name && new Set(range.columns.map(({ name }) => name)).size === range.columns.length,
  );
  if (!isKnown || !areDistinct || first < 0 || !columns.length) {
    readColumn(statement, star, scope);
    for (const { columnId } of columns) if (columnId) statement.dependsOn.add(columnId);
    return isKnown ? columns.map(({ name, typed, columnId }) => ({ name, typed, columnId })) : undefined;
  }
  const isQualified = qualifiers.length > 0 || ranges.length > 1;
  const parts = columns.flatMap(({ name, columnId, range }, at): SqlText => [
    at > 0 ? ", " : "",
    ...(range && isQualified ? [qualifierOf(range), "."] : []),
    columnId ? { kind: "column", id: columnId, as: name } : quoteName(name),
  ]);
  statement.replace(first, first + 2 * qualifiers.length, ...parts);
  return columns.map(({ name, typed }) => ({ name, typed }));
}

function readTarget(statement: Statement, { name, val, location }: ResTarget, scope: Scope): Output {
  const column = nodeAs("ColumnRef", val);
  if (column && name === undefined && column.location === location) {
    return { name: stringsOf(column.fields).at(-1) ?? "", typed: readColumn(statement, column, scope, true)?.typed };
  }
  const typed = readExpression(statement, val, scope);
  if (name !== undefined) return { name, typed };

  const first = statement.at(location);
  const end = targetEnd(statement, first);
  const tokens = statement.tokens.slice(first, end);
  const implied = expressionName(tokens);
  // `total::text` takes its name from the column, and must keep that name when the column is renamed.
  const isBorrowed = tokens.some(({ value }, at) => value === implied && statement.replacements.has(first + at));
  if (isBorrowed && val && !("FuncCall" in val)) statement.additions.set(end - 1, [` AS ${quoteName(implied)}`]);
  return { name: implied, typed };
}

/** Reads a select list so that its columns keep their names. Gives nothing where a `*` leaves them unknown. */
export function readTargets(statement: Statement, nodes: Node[] | undefined, scope: Scope): Output[] | undefined {
  const groups = nodesAs("ResTarget", nodes).map((target) => {
    const column = nodeAs("ColumnRef", target.val);
    return column && isStar(column) ? readStar(statement, column, scope) : [readTarget(statement, target, scope)];
  });
  return groups.every((group) => group !== undefined) ? groups.flat() : undefined;
}
