import { displayName, lookupOf } from "@/lib/schema/lookup";
import type { BuiltInType, Column, Design, Id, Index, Table } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import { formatType, isPostgresType, splitType } from "../types";
import { withDistinctNames } from "./long-names";

/** Other engines' types that have no portable kind, and what holds their values. */
const STAND_INS: [RegExp, BuiltInType][] = [
  [/^(year|tinyint)\b/i, { kind: "smallint" }],
  [/^mediumint\b/i, { kind: "integer" }],
  [/^datetimeoffset\b/i, { kind: "timestamptz" }],
  [/^(small)?datetime2?\b/i, { kind: "timestamp" }],
  [/^uniqueidentifier$/i, { kind: "uuid" }],
  [/^((tiny|medium|long)?blob|(var)?binary|image|rowversion)\b/i, { kind: "binary" }],
  [/^((tiny|medium|long|n)text|nvarchar|hierarchyid|sql_variant|objectid|set|enum)\b/i, { kind: "text" }],
];
const WIDER: Partial<Record<BuiltInType["kind"], BuiltInType>> = {
  smallint: { kind: "integer" },
  integer: { kind: "bigint" },
};

type Warn = (objectId: Id, message: string) => void;

function carryType(type: BuiltInType, isForeign: boolean, isOwnType: (name: string) => boolean): BuiltInType {
  const { native, ...portable } = type;
  if (native === undefined) return type;
  if (type.kind === "other") {
    const name = splitType(native)?.name;
    if (isPostgresType(native) || (name !== undefined && !isForeign && isOwnType(name))) return type;
    const standIn = STAND_INS.find(([pattern]) => pattern.test(native))?.[1];
    return standIn ?? (isForeign || name === undefined ? { kind: "text" } : type);
  }
  if (!isForeign && isPostgresType(native)) return type;
  const needsRoom = /^(smallint|int|integer)\b.*\bunsigned\b/i.test(native);
  return (needsRoom && WIDER[type.kind]) || (portable as BuiltInType);
}

function carryIndex(index: Index, where: string, warn: Warn): Index[] {
  const label = index.name === undefined ? `An index on ${where}` : `The index ${index.name}`;
  if (index.method === "fulltext" || index.method === "spatial") {
    warn(index.id, `${label} is left out: PostgreSQL has no ${index.method} method. Use a GIN or GiST index.`);
    return [];
  }
  if (index.parts.some((part) => part.prefixLength !== undefined)) {
    warn(index.id, `${label} covers whole values: PostgreSQL has no prefix lengths.`);
  }
  return [index];
}

/** Settings and names that only made sense to the engine that the table came from. */
function withoutEngineSettings(table: Table): Table {
  const plain = <Item extends object>(item: Item): Item => ({ ...item, options: undefined });
  // Elsewhere an index's name need only be unique in its table.
  const unnamed = <Item extends object>(item: Item): Item => ({ ...plain(item), name: undefined });
  return {
    ...plain(table),
    partitionBy: undefined,
    columns: table.columns.map((column) => ({ ...plain(column), collation: undefined })),
    primaryKey: table.primaryKey && unnamed(table.primaryKey),
    uniques: table.uniques.map(unnamed),
    indexes: table.indexes.map(unnamed),
  };
}

/** The design as PostgreSQL 15 can build it, with a notice for each thing that had to give. */
export function carryOver(design: Design): { design: Design; notices: Notice[] } {
  const lookup = lookupOf(design);
  const notices: Notice[] = [];
  const warn: Warn = (objectId, message) => void notices.push({ level: "warning", objectId, message });
  const isForeign = ({ storeId }: { storeId: Id }): boolean => lookup.store(storeId)?.kind !== "postgresql";
  const ownTypes = new Set([...design.sources, ...design.tables].map(({ name }) => name));

  const carryColumn = (table: Table, column: Column): Column => {
    const label = `${displayName(lookup, table)}.${column.name}`;
    if (column.generated && !column.generated.stored) {
      warn(column.id, `${label} is stored: PostgreSQL has no virtual columns before version 18.`);
    }
    if (column.touchedBy === "database") {
      warn(column.id, `${label} is not set on update: in PostgreSQL that takes a trigger.`);
    }
    if (column.type.kind === "enum" || column.type.kind === "domain") return column;
    const type = carryType(column.type, isForeign(table), (name) => ownTypes.has(name));
    if (type === column.type) return column;
    warn(
      column.id,
      `${label} is written as ${formatType(type)}, the nearest PostgreSQL type to ${column.type.native}.`,
    );
    return { ...column, type };
  };

  const tables = design.tables.map((table): Table => {
    const label = displayName(lookup, table);
    const carried = {
      ...table,
      columns: table.columns.map((column) => carryColumn(table, column)),
      indexes: table.indexes.flatMap((index) => carryIndex(index, label, warn)),
    };
    if (!isForeign(table)) return carried;
    warn(
      table.id,
      `${label} was designed for another engine: its options, collations, partitioning and index names are left out, and its expressions are not translated.`,
    );
    return withoutEngineSettings(carried);
  });
  for (const source of design.sources.filter(isForeign)) {
    warn(source.id, `${displayName(lookup, source)} is left out: it is written in another engine's SQL.`);
  }
  for (const { id, tableId, target } of design.relations) {
    if (target.kind !== "external") continue;
    const name = [target.namespace, target.name].filter(Boolean).join(".");
    const message = `${lookup.table(tableId)?.name} refers to ${name}, which must exist before the script runs.`;
    notices.push({ level: "info", objectId: id, message });
  }
  const sources = design.sources.filter((source) => !isForeign(source));
  return { design: withDistinctNames({ ...design, tables, sources }, warn), notices };
}
