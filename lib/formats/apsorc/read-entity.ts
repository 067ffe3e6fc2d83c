import type { Column, ColumnType, Table } from "@/lib/schema/model";
import type { Place } from "@/lib/schema/outcome";
import { flag, type DesignBuilder } from "../design-builder";
import { readDefault } from "./defaults";
import { entitySchema, fieldSchema, type ColumnList, type Entity, type Field } from "./file-shape";
import { enumNameOf, foreignKeyNameOf, tableNameOf } from "./naming";
import { recall, remember, settingsBeyond } from "./remembered";
import { isCounter, needsPostgis, readType, spellType } from "./types";

export interface EntityEntry {
  entity: Entity;
  /** Finding a place costs a pass over the file's tree, so it is asked for only when there is something to report. */
  placeOf: (...path: (string | number)[]) => Place;
}

const IMPLIED_IDS = {
  serial: { type: { kind: "integer" }, default: { kind: "autoIncrement" } },
  uuid: { type: { kind: "uuid" }, default: { kind: "uuid" } },
  text: { type: { kind: "text" } },
} as const;

const TIMESTAMPS = {
  created_at: { nullable: false, default: { kind: "now" } },
  updated_at: { nullable: false, default: { kind: "now" }, touchedBy: "application" },
  deleted_at: { nullable: true },
} as const;

function readFieldType(builder: DesignBuilder, table: Table, field: Field, place: () => Place): ColumnType {
  const label = `${table.name}.${field.name}`;
  if (field.type === "enum") {
    if (!field.values?.length) builder.error(place(), `The enum ${label} has no values.`);
    const wanted = enumNameOf(table.name, field.name);
    let name = wanted;
    for (let number = 2; builder.findEnum(name); number++) name = `${wanted}${number}`;
    return { kind: "enum", enumId: builder.addEnum(name, field.values ?? []).id };
  }
  const type = readType(field);
  if (type) return type;
  builder.losses.add("warning", "Apso has no such types, so they are read as PostgreSQL's", {
    ...place(),
    name: `${label} (${field.type})`,
  });
  const parsed = builder.dialect.parseType(field.type);
  return parsed.ok ? parsed.value : { kind: "text" };
}

function readEnumDefault(
  builder: DesignBuilder,
  type: ColumnType,
  field: Field,
  place: () => Place,
): Column["default"] {
  const value = field.default === undefined ? field.values?.[0] : field.default;
  if (value === undefined || value === null) return undefined;
  const found = typeof value === "string" ? builder.literal(type, value) : undefined;
  if (!found) builder.error(place(), `The default ${JSON.stringify(value)} is not one of the values of ${field.name}.`);
  return found;
}

function readField(builder: DesignBuilder, table: Table, field: Field, place: () => Place): Column {
  const type = readFieldType(builder, table, field, place);
  if (needsPostgis(type)) builder.addExtension("postgis");
  const array = field.type === "array";
  const value =
    type.kind === "enum" ? readEnumDefault(builder, type, field, place) : readDefault(field.default, type, array);
  const usual = type.kind === "enum" || type.kind === "domain" || array ? field.type : spellType(type).type;
  const column = builder.addColumn(table, {
    name: field.name,
    type,
    array: flag(array),
    nullable: !!field.nullable,
    default: isCounter(field) ? { kind: "autoIncrement" } : value,
    formats: remember({
      settings: settingsBeyond(fieldSchema, field),
      listed: flag(/^(id|created_at|updated_at|.*Id)$/.test(field.name)),
      type: usual === field.type ? undefined : field.type,
      elementType: field.elementType,
      length: type.kind === "text" ? (field.length ?? undefined) : undefined,
      default:
        value && value.kind !== "enumValue" && (value.kind !== "literal" || typeof field.default === "object")
          ? field.default
          : undefined,
    }),
  });

  if (field.unique) builder.addUnique(table, [column]);
  if (field.index) builder.addIndex(table, [column], { formats: remember({ inline: true }) });
  const reference = { kind: "column", id: column.id } as const;
  if (field.min !== undefined || field.max !== undefined) {
    if (/int|decimal|real|double/.test(type.kind) && type.kind !== "interval") {
      if (field.min !== undefined) builder.addCheck(table, [reference, ` >= ${field.min}`]);
      if (field.max !== undefined) builder.addCheck(table, [reference, ` <= ${field.max}`]);
    } else {
      builder.losses.add("warning", "min and max are left out, because these fields are not numbers", {
        ...place(),
        name: `${table.name}.${field.name}`,
      });
    }
  }
  return column;
}

export function readEntity(builder: DesignBuilder, { entity, placeOf }: EntityEntry): Table | undefined {
  const name = entity.table ?? tableNameOf(entity.name);
  if (builder.findTable(name)) {
    builder.error(placeOf("name"), `Entity ${entity.name} is left out, because another entity has the table ${name}.`);
    return undefined;
  }
  const table = builder.addTable(name);
  if (name !== entity.name) table.modelName = entity.name;
  table.formats = remember({ settings: settingsBeyond(entitySchema, entity) });

  const fields = entity.fields ?? [];
  const declares = (column: string): boolean => fields.some((field) => field.name === column);
  const marked = fields.some((field) => field.primary);
  const key: Column[] = [];
  if (!marked && !declares("id")) {
    key.push(
      builder.addColumn(table, { name: "id", nullable: false, ...IMPLIED_IDS[entity.primaryKeyType ?? "serial"] }),
    );
  }
  fields.forEach((field, at) => {
    const place = (): Place => placeOf("fields", at);
    if (builder.findColumn(table, field.name)) {
      return builder.error(place(), `${entity.name} has two fields named ${field.name}. The second is left out.`);
    }
    const column = readField(builder, table, field, place);
    if (marked ? field.primary : field.name === "id") key.push(column);
  });
  builder.setPrimaryKey(table, key);
  const keyType = entity.primaryKeyType ?? "serial";
  for (const column of key) {
    if (keyType === "text" || (keyType === "serial" && column.type.kind === "uuid"))
      column.formats = remember({ ...recall(column), keyType });
  }
  for (const [column, details] of Object.entries(TIMESTAMPS)) {
    if (entity[column] && !declares(column))
      builder.addColumn(table, { name: column, type: { kind: "timestamp" }, ...details });
  }
  return table;
}

/** Runs once the foreign keys exist, since uniques and indexes name them. */
export function readColumnLists(builder: DesignBuilder, table: Table, { entity, placeOf }: EntityEntry): void {
  // Apso's guide writes `createdAt`, and TypeORM accepts a relation's name for its column.
  const meant = (name: string): string =>
    [name, tableNameOf(name), foreignKeyNameOf(name)].find((guess) => builder.findColumn(table, guess)) ?? name;
  const columnsOf = ({ fields }: ColumnList, ...path: [string, number]): Column[] | undefined => {
    const names = fields.map(meant);
    const complete = names.every((name) => builder.findColumn(table, name));
    return builder.requireColumns(table, names, complete ? {} : placeOf(...path));
  };
  const formats = remember({ listed: true });
  entity.uniques?.forEach((unique, at) => {
    const columns = columnsOf(unique, "uniques", at);
    if (columns) builder.addUnique(table, columns, { name: unique.name || undefined, formats });
  });
  entity.indexes?.forEach((index, at) => {
    const columns = columnsOf(index, "indexes", at);
    if (columns)
      builder.addIndex(table, columns, { name: index.name || undefined, unique: flag(index.unique), formats });
  });
}
