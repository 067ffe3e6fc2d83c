import type { Id, IndexPart, Table } from "@/lib/schema/model";
import { keyParts } from "./values";

export interface Tree {
  id: Id;
  parts: IndexPart[];
}

/** The keys and indexes of a MySQL table that a foreign key can use. MySQL ignores `USING HASH`, and MariaDB does not. */
export function treesOf({ primaryKey, uniques, indexes }: Table, flavor = "mysql"): Tree[] {
  const keys = primaryKey ? [primaryKey, ...uniques] : uniques;
  const usable = indexes.filter(({ method }) => !method || (method === "hash" && flavor === "mysql"));
  return [...keys.map((key) => ({ id: key.id, parts: keyParts(key) })), ...usable];
}

/** Whether it begins with these whole columns, in this order. */
export function beginsWith({ parts }: Tree, columnIds: readonly Id[]): boolean {
  return columnIds.every((id, at) => {
    const part = parts[at];
    return part?.kind === "column" && part.columnId === id && part.prefixLength === undefined;
  });
}
