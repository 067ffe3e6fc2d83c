import type { Column, ColumnDefault, Id, Table } from "@/lib/schema/model";
import { withoutDomain, type PlainColumn } from "../../plain-column";
import { writeComments } from "../comments";
import { isUnstated, readDefault, writeDefault, type Slot } from "../defaults";
import { readType, writeType, type Shape } from "../field-types";
import { compact, type Kept } from "../kept";
import { SCALARS } from "../native-types";
import { isSame, writeMap } from "../spelling";
import { parseValue } from "../syntax/parser";
import { call, fieldOf, string, textOf, type Attribute, type Value } from "../syntax/tree";
import type { WriteContext, WrittenColumn, WrittenEnum } from "./context";

export type Enums = ReadonlyMap<Id, WrittenEnum>;

function keptShape({ scalar, nativeType }: Kept<"column">): Shape | undefined {
  const known = scalar === "Unsupported" ? scalar : SCALARS.find((it) => it === scalar);
  return known && (known === "Unsupported" || !nativeType || parseValue(nativeType))
    ? { scalar: known, nativeType }
    : undefined;
}

interface Typed {
  name: string;
  shape?: Shape;
  slot: Slot;
}

function typeOf(context: WriteContext, label: string, column: PlainColumn, kept: Kept<"column">, enums: Enums): Typed {
  const { provider, notice } = context;
  const { type, id } = column;
  const isList = !!column.array && !!provider.lists && !(provider.id === "cockroachdb" && type.kind === "json");
  const plain = (shape: Shape): Typed => ({ name: shape.scalar, shape, slot: { scalar: shape.scalar, isList } });
  if (column.array && !isList) {
    notice(id, "warning", `${label} is written as JSON, since Prisma has no such lists on ${provider.label}.`);
    return plain(writeType(provider, { kind: "json" }).shape);
  }
  if (type.kind === "enum") {
    const found = enums.get(type.enumId);
    if (found) return { name: found.block.name, slot: { scalar: "Enum", isList, values: found.values } };
    notice(id, "warning", `${label} is written as String, since its enum is not in the schema.`);
    return plain({ scalar: "String" });
  }
  if (type.kind === "json" && kept.composite && context.compositeTypes.has(kept.composite)) {
    return { name: kept.composite, slot: { scalar: "Unsupported", isList } };
  }
  const spelled = keptShape(kept);
  if (spelled && isSame(compact(readType(provider, spelled)), type)) return plain(spelled);
  const { shape, approximate } = writeType(provider, type);
  if (approximate) notice(id, "info", `The size of ${label} is not written, since Prisma's type takes none.`);
  if (shape.scalar === "Unsupported" && !context.importedIds.has(context.lookup.tableOfColumn(id)?.id ?? "")) {
    notice(id, "info", `${label} is written as Unsupported, so Prisma's client cannot read it.`);
  }
  return plain(shape);
}

const COUNTER_NOTES: Partial<Record<ColumnDefault["kind"], string>> = {
  identity: "is an identity column",
  sequence: "draws from a named sequence",
};

function defaultOf(
  context: WriteContext,
  table: Table,
  column: Column,
  kept: Kept<"column">,
  slot: Slot,
): Value | undefined {
  const { provider, lookup, notice } = context;
  const label = `${table.name}.${column.name}`;
  if (column.generated) {
    notice(
      column.id,
      "warning",
      `The expression that generates ${label} is not written: Prisma has no generated columns.`,
    );
    return provider.id === "mongodb" ? undefined : call("dbgenerated");
  }
  const site = { provider, lookup, table };
  const spelled = parseValue(kept.default);
  if (!column.default) return spelled && isUnstated(spelled) ? spelled : undefined;
  if (spelled && isSame(readDefault(site, slot, spelled), column.default)) return spelled;

  const value = writeDefault(site, slot, column.default);
  const note = COUNTER_NOTES[column.default.kind];
  if (!value)
    notice(column.id, "warning", `The default of ${label} is not written: Prisma has none like it for this type.`);
  else if (note && textOf(value) === "autoincrement") {
    notice(column.id, "info", `${label} ${note}, which Prisma knows only as autoincrement().`);
  } else if (column.default.kind === "uuid" && textOf(value) === "uuid") {
    notice(column.id, "info", `${label} gets its UUID from Prisma's client, since ${provider.label} cannot make one.`);
  }
  return value;
}

function updatedAt({ notice }: WriteContext, label: string, { id, touchedBy }: Column, slot: Slot): Attribute[] {
  if (!touchedBy) return [];
  if (slot.scalar !== "DateTime" || slot.isList) {
    notice(id, "warning", `${label} is not written with @updatedAt, which only a DateTime can have.`);
    return [];
  }
  if (touchedBy === "database")
    notice(id, "info", `The database sets ${label} at each update. With @updatedAt, Prisma's client does too.`);
  return [{ name: "updatedAt" }];
}

function nativeAttribute({ sourceName }: WriteContext, shape: Shape | undefined): Attribute[] {
  const value = shape?.scalar === "Unsupported" ? undefined : parseValue(shape?.nativeType);
  return value
    ? [{ name: `${sourceName}.${textOf(value)}`, args: value.kind === "call" ? value.args : undefined }]
    : [];
}

/** A column's field, without `@id` and `@unique`. */
export function writeColumn(
  context: WriteContext,
  table: Table,
  original: Column,
  fieldName: string,
  kept: Kept<"column">,
  enums: Enums,
): WrittenColumn {
  const column = withoutDomain(context.lookup, original);
  const label = `${table.name}.${column.name}`;
  const { name, shape, slot } = typeOf(context, label, column, kept, enums);
  const value = defaultOf(context, table, column, kept, slot);
  const defaultName = context.provider.id === "sqlserver" ? column.options?.defaultName : undefined;
  const isNamed = defaultName && column.default?.kind !== "application" && textOf(value) !== "autoincrement";
  const map = isNamed ? [{ key: "map", value: string(defaultName) }] : [];
  const attributes: Attribute[] = [
    ...(value ? [{ name: "default", args: [{ value }, ...map] }] : []),
    ...updatedAt(context, label, column, slot),
    ...writeMap(fieldName, column.name, kept.map),
    ...(kept.ignored && name !== "Unsupported" ? [{ name: "ignore" }] : []),
    ...nativeAttribute(context, shape),
  ];
  const isOptional = column.nullable && !table.primaryKey?.columnIds.includes(column.id);
  const arity = slot.isList ? "list" : isOptional ? "optional" : "required";
  const unsupported = shape?.scalar === "Unsupported" ? (shape.nativeType ?? "") : undefined;
  return {
    column,
    shape,
    field: fieldOf(fieldName, { name, unsupported, arity }, attributes, writeComments(column.comment, kept)),
  };
}
