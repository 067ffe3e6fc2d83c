import { plainIndexColumns } from "@/lib/schema/keys";
import type { Column, Id, Index } from "@/lib/schema/model";
import { flag } from "../design-builder";
import { entitySchema, type ColumnList, type Entity, type Field } from "./file-shape";
import { tableNameOf } from "./naming";
import { impliedKeyType, type Export, type Plan, type PlannedEntity } from "./plan";
import { recall, settingsBeyond } from "./remembered";
import { writeField } from "./write-field";

/** Whether `created_at: true` or `updated_at: true` says what the column is. */
function isImpliedTimestamp({ primaryIds, relations }: PlannedEntity, column: Column): boolean {
  if (!/^timestamp/.test(column.type.kind) || column.array || column.nullable || recall(column).listed) return false;
  if (primaryIds.includes(column.id) || relations.has(column.id)) return false;
  if (column.name === "created_at") return column.default?.kind === "now";
  return column.name === "updated_at" && (column.default?.kind === "now" || !!column.touchedBy);
}

function writeKeyType(
  { strict, losses }: Export,
  { table, idColumn, primaryIds }: PlannedEntity,
): Entity["primaryKeyType"] {
  if (primaryIds.length > 0) {
    // Apso types the foreign keys that point here by `primaryKeyType`, even when a field is the key.
    const [only, another] = table.columns.filter(({ id }) => primaryIds.includes(id));
    if (!only || another) return undefined;
    const { keyType = "uuid" } = recall(only);
    return keyType === only.type.kind ? keyType : undefined;
  }
  if (!idColumn) return undefined;
  if (recall(idColumn).keyType === "text" && idColumn.type.kind === "text" && !strict) return "text";
  const type = impliedKeyType(idColumn) ?? (/int$|integer|decimal/.test(idColumn.type.kind) ? "serial" : "uuid");
  if (!impliedKeyType(idColumn) || !idColumn.default) {
    losses.add("warning", `These keys become Apso's own ${type} id`, {
      id: idColumn.id,
      name: `${table.name}.${idColumn.name}`,
    });
  }
  return type === "serial" ? undefined : type;
}

function writeScope({ lookup, losses }: Export, plan: Plan, { table }: PlannedEntity): Entity["scopeBy"] {
  const { scopeIsList, unresolvedScope } = recall(table);
  if (table.tenancy?.kind !== "scoped") return table.tenancy ? undefined : unresolvedScope;
  const nameOf = (columnId: Id): string | undefined =>
    plan.entities.get(lookup.tableOfColumn(columnId)?.id ?? "")?.names.get(columnId);
  const stepOf = (relationId: Id): string | undefined => {
    const { tableId = "", columnIds: [columnId = ""] = [] } = lookup.relation(relationId) ?? {};
    return plan.entities.get(tableId)?.relations.has(columnId) ? nameOf(columnId)?.replace(/Id$/, "") : undefined;
  };
  const paths = table.tenancy.paths.flatMap(({ relationIds, columnId }) => {
    const steps = [...relationIds.map(stepOf), nameOf(columnId)];
    if (steps.every(Boolean)) return [steps.join(".")];
    losses.add("warning", "These tenancy scopes are left out, because they follow a foreign key that is", table);
    return [];
  });
  return paths.length > 1 || (scopeIsList && paths.length > 0) ? paths : paths[0];
}

/** Whether the index is the `index: true` of the relationship on its one column. */
export function servesRelationship({ relations }: PlannedEntity, index: Index): boolean {
  const [columnId = "", another] = plainIndexColumns(index) ?? [];
  return (
    !another && !index.unique && !index.where && !!index.relationId && relations.get(columnId)?.id === index.relationId
  );
}

