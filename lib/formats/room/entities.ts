import type { ReferentialAction } from "@/lib/schema/kinds";
import { constant } from "../code/cases";
import { kotlin } from "../code/kotlin";
import { lines, named, type Imports, type Piece } from "../code/layout";
import { aboutModel } from "../orm/comments";
import { takesRandomUuid } from "../orm/fields";
import { kotlinConstant, kotlinLayout as layout } from "../orm/kotlin";
import type { Field, Link, Model, View } from "../orm/model";

const { string, doc } = kotlin;

export interface Context {
  view: View;
  imports: Imports;
}

export function room({ imports }: Context, name: string, options: Record<string, Piece> = {}): string {
  const args = named(options, " = ");
  return args.length > 0
    ? layout.call(imports.use("androidx.room", name), ...args)
    : imports.use("androidx.room", name);
}

const listOf = (items: readonly Piece[]): Piece => items.length > 0 && layout.list("[", items, "]");
const columnsOf = (fields: readonly Field[]): Piece => listOf(fields.map(({ column }) => string(column.name)));

type Kind = Field["column"]["type"]["kind"];
const TYPES: Partial<Record<Kind, string>> = {
  ...{ boolean: "Boolean", smallint: "Int", integer: "Long", bigint: "Long" },
  ...{ real: "Double", double: "Double", decimal: "Double", binary: "ByteArray" },
};

function property(context: Context, model: Model, field: Field): string {
  const { column, defaultSql } = field;
  const type = field.enum?.name ?? TYPES[column.type.kind] ?? "String";
  if (!/int|char|clob|text|blob|real|floa|doub/i.test(field.type.sql)) {
    const reason =
      "Room opens only a database whose columns are INTEGER, REAL, TEXT or BLOB, so let Room build these, or change their types";
    context.view.report("warning", reason, field);
  }
  const isKey = model.identity.length === 1 && model.identity[0] === field;
  const isNullable = column.nullable && !model.identity.includes(field);
  const collation =
    /^(binary|nocase|rtrim)$/i.test(column.collation ?? "") && `ColumnInfo.${column.collation?.toUpperCase()}`;
  let value: Piece = field.constant ? kotlinConstant(field, field.constant, type) : isNullable && "null";
  if (isKey && field.counted) value = "0";
  if (takesRandomUuid(field) || column.default?.kind === "uuid")
    value = `${context.imports.use("java.util", "UUID")}.randomUUID().toString()`;
  return lines(
    ...doc(column.comment),
    isKey && `@${room(context, "PrimaryKey", { autoGenerate: field.counted && "true" })}`,
    `@${room(context, "ColumnInfo", { name: string(column.name), defaultValue: defaultSql && string(defaultSql), collate: collation })}`,
    `val ${field.name}: ${type}${isNullable ? "?" : ""}${value ? ` = ${value}` : ""}`,
  );
}

function foreignKey(context: Context, { to, fields, references, relation }: Link): string {
  const action = (value: ReferentialAction): Piece => value !== "noAction" && `ForeignKey.${constant(value)}`;
  return room(context, "ForeignKey", {
    entity: `${to.name}::class`,
    parentColumns: columnsOf(references),
    childColumns: columnsOf(fields),
    onDelete: action(relation.onDelete),
    onUpdate: action(relation.onUpdate),
    deferred: relation.deferral === "deferred" && "true",
  });
}

/** Room needs a primary key, and would write to a generated column. */
export const isEntity = ({ identity }: Model): boolean => identity.length > 0 && isStored(identity);
export const isStored = (fields: readonly Field[]): boolean => fields.every(({ column }) => !column.generated);

export function entityClass(context: Context, model: Model): string {
  const { table, identity } = model;
  const uniques = model.uniques.map(({ source: { name }, fields }) => ({
    source: { name, unique: true, parts: [] },
    fields,
  }));
  const indices = [...uniques, ...model.indexes].flatMap(({ source: { name = "", unique, parts }, fields = [] }) => {
    const orders =
      parts.some((part) => part.descending) && parts.map((part) => `Index.Order.${part.descending ? "DESC" : "ASC"}`);
    const options = {
      value: columnsOf(fields),
      orders: orders && listOf(orders),
      name: string(name),
      unique: unique && "true",
    };
    return isStored(fields) ? [room(context, "Index", options)] : [];
  });
  const links = model.outgoing.filter(
    (link) => link.enforced && isEntity(link.to) && isStored([...link.fields, ...link.references]),
  );
  const annotation = room(context, "Entity", {
    tableName: string(table.name),
    primaryKeys: identity.length > 1 && columnsOf(identity),
    foreignKeys: listOf(links.map((link) => foreignKey(context, link))),
    indices: listOf(indices),
  });
  const properties = model.fields.filter((field) => isStored([field])).map((field) => property(context, model, field));
  return lines(...doc(aboutModel(model)), `@${annotation}`, layout.tall(`data class ${model.name}(`, properties, ")"));
}
