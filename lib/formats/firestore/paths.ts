import type { Lookup } from "@/lib/schema/lookup";
import { targetTableId } from "@/lib/schema/lookup";
import type { Id, Relation, Table } from "@/lib/schema/model";
import { isEmbedded, nestingOf } from "@/lib/schema/stores";

/** The relation that makes the table a subcollection. */
export function parentLinkOf(lookup: Lookup, table: Table): Relation | undefined {
  return lookup.relationsFrom(table.id).find((relation) => {
    const parent = lookup.table(targetTableId(relation) ?? "");
    return nestingOf(lookup, relation) === "subcollection" && !!parent && !isEmbedded(lookup, parent);
  });
}

/** The collections on the way to the table's documents, from the top down. */
export function collectionLine(lookup: Lookup, table: Table): Table[] {
  const line = new Set([table]);
  for (const member of line) {
    const link = parentLinkOf(lookup, member);
    const parent = link && lookup.table(targetTableId(link) ?? "");
    if (parent) line.add(parent);
  }
  return [...line].reverse();
}

/** The column whose value is the document's id. A subcollection's key may also hold its parent's. */
export function documentIdOf(lookup: Lookup, table: Table): Id | undefined {
  const parentIds = parentLinkOf(lookup, table)?.columnIds ?? [];
  const [id, another] = table.primaryKey?.columnIds.filter((columnId) => !parentIds.includes(columnId)) ?? [];
  return another === undefined ? id : undefined;
}
