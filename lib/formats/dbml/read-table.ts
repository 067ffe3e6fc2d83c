import type * as Dbml from "@dbml/parse";
import type { Column, ColumnDefault, ColumnType, IndexPart, Table } from "@/lib/schema/model";
import { flag, type DesignBuilder } from "../design-builder";
import { isSerial, readLooseType } from "../loose-type";
import { readSqlDefault } from "../sql-default";
import type { ParsedDbml } from "./parse";

/** The table with its partials written out. Its own definitions win, then those of the later partial. */
export function withPartials(table: Dbml.Table, partials: Map<string, Dbml.TablePartial>): Dbml.Table {
  const injections = table.partials.toSorted((one, other) => one.order - other.order);
  const slots = table.fields.map((field) => [field]);
  const taken = new Set(table.fields.map(({ name }) => name));
  const merged = { ...table };
  const added = injections.toReversed().map(({ name, order }) => {
    const partial = partials.get(name);
    const fields = (partial?.fields ?? []).filter((field) => !taken.has(field.name));
    for (const field of fields) taken.add(field.name);
    merged.indexes = [...merged.indexes, ...(partial?.indexes ?? [])];
    merged.checks = [...merged.checks, ...(partial?.checks ?? [])];
    merged.headerColor ??= partial?.headerColor;
    merged.note ??= partial?.note;
    return { order, fields };
  });
  for (const { order, fields } of added.reverse()) slots.splice(order, 0, fields);
  return { ...merged, fields: slots.flat() };
}

function readType(builder: DesignBuilder, table: Table, field: Dbml.Column, text: string): ColumnType | undefined {
  const { schemaName, args } = field.type;
  const dot = text.indexOf(".");
  const named =
    builder.findEnum(text, schemaName ?? undefined) ??
    (dot > 0 ? builder.findEnum(text.slice(dot + 1), text.slice(0, dot)) : undefined);
  if (named) return { kind: "enum", enumId: named.id };
  if (args && /^enum\(/i.test(text)) {
    return { kind: "enum", enumId: builder.addEnum(`${table.name}_${field.name}`, args.split(",")).id };
  }
  return readLooseType(builder.dialect, schemaName ? `${schemaName}.${text}` : text);
}

function readDefault(
  builder: DesignBuilder,
  parsed: ParsedDbml,
  table: Table,
  field: Dbml.Column,
  { type, array }: Column,
): ColumnDefault | undefined {
  if (!field.dbdefault) return undefined;
  const { type: kind, value } = field.dbdefault;
  const place = parsed.placeOf(field);
  if (kind === "expression") return readSqlDefault(builder, table, String(value), place);
  if (kind === "boolean" && value === "null") return undefined;
  if (/^(timestamp|date|time)/.test(type.kind) && /^(now\(\)|current_timestamp)$/i.test(String(value)))
    return { kind: "now" };
  // The parser rounds numbers to doubles, so the digits come from the source.
  const digits =
    kind === "number" ? /\bdefault\s*:\s*(-?[\d.]+)\s*[,\]]/i.exec(parsed.sourceOf(field))?.[1] : undefined;
  const text = digits !== undefined && Number(digits) === value ? digits : String(value);
  if (array) return text === "{}" ? { kind: "list", items: [] } : { kind: "literal", value: text };
  if (type.kind === "boolean" && /^[01]$/.test(text)) return { kind: "literal", value: String(text === "1") };
  const literal = builder.literal(type, text);
  if (!literal)
    builder.losses.add("warning", "These defaults are left out, because their enums lack the value", {
      ...place,
      name: `${table.name}.${field.name}`,
    });
  return literal;
}

function readColumn(
  builder: DesignBuilder,
  parsed: ParsedDbml,
  table: Table,
  field: Dbml.Column,
  tableNames: Set<string>,
): Column {
  const written = field.type.type_name;
  const text = written.replace(/(\[\d*\]){1,6}$/, "");
  const type = readType(builder, table, field, text);
  const lost = { ...parsed.placeOf(field), name: `${table.name}.${field.name} (${written})` };
  if (!type)
    builder.losses.add(
      "warning",
      `These are not ${builder.dialect.label} types, so the columns are read as text`,
      lost,
    );
  const isTable = type?.kind === "other" && tableNames.has(text);
  if (isTable) {
    builder.losses.add(
      "warning",
      "These columns have a table as their type, so they may be an ORM's relation fields. They are read as text",
      lost,
    );
  }
  const column = builder.addColumn(table, {
    name: field.name,
    type: (!isTable && type) || { kind: "text" },
    formats: isTable ? { dbml: { relationTo: text } } : undefined,
    array: flag(text !== written),
    nullable: !field.not_null && !isSerial(text),
    comment: field.note?.value,
  });
  column.default =
    field.increment || isSerial(text) ? { kind: "autoIncrement" } : readDefault(builder, parsed, table, field, column);
  if (field.unique) builder.addUnique(table, [column]);
  return column;
}

function readIndex(builder: DesignBuilder, parsed: ParsedDbml, table: Table, index: Dbml.Index): void {
  const place = parsed.placeOf(index);
  const names = index.columns.filter(({ type }) => type === "column").map(({ value }) => value);
  const columns = builder.requireColumns(table, names, place);
  if (!columns) return;
  const details = { name: index.name || undefined, comment: index.note?.value };
  const plain = columns.length === index.columns.length;
  if (index.pk && plain) return builder.setPrimaryKey(table, columns, details);
  // DBML has one spelling for a unique constraint and a unique index. One that names its method is the index.
  if (index.unique && plain && !index.type && !index.columns.some(({ sortOrder }) => sortOrder)) {
    return builder.addUnique(table, columns, details);
  }
  const parts = index.columns.map(({ type, value, sortOrder }): IndexPart => {
    const column = type === "column" ? builder.findColumn(table, value) : undefined;
    const descending = flag(sortOrder);
    return column
      ? { kind: "column", columnId: column.id, descending }
      : { kind: "expression", sql: builder.sql(table, value, place), descending };
  });
  const method = index.type?.toLowerCase();
  builder.addIndex(table, columns, {
    ...details,
    parts,
    unique: flag(index.unique || index.pk),
    method: method === "btree" ? undefined : method,
  });
}

export function readTable(
  builder: DesignBuilder,
  parsed: ParsedDbml,
  source: Dbml.Table,
  tableNames: Set<string>,
): void {
  const table = builder.addTable(source.name, source.schemaName ?? undefined);
  table.comment = source.note?.value;
  const columns = source.fields.map((field) => readColumn(builder, parsed, table, field, tableNames));
  const key = columns.filter((_, at) => source.fields[at]?.pk);
  if (key.length > 0) builder.setPrimaryKey(table, key);
  for (const index of source.indexes) readIndex(builder, parsed, table, index);
  for (const check of [...source.fields.flatMap(({ checks }) => checks), ...source.checks]) {
    builder.addCheck(table, builder.sql(table, check.expression, parsed.placeOf(check)), check.name);
  }
}
