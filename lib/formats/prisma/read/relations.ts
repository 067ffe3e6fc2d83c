import { emptyTable } from "@/lib/schema/create";
import { indexOn } from "@/lib/schema/edits/constraints";
import { REFERENTIAL_ACTIONS, type ReferentialAction } from "@/lib/schema/kinds";
import type { Lookup } from "@/lib/schema/lookup";
import type { Column, Relation, Table } from "@/lib/schema/model";
import { readComments } from "../comments";
import { isExactKey } from "../exact-key";
import { impliedRelationName, planJunction } from "../implicit-junction";
import { flagOf, keep, type Kept } from "../kept";
import { ACTION_NAMES, impliedOnDelete } from "../providers";
import { argument, itemsOf, textOf } from "../syntax/tree";
import type { ReadContext } from "./context";
import { columnNamed } from "./keys";
import type { ReadColumn, ReadModel } from "./models";
import type { Side } from "./pairs";

export type ModelSide = Side & { model: ReadModel };

function readAction(context: ReadContext, { attribute }: Side, key: string): ReferentialAction | undefined {
  const value = argument(attribute, key);
  const action = REFERENTIAL_ACTIONS.find((it) => ACTION_NAMES[it] === textOf(value));
  if (value && !action) context.problem(value, `${key} is one of ${Object.values(ACTION_NAMES).join(", ")}.`);
  return action;
}

/** The foreign key's columns and those that they point at, or nothing after reporting why not. */
function readColumns(context: ReadContext, from: ModelSide, to: ModelSide): [ReadColumn[], ReadColumn[]] | undefined {
  const [fields = [], references = []] = ["fields", "references"].map((key) => itemsOf(argument(from.attribute, key)));
  if (fields.length === 0 || fields.length !== references.length) {
    const wanted = "fields and references of equal length, as in @relation(fields: [authorId], references: [id])";
    context.problem(from.attribute ?? from.field, `The relation ${from.label} needs ${wanted}.`);
    return undefined;
  }
  const own = fields.flatMap((item) => columnNamed(context, from.model, item) ?? []);
  const keys = references.flatMap((item) => columnNamed(context, to.model, item) ?? []);
  if (own.length < fields.length || keys.length < fields.length) return undefined;
  own.forEach(({ field }, at) => {
    const key = keys[at]?.field;
    if (!key || key.type.name === field.type.name) return;
    const types = `${field.type.name}, but ${to.block.name}.${key.name}, which it references, is ${key.type.name}`;
    context.problem(fields[at] ?? field, `${from.block.name}.${field.name} is ${types}.`);
  });
  return [own, keys];
}

function readForeignKey(
  context: ReadContext,
  lookup: Lookup,
  from: ModelSide,
  to: ModelSide,
): [Relation, Kept<"relation">][] {
  const found = readColumns(context, from, to);
  if (!found) return [];
  const [own, keys] = found;
  const columnIds = own.map(({ column }) => column.id);
  const targetIds = keys.map(({ column }) => column.id);
  const table = lookup.table(from.model.table.id) ?? from.model.table;
  const mayBeNull = own.some(({ column }) => column.nullable);
  const allNullable = own.every(({ column }) => column.nullable);
  const isOneToOne = to.field.type.arity !== "list";
  const id = context.newId(table.id, "relation", ...columnIds, ...targetIds);
  if (isOneToOne && !isExactKey(table, columnIds)) {
    context.notice(from.field, "warning", `${from.label} is read as one-to-many, since its fields are not unique.`, id);
  }
  const { comment, kept: comments } = readComments(from.field);
  const relation: Relation = {
    id,
    name: textOf(argument(from.attribute, "map")),
    comment,
    tableId: table.id,
    columnIds,
    target: { kind: "table", tableId: to.model.table.id, columnIds: targetIds },
    onDelete: readAction(context, from, "onDelete") ?? impliedOnDelete(context.provider, context.emulated, allNullable),
    onUpdate: readAction(context, from, "onUpdate") ?? "cascade",
    unenforced: flagOf(context.emulated),
  };
  const kept: Kept<"relation"> = {
    name: from.relationName,
    forward: {
      ...from.kept,
      ...comments,
      arity: from.field.type.arity === "optional" && !mayBeNull ? "optional" : undefined,
    },
    back: { ...to.kept, arity: !isOneToOne && isExactKey(table, columnIds) ? "list" : undefined },
  };
  return [[relation, kept]];
}

