import { displayName, lookupOf } from "@/lib/schema/lookup";
import type { Column, Design, Id, Index, Key, Relation, Table } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import type { Losses, Lost } from "./losses";

type Search = (design: Design) => Lost[];

function tablesWith(has: (table: Table) => unknown): Search {
  return (design) =>
    design.tables.filter(has).map((table) => ({ id: table.id, name: displayName(lookupOf(design), table) }));
}

function partsWith<Part extends { id: Id; name?: string }>(
  partsOf: (table: Table) => Part[],
  has: (part: Part) => unknown,
): Search {
  return (design) =>
    design.tables.flatMap((table) =>
      partsOf(table)
        .filter(has)
        .map(({ id, name }) => ({ id, name: name ? `${table.name}.${name}` : `${table.name} (unnamed)` })),
    );
}

function relationsWith(has: (relation: Relation) => unknown): Search {
  return (design) => design.relations.filter(has).map((relation) => lostRelation(design, relation));
}

export function lostRelation(design: Design, { id, tableId, columnIds }: Relation): Lost {
  const lookup = lookupOf(design);
  const columns = columnIds.map((columnId) => lookup.column(columnId)?.name).join(", ");
  return { id, name: `${lookup.table(tableId)?.name} (${columns})` };
}

const keysOf = (table: Table): Key[] => (table.primaryKey ? [table.primaryKey, ...table.uniques] : table.uniques);
const columnsWith = (has: (column: Column) => unknown): Search => partsWith((table) => table.columns, has);
const indexesWith = (has: (index: Index) => unknown): Search => partsWith((table) => table.indexes, has);

function either(...searches: Search[]): Search {
  return (design) => searches.flatMap((search) => search(design));
}

/** The parts of the model that plainer formats have no place for. */
const FEATURES = {
  stores: ["warning", "stores besides the first", ({ stores }) => stores.slice(1)],
  namespaces: ["warning", "namespaces", ({ namespaces }) => namespaces],
  extensions: ["info", "extensions", ({ extensions }) => extensions],
  domains: ["warning", "domains, whose columns get the type beneath", ({ domains }) => domains],
  sequences: ["warning", "sequences", ({ sequences }) => sequences],
  sources: ["warning", "views, routines, triggers and policies", ({ sources }) => sources],
  checks: ["warning", "checks", partsWith((table) => table.checks, Boolean)],
  exclusions: ["warning", "exclusion constraints", partsWith((table) => table.exclusions, Boolean)],
  partitions: [
    "warning",
    "partitioning and inheritance",
    tablesWith((table) => table.partitionBy ?? table.partitionOf ?? table.inherits),
  ],
  rowSecurity: ["warning", "row security", tablesWith((table) => table.rowSecurity ?? table.forceRowSecurity)],
  tenancy: ["warning", "tenancy scopes", tablesWith((table) => table.tenancy?.kind === "scoped")],
  generated: ["warning", "expressions of generated columns", columnsWith((column) => column.generated)],
  collations: ["warning", "collations", columnsWith((column) => column.collation)],
  keyOptions: [
    "warning",
    "deferral, included columns and NULLS NOT DISTINCT on keys",
    partsWith(keysOf, (key) => key.deferral ?? key.include ?? key.nullsNotDistinct),
  ],
  relationOptions: [
    "warning",
    "deferral, MATCH FULL, NOT VALID and partial SET NULL on foreign keys",
    relationsWith((item) => item.deferral ?? item.matchFull ?? item.notValid ?? item.onDeleteColumnIds),
  ],
  indexOptions: [
    "warning",
    "included columns, operator classes, prefix lengths and null handling in indexes",
    indexesWith(
      ({ include, nullsNotDistinct, parts }) =>
        include ??
        nullsNotDistinct ??
        parts.some((part) => part.operatorClass ?? part.prefixLength ?? part.nulls ?? part.collation),
    ),
  ],
  indexOrder: [
    "warning",
    "descending order in indexes",
    indexesWith(({ parts }) => parts.some((part) => part.descending)),
  ],
  indexMethods: ["warning", "index methods", indexesWith((index) => index.method)],
  engineOptions: [
    "info",
    "engine options",
    either(
      tablesWith((table) => table.options ?? table.unlogged),
      columnsWith((column) => column.options),
      indexesWith((index) => index.options),
    ),
  ],
  comments: [
    "info",
    "comments",
    either(
      tablesWith((table) => table.comment),
      columnsWith((column) => column.comment),
    ),
  ],
  fieldNames: ["info", "names that columns have in application code", columnsWith((column) => column.fieldName)],
  modelNames: ["info", "names that tables have in application code", tablesWith((table) => table.modelName)],
} satisfies Record<string, [level: Notice["level"], what: string, search: Search]>;

/** Reports every feature that the design uses, except those that the format holds. */
export function reportUnheld(design: Design, format: string, held: (keyof typeof FEATURES)[], losses: Losses): void {
  for (const [feature, [level, what, search]] of Object.entries(FEATURES)) {
    if (held.some((name) => name === feature)) continue;
    const reason = `${format} has no place for ${what}`;
    for (const { id, name } of search(design)) losses.add(level, reason, { id, name });
  }
}
