import type {
  Column,
  Design,
  Domain,
  Enum,
  EnumValue,
  Id,
  Namespace,
  Relation,
  Sequence,
  SourceObject,
  Store,
  Table,
} from "./model";

/** Finds a design's objects by id. A merge can leave a reference dangling, so any search may find nothing. */
export interface Lookup {
  design: Design;
  store: (id: Id) => Store | undefined;
  namespace: (id: Id | undefined) => Namespace | undefined;
  table: (id: Id) => Table | undefined;
  column: (id: Id) => Column | undefined;
  tableOfColumn: (id: Id) => Table | undefined;
  enum: (id: Id) => Enum | undefined;
  enumValue: (id: Id) => EnumValue | undefined;
  domain: (id: Id) => Domain | undefined;
  sequence: (id: Id) => Sequence | undefined;
  source: (id: Id) => SourceObject | undefined;
  relation: (id: Id) => Relation | undefined;
  /** The relations whose foreign key is in this table. */
  relationsFrom: (tableId: Id) => readonly Relation[];
  /** The relations that point at this table. */
  relationsTo: (tableId: Id) => readonly Relation[];
}

/** Caches by identity. Edits share what they leave alone, so moving a table builds no map again. */
export function cached<Source extends object, Value>(build: (source: Source) => Value): (source: Source) => Value {
  const cache = new WeakMap<Source, Value>();
  return (source) => {
    if (!cache.has(source)) cache.set(source, build(source));
    return cache.get(source) as Value;
  };
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

const idMapOf = cached((items: readonly { id: Id }[]) => new Map(items.map((item) => [item.id, item])));

/** Finds an item in constant time. The list must not change afterwards. */
export function findById<Item extends { id: Id }>(items: readonly Item[], id: Id | undefined): Item | undefined {
  return id === undefined ? undefined : (idMapOf(items).get(id) as Item | undefined);
}

const columnOwnersOf = cached((tables: Table[]) => {
  const owners = new Map<Id, Table>();
  for (const table of tables) for (const column of table.columns) owners.set(column.id, table);
  return owners;
});
const enumValuesOf = cached((enums: Enum[]) => enums.flatMap((item) => item.values));
const outgoingOf = cached((relations: Relation[]) => groupBy(relations, (relation) => relation.tableId));
const incomingOf = cached((relations: Relation[]) => groupBy(relations, targetTableId));

const NO_RELATIONS: readonly Relation[] = [];

export function targetTableId({ target }: Relation): Id | undefined {
  return target.kind === "table" ? target.tableId : undefined;
}

/** The design must not change afterwards: a reader that is still building one keeps its own maps. */
export const lookupOf: (design: Design) => Lookup = cached((design: Design): Lookup => {
  const tableOfColumn = (id: Id): Table | undefined => columnOwnersOf(design.tables).get(id);
  return {
    design,
    store: (id) => findById(design.stores, id),
    namespace: (id) => findById(design.namespaces, id),
    table: (id) => findById(design.tables, id),
    column: (id) => findById(tableOfColumn(id)?.columns ?? [], id),
    tableOfColumn,
    enum: (id) => findById(design.enums, id),
    enumValue: (id) => findById(enumValuesOf(design.enums), id),
    domain: (id) => findById(design.domains, id),
    sequence: (id) => findById(design.sequences, id),
    source: (id) => findById(design.sources, id),
    relation: (id) => findById(design.relations, id),
    relationsFrom: (tableId) => outgoingOf(design.relations).get(tableId) ?? NO_RELATIONS,
    relationsTo: (tableId) => incomingOf(design.relations).get(tableId) ?? NO_RELATIONS,
  };
});

/** A name as people say it: `users`, or `auth.users` outside the default namespace. Not for SQL. */
export function displayName(lookup: Lookup, object: { name: string; namespaceId?: Id }): string {
  const namespace = lookup.namespace(object.namespaceId);
  return namespace ? `${namespace.name}.${object.name}` : object.name;
}

export function columnNames(lookup: Lookup, columnIds: readonly Id[]): string[] {
  return columnIds.map((id) => lookup.column(id)?.name ?? "(deleted column)");
}
