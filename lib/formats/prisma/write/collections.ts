// What Prisma demands of a model in MongoDB.
import { derivedId } from "@/lib/schema/ids";
import type { Column, Index, Table } from "@/lib/schema/model";
import type { WriteContext } from "./context";
import type { KeyKind } from "./index-parts";

export function withStorableNames({ notice }: WriteContext, table: Table): Table {
  const columns = table.columns.filter(({ id, name }) => {
    const isStorable = !name.startsWith("$") && !name.includes(".");
    if (!isStorable)
      notice(id, "warning", `${table.name}.${name} is left out: in MongoDB, "$" and "." have other meanings.`);
    return isStorable;
  });
  return { ...table, columns };
}

/** In MongoDB a model's id is the one field stored as `_id`. Any other primary key becomes a unique. */
export function withDocumentId({ notice }: Pick<WriteContext, "notice">, table: Table): Table {
  const { primaryKey, columns, uniques } = table;
  const stored = columns.find(({ name }) => name === "_id");
  if (stored?.array) {
    notice(stored.id, "warning", `${table.name}._id is written as one value, since MongoDB's id cannot be a list.`);
    const single = columns.map((column) => (column === stored ? { ...stored, array: undefined } : column));
    return withDocumentId({ notice }, { ...table, columns: single });
  }
  const [keyId, another] = primaryKey?.columnIds ?? [];
  const key = another === undefined ? columns.find(({ id, array }) => id === keyId && !array) : undefined;
  if (key && key === stored) return table;
  if (key && !stored) {
    notice(key.id, "info", `${table.name}.${key.name} is stored as _id, as MongoDB demands of a primary key.`);
    const renamed = { ...key, name: "_id", fieldName: key.fieldName ?? key.name };
    return { ...table, columns: columns.map((column) => (column === key ? renamed : column)) };
  }
  notice(table.id, "info", `The id of ${table.name} is written as _id, as MongoDB demands.`);
  const id: Column = stored ?? {
    id: derivedId(table.id, "_id"),
    name: "_id",
    type: { kind: "text", native: "objectId" },
    nullable: false,
    default: { kind: "application", generator: "auto" },
  };
  return {
    ...table,
    columns: stored ? columns : [id, ...columns],
    primaryKey: { id: derivedId(id.id, "key"), columnIds: [id.id] },
    uniques: primaryKey ? [primaryKey, ...uniques] : uniques,
  };
}

/** A collection has one index for each list of fields, one text index, and no unique that repeats its id. */
export function distinctIndexes<Entry extends [KeyKind, Index]>(
  { notice }: WriteContext,
  table: Table,
  declared: Entry[],
): Entry[] {
  const seen = new Set<string>();
  return declared.filter(([kind, { id, parts }]) => {
    const fields = parts.map((part) => (part.kind === "column" ? part.columnId : part.sql));
    const isId = parts.length === 1 && fields[0] === table.primaryKey?.columnIds[0];
    const definition = JSON.stringify([fields, parts.map((part) => part.descending)]);
    const claims = isId && (kind === "id" || kind === "unique") ? ["id"] : [definition];
    if (kind === "fulltext") claims.push(kind);
    const isNew = !claims.some((claim) => seen.has(claim));
    if (isNew) for (const claim of claims) seen.add(claim);
    else notice(id, "warning", `An index on ${table.name} is not written: it repeats another, which MongoDB refuses.`);
    return isNew;
  });
}
