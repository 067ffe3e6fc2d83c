import { isForeignKey } from "@/lib/schema/keys";
import { cached, lookupOf } from "@/lib/schema/lookup";
import type { Column, Design, Id, Relation, Table } from "@/lib/schema/model";
import { withPrismaConventions } from "../prisma-conventions";
import {
  checkNameParts,
  exclusionNameParts,
  indexNameParts,
  keyNameParts,
  nameSourceOf,
  ruleName,
  type NameParts,
} from "./names";
import { MAX_NAME_BYTES } from "./quoting";

interface Named {
  name?: string;
}
type Home = Pick<Table, "storeId" | "namespaceId">;

/** Adds the rule's names, or takes them away. Both walk the design in one order, so each undoes the other. */
type Direction = "add" | "remove";

const scoped = ({ storeId, namespaceId }: Home, name: string): string => `${storeId} ${namespaceId ?? ""} ${name}`;

function counterOf({ default: value, inheritedFrom }: Column): Named | undefined {
  const counts = value?.kind === "autoIncrement" || value?.kind === "identity";
  return counts && !inheritedFrom ? { name: value.sequenceName } : undefined;
}

function keysOf(table: Table): Named[] {
  return [...(table.primaryKey ? [table.primaryKey] : []), ...table.uniques, ...table.exclusions];
}

/** Tables, views, sequences and indexes share the names of their namespace. */
function reservedRelationNames(design: Design, direction: Direction): Set<string> {
  const views = design.sources.filter(({ kind }) => ["view", "materializedView", "index"].includes(kind));
  const names = new Set([...design.tables, ...design.sequences, ...views].map((item) => scoped(item, item.name)));
  for (const table of direction === "add" ? design.tables : []) {
    for (const item of [...keysOf(table), ...table.indexes, ...table.columns.map(counterOf)]) {
      if (item?.name !== undefined) names.add(scoped(table, item.name));
    }
  }
  return names;
}

function applyRule(design: Design, direction: Direction): Design {
  const lookup = lookupOf(design);
  const source = nameSourceOf(lookup);
  const relationNames = reservedRelationNames(design, direction);
  const constraintNames = new Set<string>();

  const namerIn = (home: Home, constraints: Named[]) => {
    const own = new Set(direction === "add" ? constraints.map(({ name }) => name) : []);
    return <Item extends Named>(item: Item, parts: NameParts): Item => {
      const isRelation = parts.label !== "check" && parts.label !== "fkey";
      const isConstraint = parts.label !== "idx" && parts.label !== "seq";
      const isTaken = (name: string): boolean =>
        (isRelation && relationNames.has(scoped(home, name))) ||
        (isConstraint && (own.has(name) || constraintNames.has(scoped(home, name))));
      const name = item.name ?? ruleName(parts, isTaken);
      const isImplied = direction === "remove" && name === ruleName(parts, isTaken);
      if (isRelation) relationNames.add(scoped(home, name));
      if (isConstraint) constraintNames.add(scoped(home, name));
      if (!isImplied) return item.name === undefined ? { ...item, name } : item;
      const { name: _implied, ...unnamed } = item;
      return unnamed as Item;
    };
  };

  const relations = new Map<Id, Relation>();
  const tables = design.tables.map((table): Table => {
    const owner = table.name;
    const outgoing = lookup.relationsFrom(table.id);
    const named = namerIn(table, [...keysOf(table), ...table.checks, ...outgoing]);
    const withCounter = (column: Column): Column => {
      const counter = counterOf(column);
      if (!counter || (column.default?.kind !== "autoIncrement" && column.default?.kind !== "identity")) return column;
      const { name } = named(counter, { owner, columns: [column.name], label: "seq" });
      const { sequenceName: _old, ...value } = column.default;
      return { ...column, default: name === undefined ? value : { ...value, sequenceName: name } };
    };
    const { primaryKey } = table;
    const result: Table = {
      ...table,
      columns: table.columns.map(withCounter),
      checks: table.checks.map((check) => named(check, checkNameParts(source, owner, check.sql))),
      ...(primaryKey && { primaryKey: named(primaryKey, keyNameParts(source, owner, primaryKey, true)) }),
      uniques: table.uniques.map((key) => named(key, keyNameParts(source, owner, key, false))),
      exclusions: table.exclusions.map((item) => named(item, exclusionNameParts(source, owner, item.sql))),
      indexes: table.indexes.map((index) => named(index, indexNameParts(source, owner, index))),
    };
    for (const relation of outgoing) {
      const columns = relation.columnIds.map(source.columnName);
      relations.set(relation.id, named(relation, { owner, columns, label: "fkey" }));
    }
    return result;
  });
  const domains = design.domains.map((domain) => {
    const named = namerIn(domain, domain.checks);
    const parts: NameParts = { owner: domain.name, columns: [], label: "check" };
    return { ...domain, checks: domain.checks.map((check) => named(check, parts)) };
  });
  return { ...design, tables, domains, relations: design.relations.map((item) => relations.get(item.id) ?? item) };
}

export const physical: (design: Design) => Design = cached((design: Design) => {
  const lookup = lookupOf(design);
  const relations = design.relations.filter((relation) => isForeignKey(lookup, relation));
  return applyRule(withPrismaConventions({ ...design, relations }, MAX_NAME_BYTES), "add");
});

/** Unsets every name that `physical` would give back, so that it follows renames. */
export function withoutRuleNames(design: Design): Design {
  return applyRule(design, "remove");
}
