import type { Dialect } from "@/lib/dialects/dialect";
import { findDialect } from "@/lib/dialects/registry";
import { emptyDesign, emptyTable, PRIMARY_STORE_ID } from "@/lib/schema/create";
import { createIdSource } from "@/lib/schema/ids";
import type { DialectId } from "@/lib/schema/kinds";
import { lookupOf } from "@/lib/schema/lookup";
import type {
  Column,
  ColumnDefault,
  ColumnType,
  Design,
  Enum,
  Id,
  Index,
  Key,
  Relation,
  SqlText,
  Table,
} from "@/lib/schema/model";
import type { Notice, Place, Reading } from "@/lib/schema/outcome";
import { Losses } from "./losses";

interface Expression {
  sql: SqlText;
  text: string;
  table: Table;
  place: Place;
}

/** The model spells a flag as `true` or not at all. */
export function flag(value: unknown): true | undefined {
  return value ? true : undefined;
}

/** A design under construction, for the readers of formats that refer to things by name. Its objects are mutable. */
export class DesignBuilder {
  readonly design: Design;
  readonly dialect: Dialect;
  readonly id = createIdSource();
  readonly losses = new Losses();
  private readonly errors: Notice[] = [];
  private readonly namespaces = new Map<string, Id>();
  private readonly tables = new Map<string, Table>();
  private readonly enums = new Map<string, Enum>();
  private readonly enumValues = new Map<string, Id>();
  private readonly columns = new Map<string, Column>();
  private readonly expressions: Expression[] = [];

  constructor(kind: DialectId) {
    const dialect = findDialect(kind);
    if (!dialect) throw new Error(`The ${kind} dialect is not registered.`);
    this.dialect = dialect;
    this.design = emptyDesign("", kind);
  }

  /** Reports a part of the input that is invalid, and that the reader goes on without. */
  error(place: Place, message: string): void {
    this.errors.push({ level: "error", ...place, message });
  }

  private path(name: string, namespace: string | undefined): string {
    return `${namespace ?? this.dialect.defaultNamespace ?? ""}\0${name}`;
  }

  namespaceId(name: string | undefined): Id | undefined {
    if (name === undefined || name === this.dialect.defaultNamespace) return undefined;
    let id = this.namespaces.get(name);
    if (!id) {
      this.namespaces.set(name, (id = this.id("namespace", name)));
      this.design.namespaces.push({ id, storeId: PRIMARY_STORE_ID, name });
    }
    return id;
  }

  addExtension(name: string): void {
    if (this.design.extensions.some((extension) => extension.name === name)) return;
    this.design.extensions.push({ id: this.id("extension", name), storeId: PRIMARY_STORE_ID, name });
  }

  findEnum(name: string, namespace?: string): Enum | undefined {
    return this.enums.get(this.path(name, namespace));
  }

  addEnum(name: string, values: readonly string[], namespace?: string): Enum {
    const id = this.id("enum", this.path(name, namespace));
    const item: Enum = { id, storeId: PRIMARY_STORE_ID, namespaceId: this.namespaceId(namespace), name, values: [] };
    for (const value of new Set(values)) {
      const valueId = this.id(id, value);
      item.values.push({ id: valueId, name: value });
      this.enumValues.set(`${id}\0${value}`, valueId);
    }
    this.enums.set(this.path(name, namespace), item);
    this.design.enums.push(item);
    return item;
  }

  /** A plain value for a column of this type; nothing when the type is an enum without it. */
  literal(type: ColumnType, value: string): Extract<ColumnDefault, { kind: "literal" | "enumValue" }> | undefined {
    if (type.kind !== "enum") return { kind: "literal", value };
    const valueId = this.enumValues.get(`${type.enumId}\0${value}`);
    return valueId ? { kind: "enumValue", valueId } : undefined;
  }

  findTable(name: string, namespace?: string): Table | undefined {
    return this.tables.get(this.path(name, namespace));
  }

