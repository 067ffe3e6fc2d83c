import { plainIndexColumns } from "@/lib/schema/keys";
import { targetTableId } from "@/lib/schema/lookup";
import type { Column, Id, Index, Key, Relation, Table } from "@/lib/schema/model";
import { planJunction, type JunctionPlan } from "../implicit-junction";
import { keptOf, type Kept } from "../kept";
import { isSame } from "../spelling";
import type { Models, WriteContext, WrittenModel } from "./context";

export interface JunctionSide {
  model: WrittenModel;
  kept: Kept<"relation">;
}

/** A table that is written as an implicit many-to-many relation. */
export interface Junction {
  relationName: string;
  sides: [JunctionSide, JunctionSide];
}

/** Whether the table has to wait for the other models' names before it can be told from a junction. */
export function mayBeJunction({ name, columns, modelName }: Table): boolean {
  return name.startsWith("_") && modelName === undefined && columns.map((column) => column.name).join() === "A,B";
}

function hasPlannedKeys({ constraintNames }: WriteContext, table: Table, plan: JunctionPlan): boolean {
  const describe = (item: Key | Index, kind: string, columnIds: Id[] | undefined): unknown[] => [
    kind,
    constraintNames.inDatabase(item),
    columnIds,
  ];
  const isPlain = ({ where, method, include, parts }: Index): boolean =>
    !where && !method && !include && !parts.some((part) => part.descending);
  const found = [
    ...(table.primaryKey ? [describe(table.primaryKey, "primary", table.primaryKey.columnIds)] : []),
    ...table.uniques.map((key) => describe(key, "unique", key.columnIds)),
    ...table.indexes
      .toSorted((a, b) => Number(!a.unique) - Number(!b.unique))
      .map((index) =>
        describe(index, index.unique ? "unique" : "index", isPlain(index) ? plainIndexColumns(index) : undefined),
      ),
  ];
  const columnIds = table.columns.map(({ id }) => id);
  return isSame(found, [
    [plan.hasPrimaryKey ? "primary" : "unique", plan.keyName, columnIds],
    ["index", plan.indexName, columnIds.slice(1)],
  ]);
}

/** The model whose id the column holds, if the column is as plain as Prisma's own. */
function modelOf(models: Models, column: Column, relation: Relation): WrittenModel | undefined {
  const model = models.get(targetTableId(relation) ?? "");
  const [keyId = "", another] = model?.idColumnIds ?? [];
  const key = model?.columns.get(keyId);
  const isPlain = !column.nullable && !column.array && !column.default && !column.generated && !column.fieldName;
  const pointsAtId = relation.target.kind === "table" && isSame(relation.target.columnIds, [keyId]) && !another;
  const isUsable = key && key.field.type.unsupported === undefined && isSame(key.column.type, column.type);
  return isPlain && pointsAtId && isUsable ? model : undefined;
}

/** Something only where Prisma would build exactly this table for the relation. Any other table needs a model. */
export function junctionOf(context: WriteContext, models: Models, table: Table): Junction | undefined {
  const { lookup, provider, emulated, constraintNames } = context;
  const relations = lookup.relationsFrom(table.id);
  if (provider.id === "mongodb" || table.junction === "explicit") return undefined;
  if (relations.length !== 2 || lookup.relationsTo(table.id).length > 0) return undefined;
  const [a, b] = table.columns.map((column) => {
    const relation = relations.find(({ columnIds }) => isSame(columnIds, [column.id]));
    const model = relation && modelOf(models, column, relation);
    return model && { model, relation, kept: keptOf("relation", relation) ?? {} };
  });
  if (!a || !b || a.model.name > b.model.name || a.model.table.namespaceId !== table.namespaceId) return undefined;

  // A long name is cut short in the table's, so the whole one is tried first.
  const planOf = (name: string): JunctionPlan => planJunction(provider, name, a.model === b.model);
  const names = [a.kept.name, `${a.model.name}To${b.model.name}`, table.name.slice(1)];
  const relationName = names.find((name) => name && planOf(name).tableName === table.name);
  if (!relationName) return undefined;
  const plan = planOf(relationName);
  const isPlanned = ({ relation }: typeof a, at: number): boolean =>
    relation.onDelete === plan.action &&
    relation.onUpdate === plan.action &&
    !!relation.unenforced === emulated &&
    (!provider.namedForeignKeys || constraintNames.inDatabase(relation) === plan.foreignKeyNames[at]);
  return [a, b].every(isPlanned) && hasPlannedKeys(context, table, plan) ? { relationName, sides: [a, b] } : undefined;
}
