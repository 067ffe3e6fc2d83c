import { uniqueColumnSets } from "@/lib/schema/keys";
import type { Id, Table } from "@/lib/schema/model";

/** Prisma takes a relation as one-to-one only where a key has just these columns, in this order. */
export function isExactKey(table: Table, columnIds: readonly Id[]): boolean {
  return uniqueColumnSets(table).some((key) => key.join("\0") === columnIds.join("\0"));
}
