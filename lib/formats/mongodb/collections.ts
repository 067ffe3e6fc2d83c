import type { Table } from "@/lib/schema/model";
import { withDocumentId } from "../prisma/write/collections";
import type { PlainColumn } from "../plain-column";
import { documentsOf, type DocumentShape } from "../stores/documents";
import { typeNameIn } from "../stores/interfaces";
import type { StorePart, StoreTarget } from "../stores/part";

export const MONGODB: StoreTarget = {
  kind: "mongodb",
  holds: ["checks", "indexOrder", "indexMethods"],
  collectionName: (name) => name.replace(/[$\0]/g, "_").replace(/^system\./, "system_") || "unnamed",
};

/** What each type is validated as. A driver sends a whole number as the smallest type that holds it. */
const BSON_TYPES = new Map(
  Object.entries({
    string: ["string"],
    enum: ["string"],
    objectid: ["objectId"],
    int: ["int", "long"],
    long: ["int", "long"],
    double: ["number"],
    decimal: ["decimal"],
    bool: ["bool"],
    date: ["date"],
    bindata: ["binData"],
  }),
);

/** Nothing for a field that may hold anything. */
export function bsonTypesOf(column: PlainColumn): string[] | undefined {
  const native = "native" in column.type ? column.type.native : undefined;
  if (native === "objectId" || (native === "timestamp" && column.type.kind === "timestamptz")) return [native];
  return BSON_TYPES.get(typeNameIn("mongodb", column));
}

function withStorableFields(part: StorePart, document: DocumentShape, refused: RegExp): DocumentShape {
  const { table, columns, embeddings } = document;
  const isStorable = (item: { name: string }, id: string): boolean => {
    if (refused.test(item.name))
      part.report("warning", "These are left out, since a field cannot have such a name", table, {
        id,
        name: item.name,
      });
    return !refused.test(item.name);
  };
  for (const column of columns) {
    if (column.type.kind === "other")
      part.report("warning", "MongoDB has no type for these, so they may hold anything", table, column);
  }
  return {
    table,
    columns: columns.filter((column) => isStorable(column, column.id)),
    embeddings: embeddings
      .filter((item) => isStorable(item, item.document.table.id))
      .map((item) => ({ ...item, document: withStorableFields(part, item.document, refused) })),
  };
}

/** Each has its primary key as `_id`, just as in the Prisma schema. */
export function collectionsOf(part: StorePart, refusedNames = /^$|^\$|[.\0]/): DocumentShape[] {
  const keyed = (table: Table): Table => {
    const result = withDocumentId({ notice: () => undefined }, table);
    if (!table.columns.some(({ name }) => name === "_id")) {
      const isRenamed = result.columns.length === table.columns.length;
      part.report(
        "info",
        isRenamed ? "The primary key of these is stored as _id" : "These get an _id of MongoDB's own",
        table,
      );
    }
    return result;
  };
  return documentsOf(part, keyed).map((document) => withStorableFields(part, document, refusedNames));
}
