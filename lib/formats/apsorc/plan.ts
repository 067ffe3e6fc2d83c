// Decides what each table, column and relation becomes in the file, before anything is written.
import { camelCase, pascalCase } from "change-case";
import pluralize from "pluralize";
import { isUnique } from "@/lib/schema/keys";
import { displayName, targetTableId, type Lookup } from "@/lib/schema/lookup";
import type { Column, Id, Relation, Table } from "@/lib/schema/model";
import { lostRelation } from "../features";
import type { Losses } from "../losses";
import { createNamer } from "../namer";
import { isCounted } from "../plain-column";
import { foreignKeyNameOf, isIdentifier, tableNameOf } from "./naming";
import { recall } from "./remembered";

export interface Export {
  lookup: Lookup;
  strict: boolean;
  losses: Losses;
}

export interface PlannedEntity {
  table: Table;
  name: string;
  tableName: string;
  /** The column that the implied `id` stands for. */
  idColumn?: Column;
  /** The columns that are marked `primary`. When there are none, `id` is implied. */
  primaryIds: Id[];
  /** The relations that become relationships, by the id of their column. */
  relations: Map<Id, Relation>;
  /** What the generator calls each column, by its id. */
  names: Map<Id, string>;
}

export interface Plan {
  entities: Map<Id, PlannedEntity>;
  /** The tables that become a ManyToMany, each with its two relations. */
  junctions: [Table, Relation, Relation][];
}

function identifier(name: string, recase: (text: string) => string): string {
  if (isIdentifier(name)) return name;
  const letters = recase(name).replace(/[^\p{ID_Continue}]/gu, "");
  return isIdentifier(letters) ? letters : `_${letters}`;
}

function obstacleTo({ lookup }: Export, { tableId, columnIds, target }: Relation): string | undefined {
  if (target.kind === "external") return "they point outside the design";
  if (columnIds.length !== 1) return "Apso has no composite foreign keys";
  const key = lookup.table(target.tableId)?.primaryKey?.columnIds ?? [];
  if (key.length !== 1 || key[0] !== target.columnIds[0]) return "Apso points only at a primary key of one column";
  const column = lookup.column(columnIds[0] ?? "");
  if (!column || !lookup.table(tableId)) return "their column is deleted";
  return column.name === "id" ? "Apso cannot make id a foreign key" : undefined;
}

function relationsOf(context: Export, table: Table): Map<Id, Relation> {
  const relations = new Map<Id, Relation>();
  for (const relation of context.lookup.relationsFrom(table.id)) {
    const [columnId = ""] = relation.columnIds;
    const obstacle = obstacleTo(context, relation) ?? (relations.has(columnId) && "their column holds another one");
    const reason = `These foreign keys are left out, because ${obstacle}`;
    if (obstacle) context.losses.add("warning", reason, lostRelation(context.lookup.design, relation));
    else relations.set(columnId, relation);
  }
  return relations;
}

function junctionOf(
  { lookup }: Export,
  table: Table,
  relations: Map<Id, Relation>,
): Plan["junctions"][number] | undefined {
  const [first, second] = table.columns.map(({ id }) => relations.get(id));
  if (!first || !second || table.columns.length > 2 || lookup.relationsTo(table.id).length > 0) return undefined;
  const [one, other] = [first.columnIds, second.columnIds];
  const manyToMany = isUnique(table, [...one, ...other]) && !isUnique(table, one) && !isUnique(table, other);
  const declared = table.columns.some((column) => recall(column).listed);
  return manyToMany && !declared && !table.tenancy ? [table, first, second] : undefined;
}

/** The `primaryKeyType` that makes exactly this column. */
export function impliedKeyType(column: Column): "serial" | "uuid" | undefined {
  if (column.type.kind === "uuid") return "uuid";
  return column.type.kind === "integer" && isCounted(column) ? "serial" : undefined;
}

