import type { ObjectWithArgs } from "libpg-query";
import type { Typed } from "../write/columns";
import type { EntryOf } from "./entries";
import { nameFrom, nodesAs, stringsOf, type Name } from "./nodes";
import type { Session } from "./session";
import type { Statement } from "./statement";
import { isSameType, readType, unqualify, withoutModifiers } from "./type-names";

export type Routine = EntryOf<"source">;

export function routinesNamed(session: Session, name: Name): Routine[] {
  return session.scopesOf(name).flatMap((scope) => session.catalog.findAll("source", "routine", scope, name.name));
}

export function takes({ parameters = [] }: Routine, types: Typed[]): boolean {
  return parameters.length === types.length && parameters.every((type, at) => isSameType(type, types[at] ?? type));
}

/** The routine that `DROP`, `ALTER` or `COMMENT` names. */
export function findRoutine(statement: Statement, named: ObjectWithArgs = {}): Routine | undefined {
  const routines = routinesNamed(statement.session, nameFrom(stringsOf(named.objname)));
  if (named.args_unspecified) return routines[0];
  const types = nodesAs("TypeName", named.objargs).map((type) => withoutModifiers(readType(statement, type)));
  return routines.find((routine) => takes(routine, types));
}

/** Refers to the routine that a call means. Overloads that the known argument types do not tell apart all count as used. */
export function readCall(statement: Statement, name: Name, first: number, given?: (Typed | undefined)[]): Routine[] {
  const fitting = routinesNamed(statement.session, name).filter(({ parameters = [], optional = 0, variadic }) => {
    const count = given?.length ?? parameters.length;
    return count >= parameters.length - optional && (count <= parameters.length || variadic);
  });
  const exact = fitting.filter(({ parameters = [] }) =>
    parameters.every((type, at) => isSameType(type, withoutModifiers(given?.[at] ?? type))),
  );
  const routines = exact.length ? exact : fitting;
  for (const { item } of routines) statement.dependsOn.add(item.id);
  if (routines[0]) statement.refer(first, { kind: "type", id: routines[0].item.id });
  // pgcrypto's function of this name is not the built-in one.
  else if (name.name !== "gen_random_uuid") unqualify(statement, name);
  return routines;
}