/** Marks `fields` with the uniques and indexes that have a short form, and gives the lists of the others. */
function writeColumnLists(
  { strict, losses }: Export,
  entity: PlannedEntity,
  fields: Map<Id, Field>,
): Pick<Entity, "uniques" | "indexes"> {
  const { table, names, relations, idColumn, primaryIds } = entity;
  const uniques: ColumnList[] = [];
  const indexes: ColumnList[] = [];
  const namesOf = (ids: Id[]): string[] => ids.flatMap((id) => names.get(id) ?? []);
  const addUnique = (ids: Id[], name: string | undefined, listed: boolean): void => {
    const only = ids.length === 1 && !name && !listed ? ids[0] : undefined;
    const field = fields.get(only ?? "");
    if (field) field.unique = true;
    else if (relations.has(only ?? "") || namesOf(ids).length === 0) return;
    else
      uniques.push({
        name: name || (listed && !strict ? undefined : [entity.tableName, ...namesOf(ids), "key"].join("_")),
        fields: namesOf(ids),
      });
  };

  const keyIds = table.primaryKey?.columnIds ?? [];
  if (keyIds.length === 0) {
    losses.add("warning", "These tables have no primary key, so id becomes theirs", table);
  } else if (!keyIds.every((id) => id === idColumn?.id || primaryIds.includes(id))) {
    losses.add("warning", "These primary keys cannot be written, so each becomes a unique, and id the key", table);
    addUnique(keyIds, undefined, false);
  }
  for (const unique of table.uniques) addUnique(unique.columnIds, unique.name, !!recall(unique).listed);
  for (const index of table.indexes) {
    const ids = plainIndexColumns(index);
    const lost = {
      id: index.id,
      name: index.name ?? `${table.name} (${namesOf(ids ?? []).join(", ") || "expression"})`,
    };
    const { inline, listed } = recall(index);
    const field = inline && !index.unique && ids?.length === 1 && fields.get(ids[0] ?? "");
    if (!ids?.length || index.where)
      losses.add("warning", "Apso has no partial or expression indexes, so these are left out", lost);
    else if (strict && index.unique) addUnique(ids, index.name, false);
    else if (strict) losses.add("warning", "Apso's published schema has no indexes, so these are left out", lost);
    else if (field) field.index = true;
    else if (!servesRelationship(entity, index)) {
      indexes.push({ name: listed && index.name, fields: namesOf(ids), unique: index.unique });
      if (index.name && !listed) losses.add("info", "Apso names its indexes itself, so these names are lost", lost);
    }
  }
  return { uniques: uniques.length > 0 ? uniques : undefined, indexes: indexes.length > 0 ? indexes : undefined };
}

export function writeEntity(context: Export, plan: Plan, entity: PlannedEntity): Entity {
  const { strict, losses } = context;
  const { table, name, tableName, idColumn, primaryIds, relations } = entity;
  const own = table.columns.filter(
    (column) => column !== idColumn && (!relations.has(column.id) || recall(column).listed),
  );
  let timestamps = own.filter((column) => isImpliedTimestamp(entity, column));
  // The published schema demands a field, so the last timestamp is spelled out when there is no other.
  if (strict && timestamps.length === own.length) timestamps = timestamps.slice(0, -1);
  for (const column of timestamps.filter(({ type }) => type.kind === "timestamptz")) {
    losses.add("warning", "Apso's own timestamps have no time zone", {
      id: column.id,
      name: `${table.name}.${column.name}`,
    });
  }

  const fields = new Map<Id, Field>();
  for (const column of own.filter((candidate) => !timestamps.includes(candidate))) {
    fields.set(column.id, { ...writeField(context, entity, column), primary: flag(primaryIds.includes(column.id)) });
  }
  const lists = writeColumnLists(context, entity, fields);
  const filler: Field[] =
    strict && fields.size === 0 ? [{ name: "created_at", type: "timestamptz", nullable: true }] : [];
  if (filler.length > 0)
    losses.add("warning", "Apso's published schema demands a field, so these gain created_at", table);

  return {
    name,
    table: tableName === tableNameOf(name) ? undefined : tableName,
    primaryKeyType: writeKeyType(context, entity),
    created_at: flag(timestamps.some((column) => column.name === "created_at")),
    updated_at: flag(timestamps.some((column) => column.name === "updated_at")),
    scopeBy: writeScope(context, plan, entity),
    ...settingsBeyond(entitySchema, recall(table).settings),
    fields: [...fields.values(), ...filler],
    ...lists,
  };
}
