import { emptyTable } from "../create";
import { derivedId } from "../ids";
import { isIndexed, isUnique, plainIndexColumns } from "../keys";
import { lookupOf, type Lookup } from "../lookup";
import type { Column, ColumnType, Design, Id, Relation, Table } from "../model";
import { columnStyleOf, freeName, rowName, spell, tableStyleOf } from "../naming";
import { crossesStores, speaksSql, storeKindOf } from "../stores";
import { addColumn, setColumnType } from "./columns";
import { indexOn, putIndex, putUnique, setPrimaryKey } from "./constraints";
import { combine, patched, patchItem, type Edit, type Patch } from "./edit";
import { removeObjects } from "./removal";

export interface NewRelation {
  id: Id;
  kind: "one-to-many" | "one-to-one";
  /** The table that holds the foreign key: the "many" side. */
  tableId: Id;
  /** Columns of that table to use. Without them, new ones are made. */
  columnIds?: Id[];
  targetId: Id;
  /** The target's primary key unless given. */
  targetColumnIds?: Id[];
  /** Whether new columns may be null. They may by default only in a self-reference, which needs a first row. */
  optional?: boolean;
}

/** `customers.id` gives `customer_id`, and so does `customers.customer_id`. */
function foreignKeyName(design: Design, table: Table, target: Table, key: Column): string {
  const style = columnStyleOf(design, table);
  if (table === target) return spell(style, "parent", key.name);
  const prefix = rowName(target);
  const prefixed = spell("snake", key.name).startsWith(`${spell("snake", prefix)}_`);
  return prefixed ? spell(style, key.name) : spell(style, prefix, key.name);
}

/** What holds a key of another store, whose own types and spellings mean nothing here. */
export function typeForReference(lookup: Lookup, table: Table, key: Column): ColumnType {
  const type = key.type.kind === "domain" ? (lookup.domain(key.type.domainId)?.type ?? key.type) : key.type;
  const kind = storeKindOf(lookup, table);
  if (type.kind === "text" && type.native === "objectId" && kind === "mongodb") return type;
  if (!["enum", "domain", "other", "text", "varchar"].includes(type.kind))
    return patched<ColumnType>(type, { native: undefined } as Patch<ColumnType>);
  if (kind === "elasticsearch") return { kind: "text", native: "keyword" };
  if (type.kind === "varchar") return { kind: "varchar", length: type.length };
  if (type.kind === "text" && type.native === "objectId") return { kind: "varchar", length: 24 };
  return kind === "postgresql" || !speaksSql(kind) ? { kind: "text" } : { kind: "varchar", length: 255 };
}

function addKeyColumn(request: NewRelation, id: Id, key: Column): Edit {
  return (design) => {
    const lookup = lookupOf(design);
    const table = lookup.table(request.tableId);
    const target = lookup.table(request.targetId);
    if (!table || !target) return design;
    const crosses = table.storeId !== target.storeId;
    return addColumn(table.id, id, {
      name: freeName(foreignKeyName(design, table, target, key), table.columns),
      type: crosses ? typeForReference(lookup, table, key) : key.type,
      collation: crosses ? undefined : key.collation,
      nullable: request.optional ?? table === target,
      forRelation: true,
    })(design);
  };
}

/** Adds the unique or the index that a relation needs, unless its table has one. */
function support({ id, kind, tableId }: Pick<NewRelation, "id" | "kind" | "tableId">, columnIds: Id[]): Edit {
  return (design) => {
    const table = lookupOf(design).table(tableId);
    if (!table || (kind === "one-to-one" ? isUnique : isIndexed)(table, columnIds)) return design;
    // The other stores index every field by themselves, or none.
    const store = storeKindOf(lookupOf(design), table);
    if (kind !== "one-to-one" && !speaksSql(store) && store !== "mongodb") return design;
    return kind === "one-to-one"
      ? putUnique(tableId, { id: derivedId(id, "unique"), columnIds })(design)
      : putIndex(tableId, { ...indexOn(derivedId(id, "index"), columnIds), relationId: id })(design);
  };
}

