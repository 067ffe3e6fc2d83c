import type { ColumnDefault, ColumnType, Design, Id, Index, Relation, SourceObject, SqlText, Table } from "./model";

export function idsInSql(sql: SqlText | undefined): Id[] {
  return (sql ?? []).flatMap((part) => (typeof part === "string" ? [] : [part.id]));
}

export function idsInType(type: ColumnType): Id[] {
  if (type.kind === "enum") return [type.enumId];
  return type.kind === "domain" ? [type.domainId] : [];
}

export function idsInDefault(value: ColumnDefault | undefined): Id[] {
  switch (value?.kind) {
    case "enumValue":
      return [value.valueId];
    case "list":
      return value.items.flatMap(idsInDefault);
    case "sequence":
      return [value.sequenceId];
    case "expression":
      return idsInSql(value.sql);
    default:
      return [];
  }
}

export function idsInIndex(index: Index): Id[] {
  const parts = index.parts.flatMap((part) => (part.kind === "column" ? [part.columnId] : idsInSql(part.sql)));
  return [...parts, ...(index.include ?? []), ...idsInSql(index.where)];
}

export function idsInRelation({ tableId, columnIds, target }: Relation): Id[] {
  return [tableId, ...columnIds, ...(target.kind === "table" ? [target.tableId, ...target.columnIds] : [])];
}

export function idsInSource({ sql, followUps = [], dependsOn, onId }: SourceObject): Id[] {
  return [...[sql, ...followUps].flatMap(idsInSql), ...dependsOn, ...(onId ? [onId] : [])];
}

/** An object, and the objects that it cannot exist without. */
export interface Need {
  id: Id;
  needs: Id[];
}

function* needsInTable(table: Table): Generator<Need> {
  const parents = table.partitionOf ? [table.partitionOf.tableId] : (table.inherits ?? []);
  yield { id: table.id, needs: parents };
  for (const { id, generated, inheritedFrom } of table.columns) {
    yield { id, needs: [table.id, ...idsInSql(generated?.sql), ...(inheritedFrom ? [inheritedFrom] : [])] };
  }
  for (const key of table.primaryKey ? [table.primaryKey, ...table.uniques] : table.uniques) {
    yield { id: key.id, needs: [table.id, ...key.columnIds, ...(key.include ?? [])] };
  }
  for (const { id, sql } of [...table.checks, ...table.exclusions]) yield { id, needs: [table.id, ...idsInSql(sql)] };
  for (const index of table.indexes) {
    yield { id: index.id, needs: [table.id, ...idsInIndex(index), ...(index.partitionOf ? [index.partitionOf] : [])] };
  }
}

/** Every hard dependency in the design. Types and defaults are not among them: a column outlives both. */
export function* needsOf(design: Design): Generator<Need> {
  for (const table of design.tables) yield* needsInTable(table);
  for (const item of design.enums) for (const { id } of item.values) yield { id, needs: [item.id] };
  for (const domain of design.domains) {
    yield { id: domain.id, needs: idsInType(domain.type) };
    for (const { id, sql } of domain.checks) yield { id, needs: [domain.id, ...idsInSql(sql)] };
  }
  for (const { id, ownedBy } of design.sequences) if (ownedBy) yield { id, needs: [ownedBy] };
  for (const relation of design.relations) yield { id: relation.id, needs: idsInRelation(relation) };
  for (const source of design.sources) yield { id: source.id, needs: idsInSource(source) };
}
