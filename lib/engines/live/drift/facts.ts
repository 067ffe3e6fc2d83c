import type { Dialect } from "@/lib/dialects/dialect";
import type { SchemaObject } from "@/lib/dialects/migration";
import { renderSql } from "@/lib/dialects/sql-text";
import { nameOf, objectsOf } from "@/lib/migrate/objects";
import * as words from "@/lib/review/words";
import type { Lookup } from "@/lib/schema/lookup";
import type { Column, Enum, Index, Relation, Sequence, SourceObject, SqlText, Table } from "@/lib/schema/model";

/** The properties of any object. A writer is only called for an object that has its own. */
type Properties = Omit<Column & Table & Index & Relation & Sequence & Enum, "type" | "partitionOf"> &
  Pick<Column, "type"> &
  Pick<SourceObject, "sql" | "followUps"> & { partitionOf?: Table["partitionOf"] | string; onId?: string };

export type Source = Pick<Dialect, "quoteName" | "quoteText"> & { lookup: Lookup };

type Writer = (value: Properties, lookup: Lookup, sql: (text: SqlText) => string) => string | undefined;

function columnInWords(lookup: Lookup, id: string | undefined): string | undefined {
  return id && `${lookup.tableOfColumn(id)?.name}.${lookup.column(id)?.name}`;
}

/** For each property that is more than a word or a flag: what it is called, and its value as text. */
const WRITERS: Partial<Record<string, [label: string, write: Writer]>> = {
  type: [
    "type",
    ({ type, array }, lookup) =>
      typeof type === "object" ? words.typeInWords(lookup, lookup.design.stores[0]?.id, { type, array }) : type,
  ],
  nullable: ["required", ({ nullable }) => (nullable ? "no" : "yes")],
  default: ["default", (value, lookup) => value.default && words.defaultInWords(lookup, value.default)],
  generated: ["generated as", ({ generated }, _lookup, sql) => generated && sql(generated.sql)],
  touchedBy: ["set at each update by", ({ touchedBy }) => touchedBy],
  inheritedFrom: ["inherited from", ({ inheritedFrom }, lookup) => columnInWords(lookup, inheritedFrom)],
  ownedBy: ["owned by", ({ ownedBy }, lookup) => columnInWords(lookup, ownedBy)],
  columnIds: ["columns", ({ columnIds }, lookup) => words.columnsInWords(lookup, columnIds)],
  include: ["included columns", ({ include }, lookup) => include && words.columnsInWords(lookup, include)],
  onDeleteColumnIds: [
    "columns set on delete",
    ({ onDeleteColumnIds: ids }, lookup) => ids && words.columnsInWords(lookup, ids),
  ],
  parts: ["indexed", ({ parts }, lookup) => words.indexPartsInWords(lookup, parts)],
  where: ["where", ({ where }, _lookup, sql) => where && sql(where)],
  sql: ["definition", (value, _lookup, sql) => sql(value.sql)],
  followUps: ["completed by", ({ followUps }, _lookup, sql) => followUps?.map(sql).join(";\n")],
  target: ["references", (relation, lookup) => words.targetInWords(lookup, relation)],
  onDelete: ["on delete", ({ onDelete }) => words.ACTION_LABELS[onDelete].toLowerCase()],
  onUpdate: ["on update", ({ onUpdate }) => words.ACTION_LABELS[onUpdate].toLowerCase()],
  values: ["values", ({ values }) => values.map(({ name }) => name).join(", ")],
  namespaceId: ["schema", ({ namespaceId }, lookup) => lookup.namespace(namespaceId)?.name],
  onId: ["on", ({ onId }, lookup) => onId && words.tableInWords(lookup, onId)],
  inherits: ["inherits", ({ inherits }, lookup) => inherits?.map((id) => words.tableInWords(lookup, id)).join(", ")],
  partitionBy: ["partitioned by", ({ partitionBy }, _lookup, sql) => partitionBy && sql(partitionBy)],
  partitionOf: [
    "partition of",
    ({ partitionOf: parent }, lookup, sql) =>
      typeof parent === "object"
        ? `${words.tableInWords(lookup, parent.tableId)} ${sql(parent.bound)}`
        : objectsOf(lookup.design).get(parent ?? "")?.value.name,
  ],
  options: [
    "options",
    ({ options = {} }) => words.settingsInWords(Object.fromEntries(Object.entries(options).sort())) || undefined,
  ],
};

export function labelOfProperty(property: string): string {
  return WRITERS[property]?.[0] ?? property.replace(/[A-Z]/g, " $&").toLowerCase();
}

/** One property of an object as text, or nothing where it is not set. */
export function propertyInWords(object: SchemaObject, property: string, source: Source): string | undefined {
  if (property === "name") return nameOf(object);
  const holder = object.kind === "identity" ? object.value.default : object.value;
  const write = WRITERS[property]?.[1];
  if (write) return write(holder as Properties, source.lookup, (text) => renderSql(source, source.lookup, text));
  const value = (holder as Record<string, unknown>)[property];
  return value === true ? "yes" : typeof value === "object" ? JSON.stringify(value) : (value as string | undefined);
}
