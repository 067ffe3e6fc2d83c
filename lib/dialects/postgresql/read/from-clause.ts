import type { Alias, JoinExpr, Node, RangeVar } from "libpg-query";
import { is, nameEnd } from "../lexer";
import type { Output } from "./entries";
import { readExpression, readWithin } from "./expressions";
import { itemsOf, nodeAs, nodesAs, rangeName, stringsOf } from "./nodes";
import { readQuery } from "./queries";
import { levelsOf, outputsOf, rangeOf, scopeOf, withAliases, type RangeColumn, type Scope } from "./scope";
import type { Statement } from "./statement";
import { unqualify } from "./type-names";

function aliased(alias: Alias | undefined, name: string, outputs: Output[] | undefined): Scope {
  const range = rangeOf(alias?.aliasname ?? name, withAliases(outputs, stringsOf(alias?.colnames)));
  range.open = !outputs;
  return scopeOf([range]);
}

function together(scopes: Scope[], outer?: Scope): Scope {
  return {
    ranges: scopes.flatMap(({ ranges }) => ranges),
    columns: scopes.flatMap(({ columns }) => columns),
    hasStranger: scopes.some(({ hasStranger }) => hasStranger),
    outer,
  };
}

/** Refers to a table or view that a statement names. */
export function readRelation(statement: Statement, relation: RangeVar, outer: Scope): Scope {
  const name = rangeName(relation);
  const { alias } = relation;
  const level = name.namespace ? undefined : [...levelsOf(outer)].find((item) => item.withQueries?.has(name.name));
  if (level) return aliased(alias, name.name, level.withQueries?.get(name.name));

  const entry = statement.session.find("relation", name);
  const first = statement.at(name.location);
  if (entry) statement.refer(first, { kind: "table", id: entry.item.id });
  else unqualify(statement, name);
  const outputs = outputsOf(entry);
  const scope = aliased(alias, name.name, outputs);
  for (const { columnId } of outputs?.slice(0, alias?.colnames?.length ?? 0) ?? []) {
    if (columnId) statement.dependsOn.add(columnId);
  }
  for (const range of scope.ranges) {
    const last = nameEnd(statement.tokens, first);
    if (!alias) Object.assign(range, { id: entry?.item.id, end: { token: last, after: "table" } });
    else if (!alias.colnames)
      range.end = { token: last + (is(statement.tokens[last + 1], "as") ? 2 : 1), after: "alias" };
  }
  return { ...scope, hasStranger: !outputs };
}

/** `USING` needs one name on both sides, so from here on the column goes by today's name whatever it is renamed to. */
function pinName(statement: Statement, column: RangeColumn | undefined): void {
  const end = column?.range?.end;
  if (!column?.columnId || !end) return;
  const pin = { kind: "column", id: column.columnId, as: column.name, joinedAfter: end.after } as const;
  statement.additions.set(end.token, [...(statement.additions.get(end.token) ?? []), pin]);
  column.columnId = undefined;
}

type Conditions = { condition: Node | undefined; scope: Scope }[];

function readJoin(statement: Statement, join: JoinExpr, before: Scope, conditions: Conditions): Scope {
  const left = readItem(statement, join.larg, before, conditions);
  const right = readItem(statement, join.rarg, together([before, left], before.outer), conditions);
  const both = together([left, right], before.outer);
  conditions.push({ condition: join.quals, scope: both });

  const columnOf = (side: Scope, name: string): RangeColumn | undefined =>
    side.columns.find((item) => item.name === name);
  const shared = join.isNatural
    ? left.columns.map(({ name }) => name).filter((name) => columnOf(right, name))
    : stringsOf(join.usingClause);
  const merged = shared.map((name) => {
    for (const side of [left, right]) pinName(statement, columnOf(side, name));
    return { name, typed: columnOf(left, name)?.typed };
  });
  const columns = [...merged, ...both.columns.filter(({ name }) => !shared.includes(name))];
  if (!join.alias) return { ...both, columns };
  const isOpen = both.ranges.some(({ open }) => open);
  const scope = aliased(join.alias, "", columns);
  for (const range of scope.ranges) range.open = isOpen;
  return scope;
}

/** `before` holds the items to the left, which a lateral item can see. */
function readItem(statement: Statement, node: Node | undefined, before: Scope, conditions: Conditions): Scope {
  const outer = before.outer ?? before;
  if (!node) return scopeOf([]);
  if ("RangeVar" in node) return readRelation(statement, node.RangeVar, outer);
  if ("JoinExpr" in node) return readJoin(statement, node.JoinExpr, before, conditions);
  if ("RangeTableSample" in node) return readItem(statement, node.RangeTableSample.relation, before, conditions);
  if ("RangeSubselect" in node) {
    const { alias, subquery, lateral } = node.RangeSubselect;
    return aliased(alias, "", readQuery(statement, subquery, lateral ? before : outer));
  }
  const { alias, ...content } = Object.values(node)[0] as { alias?: Alias };
  readWithin(statement, content, before);
  const { functions, coldeflist } = nodeAs("RangeFunction", node) ?? {};
  const name = stringsOf(nodeAs("FuncCall", itemsOf(functions?.[0])[0])?.funcname).at(-1) ?? "";
  const declared = nodesAs("ColumnDef", coldeflist).map(({ colname = "" }) => ({ name: colname }));
  const scope = aliased(
    alias,
    name,
    declared.length || alias?.colnames ? declared : [{ name: alias?.aliasname ?? name }],
  );
  // A function's own columns are not known.
  for (const range of scope.ranges) range.open = !declared.length;
  return scope;
}

/** `target` is the table that an `UPDATE`, `DELETE` or `MERGE` changes. */
export function readFrom(statement: Statement, items: Node[] = [], outer: Scope, target?: Scope): Scope {
  const conditions: Conditions = [];
  let scope = together(target ? [target] : [], outer);
  for (const item of items) scope = together([scope, readItem(statement, item, scope, conditions)], outer);
  // Only now is it known which names the joins have pinned.
  for (const { condition, scope: sides } of conditions) readExpression(statement, condition, sides);
  return scope;
}