/** In MongoDB each side of a many-to-many relation holds a list of the other's ids. */
function readIdLists(context: ReadContext, lookup: Lookup, first: ModelSide, second: ModelSide): Relation[] {
  const halves = [...readForeignKey(context, lookup, first, second), ...readForeignKey(context, lookup, second, first)];
  return halves.map(([relation, { name, forward }], at) => ({
    ...relation,
    formats: keep("relation", { name, forward, mirrorId: halves[1 - at]?.[0].id }),
  }));
}

export interface ReadRelations {
  relations: Relation[];
  junction?: Table;
}

function readJunction(context: ReadContext, lookup: Lookup, pair: [ModelSide, ModelSide]): ReadRelations {
  const orderOf = ({ block, field }: Side): string => `${block.name} ${field.name}`;
  const [a, b] = orderOf(pair[0]) <= orderOf(pair[1]) ? pair : [pair[1], pair[0]];
  const relationName = a.relationName ?? impliedRelationName(a.block.name, b.block.name);
  const plan = planJunction(context.provider, relationName, a.model === b.model);
  const { namespaceId } = a.model.table;
  const tableId = context.newId("table", namespaceId ?? "", plan.tableName);

  const columns: Column[] = [];
  const relations = [a, b].flatMap((side, at): Relation[] => {
    const [keyId = "", ...more] = lookup.table(side.model.table.id)?.primaryKey?.columnIds ?? [];
    const key = lookup.column(keyId);
    if (!key || more.length > 0) {
      context.problem(
        side.field,
        `The many-to-many relation ${side.label} needs ${side.block.name} to have one @id field.`,
      );
      return [];
    }
    const name = at === 0 ? "A" : "B";
    const columnId = context.newId(tableId, "column", name);
    columns.push({ id: columnId, name, type: key.type, nullable: false, forRelation: true });
    return [
      {
        id: context.newId(tableId, "relation", name),
        name: plan.foreignKeyNames[at],
        tableId,
        columnIds: [columnId],
        target: { kind: "table", tableId: side.model.table.id, columnIds: [key.id] },
        onDelete: plan.action,
        onUpdate: plan.action,
        unenforced: flagOf(context.emulated),
        formats: keep("relation", { name: side.relationName, back: side.kept }),
      },
    ];
  });
  const columnIds = columns.map(({ id }) => id);
  const key = { id: context.newId(tableId, "key"), name: plan.keyName, columnIds };
  const junction: Table = {
    ...emptyTable(tableId, plan.tableName),
    namespaceId,
    junction: "implicit",
    columns,
    ...(plan.hasPrimaryKey ? { primaryKey: key } : { uniques: [key] }),
    indexes: [{ ...indexOn(context.newId(tableId, "index"), columnIds.slice(1)), name: plan.indexName }],
  };
  return { relations, junction };
}

/** `lookup` knows the tables' keys. */
export function readRelation(context: ReadContext, lookup: Lookup, pair: [ModelSide, ModelSide]): ReadRelations {
  const isList = ({ field }: Side): boolean => field.type.arity === "list";
  const holders = pair.filter(({ attribute }) => argument(attribute, "fields") ?? argument(attribute, "references"));
  if (pair.every(isList) && context.provider.id === "mongodb")
    return { relations: readIdLists(context, lookup, ...pair) };
  const misplaced = holders.find(isList) ?? holders[1];
  if (misplaced) {
    const cause = isList(misplaced) ? "it is a list" : `${pair[0].label} has them`;
    context.problem(
      misplaced.attribute ?? misplaced.field,
      `${misplaced.label} cannot have fields and references, since ${cause}.`,
    );
    return { relations: [] };
  }
  if (pair.every(isList)) return readJunction(context, lookup, pair);

  const from = holders[0] ?? (isList(pair[0]) ? pair[1] : pair[0]);
  const to = from === pair[0] ? pair[1] : pair[0];
  for (const key of ["onDelete", "onUpdate", "map"]) {
    const value = argument(to.attribute, key);
    if (value) context.problem(value, `${key} belongs on ${from.label}, the side that has the foreign key.`);
  }
  const found = readForeignKey(context, lookup, from, to);
  return { relations: found.map(([relation, kept]) => ({ ...relation, formats: keep("relation", kept) })) };
}
