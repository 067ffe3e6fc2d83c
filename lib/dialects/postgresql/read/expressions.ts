import type { CaseExpr, FuncCall, Node, TypeCast, TypeName } from "libpg-query";
import { isName, tokenize } from "../lexer";
import { baseType, type Typed } from "../write/columns";
import { readColumn } from "./column-references";
import type { Entry } from "./entries";
import { nameFrom, nodeAs, nodesAs, stringsOf } from "./nodes";
import { readQuery } from "./queries";
import { readCall } from "./routine-names";
import type { Scope } from "./scope";
import type { Statement } from "./statement";
import { readType, uncast } from "./type-names";

/** The expressions that a node takes its value from, where they must share its type. */
function branchesOf(node: Node): (Node | undefined)[] {
  if ("CaseExpr" in node) {
    return [...nodesAs("CaseWhen", node.CaseExpr.args).map(({ result }) => result), node.CaseExpr.defresult];
  }
  const list = nodeAs("List", node)?.items ?? nodeAs("A_ArrayExpr", node)?.elements;
  return list ?? (nodeAs("CoalesceExpr", node) ?? nodeAs("MinMaxExpr", node))?.args ?? [];
}

/** Where `typed` is an enum, refers to the values that the node spells as bare strings. */
export function expectType(statement: Statement, node: Node | undefined, typed: Typed | undefined): void {
  const type = typed && baseType(statement.catalog, typed).type;
  if (!node || type?.kind !== "enum") return;
  const constant = nodeAs("A_Const", node);
  const value = constant?.sval && statement.catalog.find("member", type.enumId, constant.sval.sval);
  const at = statement.at(constant?.location);
  if (value && statement.tokens[at]?.kind === "string") {
    statement.replace(at, at, { kind: "enumValue", id: value.item.id });
  }
  for (const branch of branchesOf(node)) expectType(statement, branch, typed);
}

/** The table or sequence that a string names, as in `nextval('orders_id_seq')`. */
export function readRelationString(statement: Statement, node: Node | undefined): Entry | undefined {
  const constant = nodeAs("A_Const", uncast(node));
  const parts = tokenize(constant?.sval?.sval ?? "").filter(isName);
  const entry = parts.length
    ? statement.session.find("relation", nameFrom(parts.map(({ value }) => value)))
    : undefined;
  const at = statement.at(constant?.location);
  if (entry?.kind === "sequence") statement.replace(at, at, { kind: "sequence", id: entry.item.id });
  else if (entry?.kind === "table") statement.replace(at, at, { kind: "table", id: entry.item.id, inString: true });
  else if (entry) statement.dependsOn.add(entry.item.id);
  return entry;
}

function readCast(statement: Statement, { arg, typeName }: TypeCast, scope: Scope): Typed {
  readExpression(statement, arg, scope);
  const typed = readType(statement, typeName);
  if (typed.type.kind === "other" && typed.type.native === "regclass") readRelationString(statement, arg);
  expectType(statement, arg, typed);
  return typed;
}

function readFunctionCall(statement: Statement, call: FuncCall, scope: Scope): undefined {
  const { funcname, args = [], location, funcformat, ...rest } = call;
  const given = args.map((argument) => readExpression(statement, argument, scope));
  readWithin(statement, rest, scope);
  if (funcformat === "COERCE_SQL_SYNTAX") return;
  const name = nameFrom(stringsOf(funcname), location);
  if (/^(next|curr|set)val$/.test(name.name)) readRelationString(statement, args[0]);
  const [routine, rival] = readCall(statement, name, statement.at(location), given);
  if (!rival) args.forEach((argument, at) => expectType(statement, argument, routine?.parameters?.[at]));
}

/** Reads expressions that must agree in type. */
function readAlike(statement: Statement, nodes: (Node | undefined)[], scope: Scope): Typed | undefined {
  const typed = nodes.map((node) => readExpression(statement, node, scope)).find(Boolean);
  for (const node of nodes) expectType(statement, node, typed);
  return typed;
}

function readCase(statement: Statement, content: CaseExpr, scope: Scope): Typed | undefined {
  const tests = nodesAs("CaseWhen", content.args).map(({ expr }) => expr);
  readAlike(statement, [content.arg, ...tests], scope);
  return readAlike(statement, branchesOf({ CaseExpr: content }), scope);
}

/** Reads every expression inside a part of the tree that has no rules of its own. */
export function readWithin(statement: Statement, content: unknown, scope: Scope): void {
  if (typeof content !== "object" || content === null) return;
  for (const [key, value] of Object.entries(content)) {
    if (key === "typeName") readType(statement, value as TypeName);
    else if (/^[A-Z]/.test(key)) readExpression(statement, content as Node, scope);
    else readWithin(statement, value, scope);
  }
}

/** Finds the references in an expression. Gives its type where that is plain from a column or a cast. */
export function readExpression(statement: Statement, node: Node | undefined, scope: Scope): Typed | undefined {
  if (!node || "A_Const" in node || "String" in node) return undefined;
  if ("ColumnRef" in node) return readColumn(statement, node.ColumnRef, scope)?.typed;
  if ("TypeCast" in node) return readCast(statement, node.TypeCast, scope);
  if ("TypeName" in node) return readType(statement, node.TypeName);
  if ("FuncCall" in node) return readFunctionCall(statement, node.FuncCall, scope);
  if ("CaseExpr" in node) return readCase(statement, node.CaseExpr, scope);
  if ("A_Expr" in node) {
    const { kind, lexpr, rexpr } = node.A_Expr;
    const typed = readAlike(statement, [lexpr, rexpr], scope);
    return kind === "AEXPR_NULLIF" ? typed : undefined;
  }
  if ("SubLink" in node) {
    const { subLinkType, testexpr, subselect } = node.SubLink;
    readExpression(statement, testexpr, scope);
    const typed = readQuery(statement, subselect, scope)?.[0]?.typed;
    expectType(statement, testexpr, typed);
    return subLinkType === "EXPR_SUBLINK" ? typed : undefined;
  }
  const branches = branchesOf(node);
  if (branches.length) {
    const typed = readAlike(statement, branches, scope);
    return typed && "A_ArrayExpr" in node ? { ...typed, array: true } : typed;
  }
  readWithin(statement, Object.values(node)[0], scope);
  return undefined;
}
