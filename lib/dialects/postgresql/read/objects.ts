import type { Node, ObjectType } from "libpg-query";
import { DEFAULT_NAMESPACE, quoteName } from "../quoting";
import type { Entry, Space } from "./entries";
import { nameFrom, nameParts, nodeAs, type Name } from "./nodes";
import { findRoutine } from "./routine-names";
import type { Statement } from "./statement";

/** Where each type of object that a design can hold is filed. */
const SPACES: Partial<Record<ObjectType, Space>> = {
  OBJECT_SCHEMA: "namespace",
  OBJECT_EXTENSION: "extension",
  OBJECT_TABLE: "relation",
  OBJECT_VIEW: "relation",
  OBJECT_MATVIEW: "relation",
  OBJECT_SEQUENCE: "relation",
  OBJECT_INDEX: "relation",
  OBJECT_TYPE: "type",
  OBJECT_DOMAIN: "type",
  OBJECT_FUNCTION: "routine",
  OBJECT_PROCEDURE: "routine",
  OBJECT_ROUTINE: "routine",
  OBJECT_AGGREGATE: "routine",
  OBJECT_COLUMN: "member",
  OBJECT_TABCONSTRAINT: "constraint",
  OBJECT_DOMCONSTRAINT: "constraint",
  OBJECT_TRIGGER: "trigger",
  OBJECT_POLICY: "policy",
  OBJECT_RULE: "rule",
  OBJECT_COLLATION: "other",
  OBJECT_STATISTIC_EXT: "other",
  OBJECT_TSCONFIGURATION: "other",
  OBJECT_TSDICTIONARY: "other",
};

export function isModelled(type: ObjectType | undefined): boolean {
  return !!type && type in SPACES;
}

export function wordFor(type: ObjectType | undefined): string {
  const word = (type ?? "").replace(/^OBJECT_(TAB(?=CON)|DOM(?=CON))?/, "");
  return word.replaceAll("_", " ").toLowerCase();
}

/** How a table outside the design is written, and what its triggers and policies are filed under. */
export function outsideName({ namespace = DEFAULT_NAMESPACE, name }: Name): string {
  return (namespace === DEFAULT_NAMESPACE ? [name] : [namespace, name]).map(quoteName).join(".");
}

/** `parts` end with the object's own name. For a column, constraint, trigger, policy or rule, its owner's come first. */
export function findByParts(
  { session, catalog }: Statement,
  type: ObjectType | undefined,
  parts: string[],
): Entry | undefined {
  const space = type && SPACES[type];
  if (!space) return undefined;
  if (space === "namespace" || space === "extension") return catalog.find(space, undefined, parts[0]);
  if (space === "relation" || space === "type" || space === "other") return session.find(space, nameFrom(parts));
  const ownerName = nameFrom(parts.slice(0, -1));
  const owner = session.find(type === "OBJECT_DOMCONSTRAINT" ? "type" : "relation", ownerName);
  return catalog.find(space, owner?.item.id ?? outsideName(ownerName), parts.at(-1));
}

/** The object that `DROP`, `COMMENT` or `ALTER` names. */
export function findObject(
  statement: Statement,
  type: ObjectType | undefined,
  node: Node | undefined,
): Entry | undefined {
  const routine = nodeAs("ObjectWithArgs", node);
  return routine ? findRoutine(statement, routine) : findByParts(statement, type, nameParts(node));
}
