import { emptyTable } from "@/lib/schema/create";
import type { Lookup } from "@/lib/schema/lookup";
import type { Column, ColumnType, Table } from "@/lib/schema/model";
import { isUnstated, readDefault, writeDefault, type Slot } from "../defaults";
import type { Site } from "../expressions";
import { readType, writeType, type Shape } from "../field-types";
import { flagOf, keep, type Kept } from "../kept";
import { usualFieldName } from "../names";
import { SCALARS } from "../native-types";
import { isSame } from "../spelling";
import { printValue } from "../syntax/printer";
import {
  argument,
  fieldsOf,
  findAttribute,
  mainArgument,
  textOf,
  type Block,
  type Field,
  type Located,
} from "../syntax/tree";
import { isRelationField } from "./check-blocks";
import type { ReadContext } from "./context";
import type { ReadEnum } from "./enums";
import { readBlockNaming, readNaming, type Habits } from "./naming";

export interface ReadColumn {
  field: Field;
  column: Column;
  slot: Slot;
  kept: Kept<"column">;
}

export interface ReadModel {
  block: Block;
  table: Table;
  /** By field name. */
  columns: ReadonlyMap<string, ReadColumn>;
  kept: Kept<"table">;
}

type Enums = ReadonlyMap<string, ReadEnum>;

function typeOf(
  context: ReadContext,
  { name, type, attributes }: Field,
  enums: Enums,
): { type: ColumnType; slot: Omit<Slot, "isList">; kept?: Kept<"column"> } {
  const { provider, sourceName } = context;
  const found = enums.get(type.name);
  if (found) return { type: { kind: "enum", enumId: found.item.id }, slot: { scalar: "Enum", values: found.values } };
  if (context.types.has(type.name)) {
    return { type: { kind: "json" }, slot: { scalar: "Unsupported" }, kept: { composite: type.name } };
  }

  const attribute = attributes.find((it) => it.name.startsWith(`${sourceName}.`));
  const args = attribute?.args && `(${attribute.args.map(({ value }) => printValue(value)).join(", ")})`;
  const shape: Shape = {
    scalar: SCALARS.find((scalar) => scalar === type.name) ?? "Unsupported",
    nativeType: type.unsupported ?? (attribute && attribute.name.slice(sourceName.length + 1) + (args ?? "")),
  };
  const read = readType(provider, shape);
  if (!read) {
    const spelled = attribute ? `${type.name} @${sourceName}.${shape.nativeType}` : type.name;
    context.problem(attribute ?? type, `Prisma has no type ${spelled} on ${provider.label}, which ${name} asks for.`);
  }
  const isUsual = read && isSame(writeType(provider, read).shape, shape);
  return { type: read ?? { kind: "text" }, slot: { scalar: shape.scalar }, kept: isUsual ? undefined : shape };
}

function readColumn(context: ReadContext, table: Table, field: Field, enums: Enums, habits: Habits): ReadColumn {
  const { provider } = context;
  const { name, alias, comment, kept } = readNaming(field, habits.mapsFields && usualFieldName);
  const typed = typeOf(context, field, enums);
  const isList = field.type.arity === "list";
  if (isList && !provider.lists) {
    context.problem(field.type, `${field.name} is a list, which Prisma does not have on ${provider.label}.`);
  }
  const relation = findAttribute(field, "relation");
  if (relation)
    context.problem(relation, `@relation belongs on a field whose type is a model, and ${field.name} is not.`);
  const defaultName = textOf(argument(findAttribute(field, "default"), "map"));
  const column: Column = {
    id: context.newId(table.id, "column", name),
    name,
    fieldName: alias,
    type: typed.type,
    array: flagOf(isList),
    // Prisma creates a list's column without NOT NULL.
    nullable: field.type.arity === "optional" || (isList && provider.id !== "mongodb"),
    touchedBy: findAttribute(field, "updatedAt") && "application",
    comment,
    options: defaultName !== undefined && provider.id === "sqlserver" ? { defaultName } : undefined,
  };
  const ignored = flagOf(findAttribute(field, "ignore"));
  return { field, column, slot: { ...typed.slot, isList }, kept: { ...kept, ...typed.kept, ignored } };
}

/** A model's table with its columns. Defaults and keys come later, since their SQL may refer to any table or enum. */
export function readModel(context: ReadContext, block: Block, enums: Enums, habits: Habits): ReadModel {
  const { name, alias, comment, namespaceId, kept } = readBlockNaming(context, block, habits);
  const id = context.newId("table", namespaceId ?? "", name);
  const table: Table = { ...emptyTable(id, name), namespaceId, modelName: alias, comment };
  const columns = fieldsOf(block)
    .filter((field) => !isRelationField(context, field.type.name))
    .map((field) => readColumn(context, table, field, enums, habits));
  table.columns = columns.map(({ column }) => column);
  return { block, table, columns: new Map(columns.map((read) => [read.field.name, read])), kept };
}

export function siteOf({ provider, notice }: ReadContext, lookup: Lookup, table: Table, node: Located): Site {
  const onUnparsed = (cause: string): void =>
    notice(node, "warning", `SQL in ${table.name} is kept as text, so renames will not reach it: ${cause}`, table.id);
  return { provider, lookup, table, onUnparsed };
}

export function finishColumn(context: ReadContext, lookup: Lookup, model: ReadModel, read: ReadColumn): Column {
  const { field, column, slot, kept } = read;
  const attribute = findAttribute(field, "default");
  const value = mainArgument(attribute, "value");
  if (attribute && !value) context.problem(attribute, "@default needs a value.");
  if (!value) return { ...column, formats: keep("column", kept) };

  const site = siteOf(context, lookup, model.table, value);
  const found = readDefault(site, slot, value);
  const spelled = printValue(value);
  const label = `${model.block.name}.${field.name}`;
  if (isUnstated(value)) {
    context.notice(
      value,
      "info",
      `${label} has a default that the file does not state, so the design has none.`,
      column.id,
    );
  } else if (!found) {
    const type = field.type.name + (slot.isList ? "[]" : "");
    context.problem(value, `${spelled.slice(0, 80)} cannot be the default of ${label}, whose type is ${type}.`);
  }
  const again = found && writeDefault(site, slot, found);
  const isUsual = again && printValue(again) === spelled;
  return { ...column, default: found, formats: keep("column", { ...kept, default: isUsual ? undefined : spelled }) };
}
