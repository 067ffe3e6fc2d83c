import { cardinalityOf, isForeignKey } from "@/lib/schema/keys";
import { cached, type Lookup } from "@/lib/schema/lookup";
import type { Id, Relation, Table } from "@/lib/schema/model";
import { drawnColumnId, drawnTableId, isView, readBy } from "./cards";
import { remembering } from "./remembered";

export interface LinkEnd {
  cardId: Id;
  /** The header stands in for a row that is absent or not shown. */
  rowId?: Id;
}

/** A line between two cards. `from` depends on `to`. */
export interface Link {
  /** A relation's own id. */
  id: Id;
  /** `use`: a column has an enum for its type, or a view reads a table. It is drawn only around the selection. */
  kind: "relation" | "inheritance" | "use";
  from: LinkEnd;
  to: LinkEnd;
  oneToOne?: boolean;
  optional?: boolean;
  /** The database does not enforce it. */
  loose?: boolean;
}

const remembered = remembering<Link>();

function relationLink(lookup: Lookup, relation: Relation): Link | undefined {
  const { id, tableId, columnIds, target } = relation;
  if (target.kind !== "table") return undefined;
  const [table, targetTable] = [lookup.table(tableId), lookup.table(target.tableId)];
  // A partition's ends depend on the table that it divides too.
  const others = (table?.partitionOf ?? targetTable?.partitionOf) ? lookup.design.tables : undefined;
  return remembered(relation, [table, targetTable, others], () => {
    const endOf = (ownerId: Id, [columnId]: Id[]): LinkEnd => ({
      cardId: drawnTableId(lookup, ownerId),
      rowId: drawnColumnId(lookup, ownerId, columnId),
    });
    const [from, to] = [endOf(tableId, columnIds), endOf(target.tableId, target.columnIds)];
    return {
      id,
      kind: "relation",
      from,
      to,
      loose: !isForeignKey(lookup, relation),
      ...cardinalityOf(lookup, relation),
    };
  });
}

function relationLinks(lookup: Lookup): Link[] {
  const links: Link[] = [];
  // Each partition repeats the same foreign key, and one line stands for them all.
  const drawnForPartitions = new Set<string>();
  for (const relation of lookup.design.relations) {
    const link = relationLink(lookup, relation);
    if (!link) continue;
    const table = lookup.table(relation.tableId);
    if (table?.partitionOf ?? table?.partitionBy) {
      const ends = `${link.from.rowId} ${link.to.rowId}`;
      if (table.partitionOf && drawnForPartitions.has(ends)) continue;
      drawnForPartitions.add(ends);
    }
    links.push(link);
  }
  return links;
}

function dependency(kind: Link["kind"], from: LinkEnd, cardId: Id): Link {
  return { id: `${from.cardId} ${from.rowId ?? ""} ${cardId}`, kind, from, to: { cardId }, loose: true };
}

const dependenciesOf = cached(({ id: cardId, inherits = [], columns }: Table): Link[] => [
  ...inherits.map((parentId) => dependency("inheritance", { cardId }, parentId)),
  ...columns.flatMap(({ id: rowId, type }) =>
    type.kind === "enum" ? dependency("use", { cardId, rowId }, type.enumId) : [],
  ),
]);

export function linksOf(lookup: Lookup): Link[] {
  const { tables, sources } = lookup.design;
  const reading = sources
    .filter(isView)
    .flatMap((view) =>
      readBy(lookup, view).map(({ id }) => dependency("use", { cardId: view.id, rowId: id }, drawnTableId(lookup, id))),
    );
  return [...relationLinks(lookup), ...tables.flatMap(dependenciesOf), ...reading];
}
