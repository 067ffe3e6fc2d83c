import { groupBy } from "@/lib/schema/lookup";
import type { Design, Id, Relation, Table } from "@/lib/schema/model";
import { idsInIndex, idsInSql } from "@/lib/schema/references";
import type { NamedKind, NamingRule, Unnamed } from "./engine";
import { tidy } from "./values";

export interface NamedObject extends Unnamed {
  id: Id;
  name?: string;
  scope: string;
}

/** A table's keys, indexes, checks and foreign keys, in the order in which they are named. */
export function namedObjectsIn(
  rule: Pick<NamingRule, "scope">,
  table: Table,
  relations: readonly Omit<Relation, "target">[],
): NamedObject[] {
  const names = new Map(table.columns.map(({ id, name }) => [id, name]));
  const describe = (kind: NamedKind, { id, name }: { id: Id; name?: string }, columnIds: Id[]): NamedObject => {
    const columns = [...new Set(columnIds)].flatMap((columnId) => names.get(columnId) ?? []);
    return { kind, id, name, table: table.name, columns, scope: rule.scope(kind, table) };
  };
  return [
    ...(table.primaryKey ? [describe("primaryKey", table.primaryKey, table.primaryKey.columnIds)] : []),
    ...table.uniques.map((key) => describe("unique", key, key.columnIds)),
    ...table.indexes.map((index) => ({
      ...describe("index", index, idsInIndex({ id: index.id, parts: index.parts })),
      onExpression: index.parts[0]?.kind === "expression",
    })),
    ...table.checks.map((check) => ({
      ...describe("check", check, idsInSql(check.sql)),
      inColumn: !!check.options?.inColumn,
    })),
    ...relations.map((relation) => describe("foreignKey", relation, relation.columnIds)),
  ];
}

export function namedObjectsOf(rule: Pick<NamingRule, "scope">, design: Design): NamedObject[] {
  const enforced = design.relations.filter((relation) => !relation.unenforced);
  const relations = groupBy(enforced, (relation) => relation.tableId);
  return design.tables.flatMap((table) => namedObjectsIn(rule, table, relations.get(table.id) ?? []));
}

export function scopedName(scope: string, name: string): string {
  return `${scope}\0${name.toLowerCase()}`;
}

/** The first name that the rule proposes and nothing has. */
export function freeName(rule: NamingRule, object: NamedObject, taken: ReadonlySet<string>): string {
  for (let attempt = 1; ; attempt++) {
    const name = rule.propose(object, attempt);
    if (!taken.has(scopedName(object.scope, name))) return name;
  }
}

export function takenNames(tables: readonly Table[], objects: readonly NamedObject[]): Set<string> {
  return new Set([
    ...tables.map((table) => scopedName(table.namespaceId ?? "", table.name)),
    ...objects.flatMap(({ scope, name }) => (name === undefined ? [] : [scopedName(scope, name)])),
  ]);
}

export function renamedIn(table: Table, names: ReadonlyMap<Id, string | undefined>): Table {
  const rename = <Item extends { id: Id; name?: string }>(item: Item): Item =>
    names.has(item.id) ? tidy({ ...item, name: names.get(item.id) }) : item;
  return tidy({
    ...table,
    primaryKey: table.primaryKey && rename(table.primaryKey),
    uniques: table.uniques.map(rename),
    indexes: table.indexes.map(rename),
    checks: table.checks.map(rename),
  });
}

/** Sets or unsets the names of keys, indexes, checks and foreign keys. */
export function renamed(design: Design, names: ReadonlyMap<Id, string | undefined>): Design {
  if (!names.size) return design;
  return {
    ...design,
    tables: design.tables.map((table) => renamedIn(table, names)),
    relations: design.relations.map((item) =>
      names.has(item.id) ? tidy({ ...item, name: names.get(item.id) }) : item,
    ),
  };
}

export function withAllNames(rule: NamingRule, design: Design): Design {
  const objects = namedObjectsOf(rule, design);
  const taken = takenNames(design.tables, objects);
  const names = new Map<Id, string>();
  for (const object of objects.filter(({ name }) => name === undefined)) {
    const name = freeName(rule, object, taken);
    taken.add(scopedName(object.scope, name));
    names.set(object.id, name);
  }
  return renamed(design, names);
}

/**
 * Unsets each name that `withAllNames` would give again. It goes backwards, because an object's own name depends on
 * all names before it, and on those after it that stay set.
 */
export function withoutOwnNames(rule: NamingRule, design: Design): Design {
  const named = withAllNames(rule, design);
  const objects = namedObjectsOf(rule, named);
  const taken = takenNames(named.tables, objects);
  const names = new Map<Id, undefined>();
  for (const object of objects.reverse()) {
    const key = scopedName(object.scope, object.name ?? "");
    taken.delete(key);
    if (freeName(rule, object, taken) === object.name) names.set(object.id, undefined);
    else taken.add(key);
  }
  return renamed(named, names);
}
