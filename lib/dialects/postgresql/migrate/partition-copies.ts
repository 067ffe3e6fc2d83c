import { derivedId } from "@/lib/schema/ids";
import { groupBy } from "@/lib/schema/lookup";
import { replaceIds } from "@/lib/schema/match/replace-ids";
import type { Design, Index, Key, Table } from "@/lib/schema/model";
import { keysOf } from "../write/tables";

function withCopiesFrom(parent: Table, table: Table): Table {
  const attached = new Set([...keysOf(table), ...table.indexes].map(({ partitionOf }) => partitionOf));
  const columnIds = new Map(
    table.columns.flatMap(({ id, inheritedFrom }) => (inheritedFrom ? [[inheritedFrom, id]] : [])),
  );
  const copies = <Item extends Key | Index>(items: Item[]): Item[] =>
    items
      .filter(({ id, only }) => !only && !attached.has(id))
      .map((item) => ({
        ...replaceIds(item, columnIds),
        id: derivedId(table.id, item.id),
        name: undefined,
        comment: undefined,
        partitionOf: item.id,
      }));
  const [primaryKey] = copies(parent.primaryKey && !table.primaryKey ? [parent.primaryKey] : []);
  const [uniques, indexes] = [copies(parent.uniques), copies(parent.indexes)];
  if (columnIds.size < parent.columns.length || (!primaryKey && uniques.length + indexes.length === 0)) return table;
  return {
    ...table,
    primaryKey: table.primaryKey ?? primaryKey,
    uniques: [...table.uniques, ...uniques],
    indexes: [...table.indexes, ...indexes],
  };
}

/**
 * The engine gives each partition a copy of its parent's keys and indexes. A design that was read lists them, and one
 * that was drawn does not, yet they have names that a rename has to reach. The copies come unnamed.
 */
export function withPartitionCopies(design: Design): Design {
  const partitions = groupBy(design.tables, ({ partitionOf }) => partitionOf?.tableId);
  const line = design.tables.filter(({ partitionBy, partitionOf }) => partitionBy && !partitionOf);
  const changed = new Map<Table, Table>();
  for (const parent of line) {
    for (const table of partitions.get(parent.id) ?? []) {
      const completed = withCopiesFrom(parent, table);
      if (completed !== table) changed.set(table, completed);
      line.push(completed);
    }
  }
  return changed.size === 0 ? design : { ...design, tables: design.tables.map((table) => changed.get(table) ?? table) };
}
