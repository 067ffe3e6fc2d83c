import { groupBy, lookupOf } from "../lookup";
import type { Design, Id } from "../model";
import { fail, type Outcome, type Problem, succeed } from "../outcome";

/** `from` is `table`, `table.column`, `enum` or `enum.value` by its old names. `to` is its new name. */
export interface Rename {
  from: string;
  to: string;
}

export interface NamedObject {
  id: Id;
  kind: "table" | "column" | "enum" | "enum value";
  name: string;
  /** The table of a column, or the enum of a value. */
  ownerId?: Id;
  /** The ways to spell it, the exact one first. */
  paths: string[];
}

const DEFAULT_NAMESPACES = ["public", "dbo"];

/** Everything in a design that can be named on the command line. */
export function namedObjectsOf(design: Design): NamedObject[] {
  const lookup = lookupOf(design);
  return [...design.tables, ...design.enums].flatMap((owner): NamedObject[] => {
    const { id, name } = owner;
    const namespace = lookup.namespace(owner.namespaceId)?.name;
    const paths = namespace
      ? [`${namespace}.${name}`, name]
      : [name, ...DEFAULT_NAMESPACES.map((at) => `${at}.${name}`)];
    const isTable = "columns" in owner;
    const members = (isTable ? owner.columns : owner.values).map((member): NamedObject => ({
      id: member.id,
      kind: isTable ? "column" : "enum value",
      name: member.name,
      ownerId: id,
      paths: paths.map((path) => `${path}.${member.name}`),
    }));
    return [{ id, kind: isTable ? "table" : "enum", name, paths }, ...members];
  });
}

/** Names may hold dots, so a path is compared whole and never split. An exact spelling wins over a shortened one. */
export function findByPath(objects: readonly NamedObject[], path: string): NamedObject[] {
  const exact = objects.filter(({ paths }) => paths[0] === path);
  return exact.length > 0 ? exact : objects.filter(({ paths }) => paths.includes(path));
}

export interface ResolvedRename extends Rename {
  object: NamedObject;
}

export function resolveRenames(earlier: Design, renames: readonly Rename[]): Outcome<ResolvedRename[]> {
  const objects = renames.length > 0 ? namedObjectsOf(earlier) : [];
  const problems: Problem[] = [];
  const resolved = renames.flatMap((rename) => {
    const [object, other] = findByPath(objects, rename.from);
    if (object && !other) return [{ ...rename, object }];
    const cause = other
      ? `it could be the ${object?.kind} ${object?.paths[0]} or the ${other.kind} ${other.paths[0]}`
      : "the earlier schema has no table, column, enum or enum value of that name";
    problems.push({ message: `Cannot rename ${rename.from}: ${cause}.` });
    return [];
  });
  for (const [first, second] of groupBy(resolved, ({ object }) => object.id).values()) {
    if (first && second)
      problems.push({ message: `${first.from} is renamed twice: to ${first.to} and to ${second.to}.` });
  }
  return problems.length > 0 ? fail(...problems) : succeed(resolved);
}