function planKey(
  { lookup, strict }: Export,
  table: Table,
  relations: Map<Id, Relation>,
): Pick<PlannedEntity, "idColumn" | "primaryIds"> {
  const key = (table.primaryKey?.columnIds ?? []).flatMap((id) => lookup.column(id) ?? []);
  const only = key.length === 1 ? key[0] : undefined;
  if (only?.name === "id" && !recall(only).listed) {
    const implied = (impliedKeyType(only) && only.default) || recall(only).keyType === only.type.kind;
    if (implied) return { idColumn: only, primaryIds: [] };
  }
  if (!strict && key.length > 0 && key.every((column) => !relations.has(column.id) || recall(column).listed)) {
    return { primaryIds: key.map(({ id }) => id) };
  }
  // Here the key cannot be written. A surrogate gives way to Apso's own, and any other key lives on as a unique.
  const id = table.columns.find(({ name, nullable }) => name === "id" && !nullable);
  if (id) return strict ? { idColumn: id, primaryIds: [] } : { primaryIds: [id.id] };
  const surrogate = only && !relations.has(only.id) && only.default && only.default.kind !== "literal";
  return { idColumn: surrogate ? only : undefined, primaryIds: [] };
}

function planNames({ losses }: Export, entity: Omit<PlannedEntity, "names">): Map<Id, string> {
  const { table, idColumn, primaryIds, relations } = entity;
  const wanted = (column: Column): [stem: string, suffix?: string] => {
    if (!relations.has(column.id)) return [identifier(column.name, camelCase)];
    const stem = identifier(column.name.replace(/(?!^)(_id|_ID|_?Id|ID)$/, ""), camelCase);
    return [foreignKeyNameOf(/^[^a-z]+$/.test(stem) ? stem.toLowerCase() : stem).slice(0, -"Id".length), "Id"];
  };
  const claim = createNamer();
  if (primaryIds.length === 0) claim("id");
  const keeps = (column: Column): number => Number(wanted(column).join("") === column.name);
  const names = new Map<Id, string>();
  for (const column of table.columns.toSorted((one, other) => keeps(other) - keeps(one))) {
    const name = column === idColumn ? "id" : claim(...wanted(column));
    names.set(column.id, name);
    if (name === column.name) continue;
    const reason = relations.has(column.id)
      ? "Apso names a foreign key after its relationship, so these columns are renamed"
      : "Apso cannot use the names of these columns, so they are renamed";
    losses.add("warning", reason, { id: column.id, name: `${table.name}.${column.name} to ${name}` });
  }
  return names;
}

function entityNameOf({ strict }: Export, table: Table, tableName: string): string {
  const own = table.modelName ?? (/^\p{Lu}/u.test(tableName) || table.formats?.apsorc ? tableName : undefined);
  // Without `table`, only the entity's name can give the table its own.
  const exact = pascalCase(tableName);
  if (strict && tableNameOf(own ?? "") !== tableName && tableNameOf(exact) === tableName)
    return identifier(exact, pascalCase);
  return identifier(own ?? pascalCase(pluralize.singular(tableName)), pascalCase);
}

export function planEntities(context: Export): Plan {
  const { lookup, strict, losses } = context;
  const plan: Plan = { entities: new Map(), junctions: [] };
  const [claimEntity, claimTable] = [createNamer(), createNamer()];
  for (const table of lookup.design.tables) {
    const relations = relationsOf(context, table);
    const junction = junctionOf(context, table, relations);
    if (junction) {
      plan.junctions.push(junction);
      continue;
    }
    const wanted = claimTable(table.name);
    const name = claimEntity(entityNameOf(context, table, wanted));
    const tableName = strict ? tableNameOf(name) : wanted;
    if (tableName !== table.name) {
      const lost = { id: table.id, name: `${displayName(lookup, table)} to ${tableName}` };
      losses.add("warning", "These tables cannot keep their names, and are renamed", lost);
    }
    const entity = { table, name, tableName, relations, ...planKey(context, table, relations) };
    plan.entities.set(table.id, { ...entity, names: planNames(context, entity) });
  }
  return plan;
}

export function targetOf(plan: Plan, relation: Relation): PlannedEntity | undefined {
  return plan.entities.get(targetTableId(relation) ?? "");
}
