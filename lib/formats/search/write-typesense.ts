import { splitTypeName } from "@/lib/dialects/store-types";
import type { Design, Table } from "@/lib/schema/model";
import type { Writing } from "@/lib/schema/outcome";
import { crossesStores, isEmbedded } from "@/lib/schema/stores";
import type { PlainColumn } from "../plain-column";
import { aboutTable, documentsOf, relationOfColumn, reportDefaults, type DocumentShape } from "../stores/documents";
import { typeNameIn } from "../stores/interfaces";
import { jsonFile, reportUniques, writeStores, type StorePart, type StoreTarget } from "../stores/part";

const TYPESENSE: StoreTarget = {
  kind: "typesense",
  holds: ["indexOrder", "indexMethods", "indexOptions"],
  sharesFilesWith: "elasticsearch",
  collectionName: (name) => name.replace(/[/?#&%+\s]+/g, "_") || "unnamed",
};

const RENAMED_TYPES = new Map(
  Object.entries({ enum: "string", timestamp: "int64", vector: "float[]", geopoint: "geopoint" }),
);
const RANKING_TYPES = ["int32", "int64", "float"];

interface Field {
  name: string;
  type: string;
  optional?: true;
}

/** Where the fields of an embedded table stand. */
interface Nesting {
  prefix: string;
  isList: boolean;
}

function typeOf({ report }: StorePart, table: Table, column: PlainColumn): string {
  const name = typeNameIn("typesense", column);
  const type = RENAMED_TYPES.get(name) ?? (column.type.kind === "other" ? undefined : name);
  if (!type) report("warning", "Typesense has no type for these, so they are strings", table, column);
  if (column.type.kind === "decimal")
    report("warning", "Typesense has no exact decimals, so these are floats", table, column);
  if (name === "timestamp") report("info", "Typesense has no dates, so these are Unix seconds", table, column);
  return type ?? "string";
}

/** What a join follows. */
function referenceOf({ lookup, collectionName }: StorePart, column: PlainColumn): string | undefined {
  const relation = relationOfColumn(lookup, column);
  if (relation?.target.kind !== "table" || relation.columnIds.length > 1 || crossesStores(lookup, relation))
    return undefined;
  const [table, key] = [lookup.table(relation.target.tableId), lookup.column(relation.target.columnIds[0] ?? "")];
  return table && key && table.id !== relation.tableId && !isEmbedded(lookup, table)
    ? `${collectionName(table)}.${key.name}`
    : undefined;
}

function fieldOf(part: StorePart, table: Table, column: PlainColumn, { prefix, isList }: Nesting): Field {
  const { type: declared, unindexed, facet, sortable, locale, nullable } = column;
  const reference = prefix || !part.isOwn ? undefined : referenceOf(part, column);
  // A document's id is always text.
  const item = reference?.endsWith(".id") ? "string" : typeOf(part, table, column);
  const type = (isList || column.array) && !item.endsWith("[]") ? `${item}[]` : item;
  const isFacet = facet ?? (declared.kind === "enum" && !part.isOwn);
  return {
    name: prefix + column.name,
    type,
    ...((nullable || !!unindexed || prefix !== "") && { optional: true }),
    ...(unindexed ? { index: false } : { facet: isFacet || undefined, sort: type === "string" ? sortable : undefined }),
    ...{ locale: item === "string" ? locale : undefined, reference },
    ...(item === "float[]" && declared.kind === "other" && { num_dim: splitTypeName(declared.native).size }),
  };
}

function fieldsOf(part: StorePart, { table, columns, embeddings }: DocumentShape, nesting: Nesting): Field[] {
  const own = columns.filter((column) => {
    const isPattern = /^$|\.\*/.test(column.name);
    if (isPattern) part.report("warning", "These are left out, since a field cannot have such a name", table, column);
    if (column.name !== "id" || nesting.prefix) return !isPattern;
    if (typeNameIn("typesense", column) !== "string")
      part.report("info", "A document's id is text in Typesense", table, column);
    return false;
  });
  return [
    ...own.map((column) => fieldOf(part, table, column, nesting)),
    ...embeddings.flatMap(({ name, document, ...embedding }): Field[] => {
      const [path, isList] = [nesting.prefix + name, nesting.isList || embedding.isList];
      return [
        { name: path, type: isList ? "object[]" : "object", optional: true },
        ...fieldsOf(part, document, { prefix: `${path}.`, isList }),
      ];
    }),
  ];
}

function collectionOf(part: StorePart, document: DocumentShape): object[] {
  const { table } = document;
  const fields = fieldsOf(part, document, { prefix: "", isList: false });
  if (fields.length === 0)
    part.report("warning", "These are left out, since a collection needs a field besides its id", table);
  const rank = part.lookup.column(table.rankColumnId ?? "");
  const canRank = fields.some(
    ({ name, type, optional }) => name === rank?.name && RANKING_TYPES.includes(type) && !optional,
  );
  if (rank && !canRank) part.report("warning", "Only a required number can be the default sorting field", table, rank);
  const description = aboutTable(table);
  const collection = {
    name: part.collectionName(table),
    fields,
    default_sorting_field: canRank ? rank?.name : undefined,
    enable_nested_fields: fields.some(({ type }) => type.startsWith("object")) || undefined,
    metadata: description ? { description } : undefined,
  };
  return fields.length > 0 ? [collection] : [];
}

export function writeTypesense(design: Design): Writing {
  return writeStores(design, TYPESENSE, (part) => {
    reportUniques(part, "Typesense");
    reportDefaults(part, "Typesense");
    const collections = documentsOf(part).flatMap((document) => collectionOf(part, document));
    return collections.length > 0 ? [jsonFile("db/schema-search.json", collections)] : [];
  });
}
