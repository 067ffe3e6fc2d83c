import type { ObjectOf, SchemaObject } from "@/lib/dialects/migration";
import { cached, lookupOf } from "@/lib/schema/lookup";
import type { Design, Domain, Id, Table } from "@/lib/schema/model";

export const defaultIdOf = (ownerId: Id): Id => `${ownerId}/default`;
export const identityIdOf = (columnId: Id): Id => `${columnId}/identity`;

function* objectsInTable(owner: Table): Generator<SchemaObject> {
  yield { kind: "table", id: owner.id, value: owner };
  for (const value of owner.columns) {
    yield { kind: "column", id: value.id, value, owner };
    if (value.default?.kind === "identity") yield { kind: "identity", id: identityIdOf(value.id), value, owner };
    else if (value.default) yield { kind: "default", id: defaultIdOf(value.id), value, owner };
  }
  if (owner.primaryKey) yield { kind: "primaryKey", id: owner.primaryKey.id, value: owner.primaryKey, owner };
  for (const value of owner.uniques) yield { kind: "unique", id: value.id, value, owner };
  for (const value of owner.checks) yield { kind: "check", id: value.id, value, owner };
  for (const value of owner.exclusions) yield { kind: "exclusion", id: value.id, value, owner };
  for (const value of owner.indexes) yield { kind: "index", id: value.id, value, owner };
}

const objectsOfTable = cached((table: Table) => [...objectsInTable(table)]);

function* objectsInDomain(owner: Domain): Generator<SchemaObject> {
  yield { kind: "domain", id: owner.id, value: owner };
  if (owner.default) yield { kind: "domainDefault", id: defaultIdOf(owner.id), value: owner, owner };
  for (const value of owner.checks) yield { kind: "domainCheck", id: value.id, value, owner };
}

function* objectsIn(design: Design): Generator<SchemaObject> {
  for (const value of design.namespaces) yield { kind: "namespace", id: value.id, value };
  for (const value of design.extensions) yield { kind: "extension", id: value.id, value };
  for (const owner of design.enums) {
    yield { kind: "enum", id: owner.id, value: owner };
    for (const value of owner.values) yield { kind: "enumValue", id: value.id, value, owner };
  }
  for (const domain of design.domains) yield* objectsInDomain(domain);
  for (const value of design.sequences) yield { kind: "sequence", id: value.id, value };
  for (const table of design.tables) yield* objectsOfTable(table);
  for (const value of design.relations) {
    const owner = lookupOf(design).table(value.tableId);
    if (owner) yield { kind: "foreignKey", id: value.id, value, owner };
  }
  for (const value of design.sources) yield { kind: "source", id: value.id, value };
}

/** Every object of a physical design by its id, each owner before its members. */
export const objectsOf: (design: Design) => ReadonlyMap<Id, SchemaObject> = cached((design: Design) => {
  const objects = new Map<Id, SchemaObject>();
  for (const object of objectsIn(design)) objects.set(object.id, object);
  return objects;
});

/** The name that the database knows the object by. A default has none. */
export function nameOf({ kind, value }: SchemaObject): string | undefined {
  if (kind === "identity") return value.default?.kind === "identity" ? value.default.sequenceName : undefined;
  return kind === "default" || kind === "domainDefault" ? undefined : value.name;
}

export function withName<Item extends SchemaObject>(object: Item, name: string | undefined): Item {
  if (name === undefined || name === nameOf(object)) return object;
  const change = object.kind === "identity" ? { default: { ...object.value.default, sequenceName: name } } : { name };
  return { ...object, value: { ...object.value, ...change } };
}

export function namespaceIdOf({ value, owner }: SchemaObject): Id | undefined {
  const holder = owner ?? value;
  return "namespaceId" in holder ? holder.namespaceId : undefined;
}

export function parentIdsOf(table: Table): Id[] {
  return table.partitionOf ? [table.partitionOf.tableId] : (table.inherits ?? []);
}

export type IndexLike = ObjectOf<"index" | "primaryKey" | "unique">;

export function isIndexLike(object: SchemaObject): object is IndexLike {
  return object.kind === "index" || object.kind === "primaryKey" || object.kind === "unique";
}

/** The partitioned table's key or index that this one is attached to. */
export function attachmentOf(object: SchemaObject): Id | undefined {
  return isIndexLike(object) ? object.value.partitionOf : undefined;
}

/** A partition's key or index that is its own, and no share of its parent's. */
export function isLocalIndex(object: SchemaObject | undefined): boolean {
  return !!object && isIndexLike(object) && !!object.owner.partitionOf && !object.value.partitionOf;
}

/** A table's columns, defaults, constraints and indexes. */
export function partIdsOf(table: Table): Id[] {
  return objectsOfTable(table).flatMap(({ id, owner }) => (owner ? [id] : []));
}
