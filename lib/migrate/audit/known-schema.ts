import { normalise } from "@/lib/dialects/postgresql/migrate/normalise";
import { DEFAULT_NAMESPACE, quoteName } from "@/lib/dialects/postgresql/quoting";
import type { Name } from "@/lib/dialects/postgresql/read/nodes";
import { baseType, type Typed, typeSql } from "@/lib/dialects/postgresql/write/columns";
import { sqlOf } from "@/lib/dialects/postgresql/write/spelling";
import { plainIndexColumns } from "@/lib/schema/keys";
import { columnNames, type Lookup, lookupOf } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";
import { queriesServed } from "../hazards";

export interface KnownType {
  /** An enum's. */
  values?: string[];
  /** The migration at hand has made it. */
  isNew?: boolean;
}

export interface KnownColumn {
  /** Built in, or else `other` with the name of `userType`. */
  typed?: Typed;
  userType?: KnownType;
  nullable?: boolean;
  isNew?: boolean;
}

export interface KnownConstraint {
  /** The column that it keeps nulls out of, if that is all it does. */
  proves?: KnownColumn;
  notValid?: boolean;
  probe?: string;
}

export interface KnownTable {
  isNew?: boolean;
  columns: Map<string, KnownColumn>;
  constraints: Map<string, KnownConstraint>;
  primaryKey?: string[];
}

export interface KnownIndex {
  table: KnownTable;
  columns?: string[];
  unique?: boolean;
  queries?: string;
}

/** As much as the schema and the statements so far have told. Anything else may exist, with any number of rows. */
export interface KnownSchema {
  tables: Map<string, KnownTable>;
  indexes: Map<string, KnownIndex>;
  types: Map<string, KnownType>;
}

export function keyOf({ namespace = DEFAULT_NAMESPACE, name }: Name): string {
  return JSON.stringify([namespace, name]);
}

export function sqlName({ namespace, name }: Name): string {
  return (namespace === undefined ? [name] : [namespace, name]).map(quoteName).join(".");
}

export function tableNamed({ tables }: KnownSchema, name: Name): KnownTable {
  const table = tables.get(keyOf(name)) ?? { columns: new Map(), constraints: new Map() };
  tables.set(keyOf(name), table);
  return table;
}

export function columnNamed({ columns }: KnownTable, name: string): KnownColumn {
  const column = columns.get(name) ?? {};
  columns.set(name, column);
  return column;
}

/** Once a migration is deployed, what it made may fill with rows. */
export function deploy({ tables, types }: KnownSchema): void {
  for (const table of tables.values()) for (const item of [table, ...table.columns.values()]) item.isNew = false;
  for (const type of types.values()) type.isNew = false;
}

function learn(known: KnownSchema, lookup: Lookup): void {
  const { design } = lookup;
  const nameOf = ({ name = "", namespaceId }: { name?: string; namespaceId?: Id }): Name => ({
    name,
    namespace: lookup.namespace(namespaceId)?.name,
  });
  for (const item of design.enums)
    known.types.set(keyOf(nameOf(item)), { values: item.values.map(({ name }) => name) });
  for (const source of design.tables) {
    const table = tableNamed(known, nameOf(source));
    table.primaryKey = source.primaryKey && columnNames(lookup, source.primaryKey.columnIds);
    for (const column of source.columns) {
      const { type, array } = baseType(lookup, column);
      const values = type.kind === "enum" ? lookup.enum(type.enumId) : undefined;
      table.columns.set(column.name, {
        typed: { type: values ? { kind: "other", native: typeSql(lookup, { type }) } : type, array },
        userType: values && known.types.get(keyOf(nameOf(values))),
        nullable: column.nullable,
      });
    }
    for (const { name = "", sql, notValid } of source.checks) {
      const column = lookup.column(idsInSql(sql)[0] ?? "")?.name ?? "";
      const isProof = /^[( ]*IS NOT NULL[) ]*$/i.test(sqlOf(lookup, sql).replace(quoteName(column), ""));
      table.constraints.set(name, { notValid, proves: isProof ? table.columns.get(column) : undefined });
    }
    for (const index of source.indexes) {
      const ids = plainIndexColumns(index);
      known.indexes.set(keyOf(nameOf({ ...source, name: index.name })), {
        table,
        columns: ids && columnNames(lookup, ids),
        unique: index.unique,
        queries: queriesServed(design, index),
      });
    }
  }
}

export function knownSchemaOf(design: Design | undefined): KnownSchema {
  const known: KnownSchema = { tables: new Map(), indexes: new Map(), types: new Map() };
  if (design) learn(known, lookupOf(normalise(design)));
  return known;
}
