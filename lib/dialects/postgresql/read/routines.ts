import type { AlterFunctionStmt, CreateFunctionStmt, DefineStmt, Node } from "libpg-query";
import type { SqlText } from "@/lib/schema/model";
import { nameEnd } from "../lexer";
import type { Typed } from "../write/columns";
import type { EntryOf } from "./entries";
import { expectType, readExpression } from "./expressions";
import { flag, itemsOf, nameFrom, nodeAs, nodesAs, spoken, stringsOf, type Name } from "./nodes";
import { readQuery } from "./queries";
import { leaveOut, refuse } from "./refusal";
import { findRoutine, readCall, routinesNamed, takes } from "./routine-names";
import { NO_SCOPE, rangeOf, scopeOf } from "./scope";
import { addFollowUp, addSource, createStatement } from "./sources";
import type { Statement } from "./statement";
import { readType, withoutModifiers } from "./type-names";

type Inputs = Pick<EntryOf<"source">, "optional" | "variadic"> & { parameters: Typed[] };

function readParameters(statement: Statement, nodes: Node[] | undefined): Inputs & { names: string[] } {
  const inputs = nodesAs("FunctionParameter", nodes).flatMap(({ name = "", argType, mode, defexpr }) => {
    const typed = withoutModifiers(readType(statement, argType));
    readExpression(statement, defexpr, NO_SCOPE);
    expectType(statement, defexpr, typed);
    return mode === "FUNC_PARAM_OUT" || mode === "FUNC_PARAM_TABLE" ? [] : [{ name, typed, mode, defexpr }];
  });
  return {
    names: inputs.map(({ name }) => name),
    parameters: inputs.map(({ typed }) => typed),
    optional: inputs.filter(({ defexpr }) => defexpr).length,
    variadic: flag(inputs.some(({ mode }) => mode === "FUNC_PARAM_VARIADIC")),
  };
}

function addRoutine(
  statement: Statement,
  kind: "function" | "procedure" | "aggregate",
  name: Name,
  inputs: Inputs,
  replace?: boolean,
): void {
  const { session } = statement;
  const namespace = session.namespaceFor(name);
  if (namespace === "pg_temp") leaveOut(`The temporary ${kind} ${name.name} is left out.`);
  const existing = routinesNamed(session, { ...name, namespace }).find((routine) => takes(routine, inputs.parameters));
  if (existing && !replace) refuse(`The ${kind} ${spoken(name)} already exists with these argument types.`);
  const home = session.home(kind, name, JSON.stringify(inputs.parameters));
  const id = existing?.item.id ?? home.id;
  addSource(
    statement,
    { ...home, id, kind, sql: createStatement(statement, kind.toUpperCase(), id) },
    inputs,
    existing,
  );
}

/** A body in a string is text to PostgreSQL too, and stays as it is. Only a SQL-standard body has references. */
export function createFunction(statement: Statement, node: CreateFunctionStmt): void {
  const { names, ...inputs } = readParameters(statement, node.parameters);
  const returned = node.returnType && readType(statement, node.returnType);
  const outputs = names.map((name, at) => ({ name, typed: inputs.parameters[at] }));
  const scope = scopeOf([rangeOf("", outputs)]);
  for (const step of itemsOf(node.sql_body).flatMap(itemsOf)) {
    readQuery(statement, step, scope);
    expectType(statement, nodeAs("ReturnStmt", step)?.returnval, returned);
  }
  addRoutine(
    statement,
    node.is_procedure ? "procedure" : "function",
    nameFrom(stringsOf(node.funcname)),
    inputs,
    node.replace,
  );
}

/** In `(sfunc = f, stype = t)` the grammar takes every name for a type. */
export function readDefinition(statement: Statement, definition: Node[] | undefined): void {
  for (const { defname = "", arg } of nodesAs("DefElem", definition)) {
    const typeName = nodeAs("TypeName", arg);
    if (!typeName) continue;
    const name = nameFrom(stringsOf(typeName.names), typeName.location);
    if (/func$|^canonical$|_diff$/.test(defname)) readCall(statement, name, statement.at(name.location));
    else if (defname.endsWith("type")) readType(statement, typeName);
  }
}

export function createAggregate(statement: Statement, node: DefineStmt): void {
  const { names: _names, ...inputs } = readParameters(statement, itemsOf(node.args?.[0]));
  const base = nodesAs("DefElem", node.definition).find(({ defname }) => defname === "basetype");
  const baseType = nodeAs("TypeName", base?.arg);
  if (baseType) inputs.parameters.push(withoutModifiers(readType(statement, baseType)));
  readDefinition(statement, node.definition);
  addRoutine(statement, "aggregate", nameFrom(stringsOf(node.defnames)), inputs, node.replace);
}

export function alterFunction(statement: Statement, { func }: AlterFunctionStmt): void {
  const routine =
    findRoutine(statement, func) ?? statement.session.missing("function", nameFrom(stringsOf(func?.objname)));
  const { id, kind } = routine.item;
  const head: SqlText = [`ALTER ${kind.toUpperCase()} `, { kind: "table", id }];
  statement.replace(0, nameEnd(statement.tokens, 2), ...head);
  addFollowUp(statement, routine, statement.source());
}