  addTable(name: string, namespace?: string): Table {
    const table = emptyTable(this.id("table", this.path(name, namespace)), name);
    table.namespaceId = this.namespaceId(namespace);
    this.tables.set(this.path(name, namespace), table);
    this.design.tables.push(table);
    return table;
  }

  findColumn(table: Table, name: string): Column | undefined {
    return this.columns.get(`${table.id}\0${name}`);
  }

  addColumn(table: Table, details: Omit<Column, "id">): Column {
    const column = { id: this.id(table.id, "column", details.name), ...details };
    this.columns.set(`${table.id}\0${column.name}`, column);
    table.columns.push(column);
    return column;
  }

  /** The named columns, or an error about the first one that the table lacks. */
  requireColumns(table: Table, names: readonly string[], place: Place): Column[] | undefined {
    const missing = names.find((name) => !this.findColumn(table, name));
    if (missing === undefined) return names.flatMap((name) => this.findColumn(table, name) ?? []);
    this.error(place, `Table ${table.name} has no column ${missing}, so what refers to it here is left out.`);
    return undefined;
  }

  setPrimaryKey(table: Table, columns: readonly Column[], details: Partial<Key> = {}): void {
    for (const column of columns) column.nullable = false;
    table.primaryKey = { id: this.id(table.id, "primary key"), columnIds: columns.map(({ id }) => id), ...details };
  }

  addUnique(table: Table, columns: readonly Column[], details: Partial<Key> = {}): void {
    const columnIds = columns.map(({ id }) => id);
    table.uniques.push({ id: this.id(table.id, "unique", ...columnIds), columnIds, ...details });
  }

  /** `details.parts` takes the place of the plain parts that `columns` would give. */
  addIndex(table: Table, columns: readonly Column[], details: Partial<Index> = {}): void {
    const parts = columns.map(({ id }) => ({ kind: "column" as const, columnId: id }));
    const id = this.id(table.id, "index", details.name ?? "", ...columns.map((column) => column.id));
    table.indexes.push({ id, parts, ...details });
  }

  addCheck(table: Table, sql: SqlText, name?: string): void {
    table.checks.push({ id: this.id(table.id, "check", name ?? String(table.checks.length)), name, sql });
  }

  addRelation(
    table: Table,
    columns: readonly Column[],
    target: Relation["target"],
    details: Partial<Relation> = {},
  ): Relation {
    const columnIds = columns.map(({ id }) => id);
    const id = this.id(table.id, "relation", ...columnIds);
    const relation: Relation = {
      id,
      tableId: table.id,
      columnIds,
      target,
      onDelete: "noAction",
      onUpdate: "noAction",
      ...details,
    };
    this.design.relations.push(relation);
    return relation;
  }

  /** An expression over the table's columns. Its names become references in `finish`, once all columns exist. */
  sql(table: Table, text: string, place: Place): SqlText {
    const sql: SqlText = [text];
    this.expressions.push({ sql, text, table, place });
    return sql;
  }

  finish(): Reading {
    const lookup = lookupOf(this.design);
    for (const { sql, text, table, place } of this.expressions) {
      const parsed = this.dialect.parseExpression(text, table, lookup);
      if (parsed.ok) {
        sql.length = 0;
        for (const part of parsed.value) sql.push(part);
      } else {
        const reason = `These are not ${this.dialect.label} expressions, and are kept as text that renames will not follow`;
        this.losses.add("warning", reason, { ...place, name: `${text} on ${table.name}` });
      }
    }
    // The copy has no properties that are `undefined`, and no lookup has seen it half built.
    const design = JSON.parse(JSON.stringify(this.design)) as Design;
    return { design, notices: [...this.errors, ...this.losses.notices()] };
  }
}

export function targetIn(table: Table, columns: readonly Column[]): Relation["target"] {
  return { kind: "table", tableId: table.id, columnIds: columns.map(({ id }) => id) };
}