function keyColumnsOf(design: Design, tableId: Id, columnIds?: Id[]): Column[] {
  const lookup = lookupOf(design);
  return (columnIds ?? lookup.table(tableId)?.primaryKey?.columnIds ?? []).flatMap((id) => lookup.column(id) ?? []);
}

function newColumnIds(relationId: Id, keys: Column[]): Id[] {
  return keys.map((key) => derivedId(relationId, key.id));
}

/** Adds a relation with its columns and its index or unique. A target with no key to point at changes nothing. */
export function addRelation(request: NewRelation, patch: Patch<Relation> = {}): Edit {
  return (design) => {
    const keys = keyColumnsOf(design, request.targetId, request.targetColumnIds);
    const columnIds = request.columnIds ?? newColumnIds(request.id, keys);
    if (keys.length === 0 || columnIds.length !== keys.length) return design;
    const relation: Relation = {
      id: request.id,
      tableId: request.tableId,
      columnIds,
      target: { kind: "table", tableId: request.targetId, columnIds: keys.map((key) => key.id) },
      onDelete: "restrict",
      onUpdate: "cascade",
      ...patch,
    };
    const prepareColumn = (key: Column, at: number): Edit => {
      const id = columnIds[at] ?? key.id;
      if (!request.columnIds) return addKeyColumn(request, id, key);
      return crossesStores(lookupOf(design), relation) ? combine() : setColumnType(id, key.type);
    };
    return combine(
      ...keys.map(prepareColumn),
      (current) => ({ ...current, relations: [...current.relations, relation] }),
      support(request, columnIds),
    )(design);
  };
}

/** Joins two tables many to many through a new junction table, whose id is `id`. */
export function addManyToMany(id: Id, firstId: Id, secondId: Id): Edit {
  return (design) => {
    const lookup = lookupOf(design);
    const [first, second] = [lookup.table(firstId), lookup.table(secondId)];
    if (!first?.primaryKey || !second?.primaryKey) return design;
    const name = freeName(spell(tableStyleOf(design), rowName(first), second.name), design.tables);
    const junction = patched(emptyTable(id, name, first.storeId), {
      namespaceId: first.namespaceId,
      junction: "explicit",
    });

    const sides = [first, second].map((target, at) => {
      const request: NewRelation = {
        id: derivedId(id, `side ${at}`),
        kind: "one-to-many",
        tableId: id,
        targetId: target.id,
      };
      const keys = keyColumnsOf(design, target.id);
      return { request, keys, columnIds: newColumnIds(request.id, keys) };
    });
    // The key comes before the relations, so that only the side it does not lead with gets an index.
    return combine(
      (current) => ({ ...current, tables: [...current.tables, junction] }),
      ...sides.flatMap(({ request, keys }) =>
        keys.map((key) => addKeyColumn(request, derivedId(request.id, key.id), key)),
      ),
      setPrimaryKey(
        id,
        sides.flatMap((side) => side.columnIds),
      ),
      ...sides.map(({ request, columnIds }) => addRelation({ ...request, columnIds }, { onDelete: "cascade" })),
    )(design);
  };
}

export function updateRelation(id: Id, patch: Patch<Relation>): Edit {
  return (design) => patched(design, { relations: patchItem(design.relations, id, patch) });
}

/** Swaps the index behind a relation for a unique, or back. */
export function setOneToOne(id: Id, oneToOne: boolean): Edit {
  return (design) => {
    const lookup = lookupOf(design);
    const relation = lookup.relation(id);
    const table = relation && lookup.table(relation.tableId);
    if (!table) return design;
    const within = (ids: Id[] | undefined): boolean =>
      !!ids?.every((columnId) => relation.columnIds.includes(columnId));
    const replaced = oneToOne
      ? table.indexes.filter((index) => index.relationId === id)
      : [
          ...table.uniques.filter((unique) => within(unique.columnIds)),
          ...table.indexes.filter((index) => index.unique && !index.where && within(plainIndexColumns(index))),
        ];
    return combine(
      removeObjects(replaced.map((item) => item.id)),
      support({ id, kind: oneToOne ? "one-to-one" : "one-to-many", tableId: table.id }, relation.columnIds),
    )(design);
  };
}
