import type { InsertStmt, MergeStmt, Node, SelectStmt, WithClause } from "libpg-query";
import { is, itemsIn } from "../lexer";
import type { Output } from "./entries";
import { expectType, readExpression, readWithin } from "./expressions";
import { readFrom, readRelation } from "./from-clause";
import { itemsOf, nodeAs, nodesAs, stringsOf } from "./nodes";
import { rangeOf, scopeOf, withAliases, type Scope } from "./scope";
import type { Statement } from "./statement";
import { readTargets } from "./targets";

function readWith(statement: Statement, clause: WithClause | undefined, outer: Scope): Scope {
  if (!clause) return outer;
  const withQueries = new Map<string, Output[] | undefined>();
  const scope = { ...scopeOf([], outer), withQueries };
  const queries = nodesAs("CommonTableExpr", clause.ctes);
  if (clause.recursive) for (const { ctename = "" } of queries) withQueries.set(ctename, undefined);
  for (const { ctename = "", ctequery, aliascolnames } of queries) {
    const publish = (outputs: Output[] | undefined): void =>
      void withQueries.set(ctename, outputs && withAliases(outputs, stringsOf(aliascolnames)));
    const select = nodeAs("SelectStmt", ctequery);
    publish(
      select && clause.recursive
        ? readSelect(statement, select, scope, publish)
        : readQuery(statement, ctequery, scope),
    );
  }
  return scope;
}

function expectOutputs(statement: Statement, select: SelectStmt | undefined, outputs: (Output | undefined)[]): void {
  const targets = nodesAs("ResTarget", select?.targetList).map(({ val }) => val);
  for (const row of [targets, ...(select?.valuesLists ?? []).map(itemsOf)]) {
    row.forEach((node, at) => expectType(statement, node, outputs[at]?.typed));
  }
}

/** `onFirstBranch` hears a union's columns before its second branch is read, which may be recursive. */
function readSelect(
  statement: Statement,
  select: SelectStmt,
  enclosing: Scope,
  onFirstBranch?: (outputs: Output[] | undefined) => void,
): Output[] | undefined {
  const { withClause, larg, rarg, fromClause, targetList, sortClause = [], distinctClause = [], ...rest } = select;
  const outer = readWith(statement, withClause, enclosing);
  if (larg && rarg) {
    const outputs = readSelect(statement, larg, outer);
    onFirstBranch?.(outputs);
    expectOutputs(statement, larg, readSelect(statement, rarg, outer) ?? []);
    expectOutputs(statement, rarg, outputs ?? []);
    return outputs;
  }
  const scope = readFrom(statement, fromClause, outer);
  const outputs = readTargets(statement, targetList, scope);
  readWithin(statement, { ...rest, lockingClause: undefined }, scope);
  // In these two clauses a bare name means an output column before it means a table's.
  const ownNames = new Set(outputs?.flatMap(({ name, columnId }) => (columnId ? [] : [name])));
  for (const node of [...nodesAs("SortBy", sortClause).map((sort) => sort.node), ...distinctClause]) {
    const [name, another] = stringsOf(nodeAs("ColumnRef", node)?.fields);
    if (name === undefined || another !== undefined || !ownNames.has(name)) readExpression(statement, node, scope);
  }
  const [row] = rest.valuesLists ?? [];
  return row ? itemsOf(row).map((_, at) => ({ name: `column${at + 1}` })) : outputs;
}

function readColumnAt(statement: Statement, at: number, name: string | undefined, target: Scope): Output | undefined {
  const column = target.columns.find((item) => item.name === name);
  if (column?.columnId) statement.replace(at, at, { kind: "column", id: column.columnId });
  return column;
}

/** A list of the target's columns, with or without values. */
function readAssignments(
  statement: Statement,
  nodes: Node[] | undefined,
  target: Scope,
  scope: Scope,
): (Output | undefined)[] {
  return nodesAs("ResTarget", nodes).map(({ name, val, location }) => {
    const column = readColumnAt(statement, statement.at(location), name, target);
    const shared = nodeAs("MultiAssignRef", val);
    if (!shared || shared.colno === 1) readExpression(statement, val, scope);
    expectType(statement, val, column?.typed);
    return column;
  });
}

function readInsert(statement: Statement, insert: InsertStmt, outer: Scope, target: Scope): void {
  const listed = readAssignments(statement, insert.cols, target, outer);
  readQuery(statement, insert.selectStmt, outer);
  expectOutputs(statement, nodeAs("SelectStmt", insert.selectStmt), listed.length ? listed : target.columns);
  if (!insert.onConflictClause) return;
  const { infer, targetList, whereClause } = insert.onConflictClause;
  const scope = { ...target, ranges: [...target.ranges, rangeOf("excluded", target.columns)], outer };
  const open = statement.at(infer?.location);
  for (const [at] of infer && is(statement.tokens[open], "(") ? itemsIn(statement.tokens, open) : []) {
    if (!is(statement.tokens[at + 1], "(")) readColumnAt(statement, at, statement.tokens[at]?.value, target);
  }
  readAssignments(statement, targetList, target, scope);
  readWithin(statement, [infer, whereClause], scope);
}

function readMerge(statement: Statement, merge: MergeStmt, target: Scope, scope: Scope): void {
  readExpression(statement, merge.joinCondition, scope);
  for (const { condition, targetList, values } of nodesAs("MergeWhenClause", merge.mergeWhenClauses)) {
    readAssignments(statement, targetList, target, scope);
    readWithin(statement, [condition, values], scope);
  }
}

/** Finds the references in a query, or in a statement that changes rows, and gives its columns where they are known. */
export function readQuery(statement: Statement, node: Node | undefined, enclosing: Scope): Output[] | undefined {
  if (!node) return undefined;
  if ("SelectStmt" in node) return readSelect(statement, node.SelectStmt, enclosing);
  const [insert, update] = [nodeAs("InsertStmt", node), nodeAs("UpdateStmt", node)];
  const [deletion, merge] = [nodeAs("DeleteStmt", node), nodeAs("MergeStmt", node)];
  const change = insert ?? update ?? deletion ?? merge;
  if (!change) {
    readExpression(statement, node, enclosing);
    return undefined;
  }
  const outer = readWith(statement, change.withClause, enclosing);
  const target = readRelation(statement, change.relation ?? {}, outer);
  const others = update?.fromClause ?? deletion?.usingClause ?? itemsOf(merge?.sourceRelation);
  const scope = readFrom(statement, others, outer, target);
  if (insert) readInsert(statement, insert, outer, target);
  if (merge) readMerge(statement, merge, target, scope);
  readAssignments(statement, update?.targetList, target, scope);
  readExpression(statement, (update ?? deletion)?.whereClause, scope);
  return readTargets(statement, change.returningClause?.exprs, scope);
}
