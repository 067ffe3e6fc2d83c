import { typeLabel } from "@/lib/dialects/sql-text";
import { typeWordsOf } from "@/lib/dialects/store-types";
import { cardinalityOf, isForeignKey, uniqueColumnSets } from "@/lib/schema/keys";
import { columnNames, displayName, type Lookup } from "@/lib/schema/lookup";
import type { Relation, Table } from "@/lib/schema/model";

/**
 * Mermaid reads labels as Markdown and HTML, and acts on `direction LR` wherever it stands, even in quotes.
 * So all but plain characters go as character codes, which it shows as they are.
 */
const NOT_PLAIN = /[^\p{L}\p{M}\p{N}_ .,()]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|(?<=direction) |(?<=^\d+)[.)]|^ /giu;

const MOST_TOP_TO_BOTTOM = 8;

function escaped(text: string): string {
  return text.replace(NOT_PLAIN, (character) => `#${character.codePointAt(0)};`) || "(unnamed)";
}

function attributeWord(text: string): string {
  const bare = /^[a-z][\w(),.]*(\[\])?$/i.test(text) && !/^(pk|fk|uk)\b|_\b/i.test(text);
  return bare ? text : `\`${escaped(text)}\``;
}

function entityName(lookup: Lookup, table: Table): string {
  const store = lookup.design.stores.length > 1 ? ` (${lookup.store(table.storeId)?.name ?? "no store"})` : "";
  return `"${escaped(displayName(lookup, table) + store)}"`;
}

function entityLines(lookup: Lookup, table: Table, keysOnly: boolean): string[] {
  const marked = {
    PK: new Set(table.primaryKey?.columnIds),
    FK: new Set(lookup.relationsFrom(table.id).flatMap(({ columnIds }) => columnIds)),
    UK: new Set(uniqueColumnSets({ ...table, primaryKey: undefined }).flatMap((ids) => (ids.length === 1 ? ids : []))),
  };
  const dialect = typeWordsOf(lookup.store(table.storeId)?.kind ?? "postgresql");
  const attributes = table.columns.flatMap((column) => {
    const marks = Object.entries(marked).flatMap(([mark, ids]) => (ids.has(column.id) ? [mark] : []));
    if (keysOnly && marks.length === 0) return [];
    const type = typeLabel(dialect, lookup, column).replaceAll(", ", ",").replaceAll(" ", "_");
    const words = [attributeWord(type), attributeWord(column.name), marks.join(", "), column.nullable && '"optional"'];
    return [`    ${words.filter(Boolean).join(" ")}`];
  });
  const name = entityName(lookup, table);
  return attributes.length ? [`  ${name} {`, ...attributes, "  }"] : [`  ${name}`];
}

function targetName(lookup: Lookup, { target }: Relation): string | undefined {
  if (target.kind === "external") return `"${escaped([target.namespace, target.name].filter(Boolean).join("."))}"`;
  const table = lookup.table(target.tableId);
  return table && entityName(lookup, table);
}

function relationLines(lookup: Lookup, table: Table): string[] {
  return lookup.relationsFrom(table.id).flatMap((relation) => {
    const target = targetName(lookup, relation);
    if (!target) return [];
    const { optional, oneToOne } = cardinalityOf(lookup, relation);
    const line = `${optional ? "|o" : "||"}${isForeignKey(lookup, relation) ? "--" : ".."}${oneToOne ? "o|" : "o{"}`;
    const label = escaped(columnNames(lookup, relation.columnIds).join(", "));
    return [`  ${target} ${line} ${entityName(lookup, table)} : "${label}"`];
  });
}

/** These tables with the relations that they hold. A target from elsewhere is drawn as a bare name. */
export function erDiagram(lookup: Lookup, tables: readonly Table[], { keysOnly = false } = {}): string {
  const entities = tables.flatMap((table) => entityLines(lookup, table, keysOnly));
  // Siblings stand side by side from top to bottom, which soon outgrows a page.
  const direction = tables.length > MOST_TOP_TO_BOTTOM ? ["  direction LR"] : [];
  return ["erDiagram", ...direction, ...entities, ...tables.flatMap((table) => relationLines(lookup, table))].join(
    "\n",
  );
}
