import { cardinalityOf } from "@/lib/schema/keys";
import { displayName, type Lookup } from "@/lib/schema/lookup";
import type { Column, Id, Relation, Table } from "@/lib/schema/model";
import { rowName } from "@/lib/schema/naming";
import { crossesStores, isEmbedded, nestingOf } from "@/lib/schema/stores";
import { createNamer } from "../namer";
import { withoutDomain, type PlainColumn } from "../plain-column";
import type { StorePart } from "./part";

export interface Embedding {
  name: string;
  isList: boolean;
  document: DocumentShape;
}

/** A table's rows as documents, with the rows that are embedded in them. */
export interface DocumentShape {
  table: Table;
  /** Without those that only say which document an embedded row is in. */
  columns: PlainColumn[];
  embeddings: Embedding[];
}

/** A table may be embedded in several others, and each of those in several more. */
const MOST_EMBEDDINGS = 500;

/** A document for each table that has a collection of its own. `prepare` may change such a table first. */
export function documentsOf(part: StorePart, prepare = (table: Table): Table => table): DocumentShape[] {
  const { lookup, tables, report } = part;
  const reached = new Set<Id>();
  let room = 0;
  const shapeOf = (table: Table, above: Id[], link?: Relation): DocumentShape => {
    reached.add(table.id);
    const own = table.columns.filter(({ id }) => !link?.columnIds.includes(id));
    const freeName = createNamer();
    for (const { name } of own) freeName(name);
    const embeddings = lookup.relationsTo(table.id).flatMap((relation): Embedding[] => {
      const child = nestingOf(lookup, relation) === "embedded" ? lookup.table(relation.tableId) : undefined;
      if (!child) return [];
      if (above.includes(child.id) || room-- <= 0) {
        report("warning", "These are embedded in themselves or too often, so a document lacks them", child);
        return [];
      }
      const isList = !cardinalityOf(lookup, relation).oneToOne;
      const name = freeName(isList ? child.name : rowName({ ...child, modelName: undefined }));
      return [{ name, isList, document: shapeOf(child, [...above, table.id], relation) }];
    });
    return { table, columns: own.map((column) => withoutDomain(lookup, column)), embeddings };
  };
  const documents = tables.flatMap((table) => {
    room = MOST_EMBEDDINGS;
    return isEmbedded(lookup, table) ? [] : shapeOf(prepare(table), []);
  });
  for (const table of tables) {
    if (!reached.has(table.id)) report("warning", "These are embedded only in each other, and are left out", table);
  }
  return documents;
}

export function relationOfColumn(lookup: Lookup, column: Pick<Column, "id">): Relation | undefined {
  const table = lookup.tableOfColumn(column.id);
  return table && lookup.relationsFrom(table.id).find(({ columnIds }) => columnIds.includes(column.id));
}

/** `customers.id in the store main`. */
export function referenceOf(lookup: Lookup, column: Pick<Column, "id">): string | undefined {
  const relation = relationOfColumn(lookup, column);
  if (!relation) return undefined;
  const { target, columnIds } = relation;
  const at = columnIds.indexOf(column.id);
  if (target.kind === "external") return [target.namespace, target.name, target.columns[at]].filter(Boolean).join(".");
  const table = lookup.table(target.tableId);
  const store = table && crossesStores(lookup, relation) ? ` in the store ${lookup.store(table.storeId)?.name}` : "";
  return table && `${displayName(lookup, table)}.${lookup.column(target.columnIds[at] ?? "")?.name}${store}`;
}

/** The column's comment, and what it refers to. */
export function aboutColumn(lookup: Lookup, column: Pick<Column, "id" | "comment">): string | undefined {
  const reference = referenceOf(lookup, column);
  return [column.comment, reference && `Refers to ${reference}.`].filter(Boolean).join("\n") || undefined;
}

export function aboutTable({ comment, purpose }: Table): string | undefined {
  return comment ?? purpose;
}

export function enumNames(lookup: Lookup, { type }: PlainColumn): string[] | undefined {
  const names = type.kind === "enum" ? lookup.enum(type.enumId)?.values.map(({ name }) => name) : undefined;
  return names?.length ? [...new Set(names)] : undefined;
}

/** For the stores that give a field no value by themselves. */
export function reportDefaults({ tables, report }: StorePart, label: string): void {
  for (const table of tables) {
    for (const column of table.columns) {
      if (column.default && column.default.kind !== "application")
        report("info", `${label} has no defaults, so the application must set these`, table, column);
    }
  }
}
