import { cardinalityOf } from "@/lib/schema/keys";
import type { Lookup } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { drawnColumnId, drawnTableId, isView, viewCard } from "./cards";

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

function* relationLinks(lookup: Lookup): Generator<Link> {
  const endOf = (tableId: Id, [columnId]: Id[]): LinkEnd => ({
    cardId: drawnTableId(lookup, tableId),
    rowId: drawnColumnId(lookup, tableId, columnId),
  });
  const drawn = new Set<string>();
  for (const relation of lookup.design.relations) {
    const { id, tableId, columnIds, target } = relation;
    if (target.kind !== "table") continue;
    const [from, to] = [endOf(tableId, columnIds), endOf(target.tableId, target.columnIds)];
    // Each partition repeats the same foreign key, and one line stands for them all.
    const ends = `${from.rowId} ${to.rowId}`;
    if (from.cardId !== tableId && drawn.has(ends)) continue;
    drawn.add(ends);
    const loose = relation.unenforced ?? lookup.table(tableId)?.storeId !== lookup.table(target.tableId)?.storeId;
    yield { id, kind: "relation", from, to, loose, ...cardinalityOf(lookup, relation) };
  }
}

function dependency(kind: Link["kind"], from: LinkEnd, cardId: Id): Link {
  return { id: `${from.cardId} ${from.rowId ?? ""} ${cardId}`, kind, from, to: { cardId }, loose: true };
}

export function* linksOf(lookup: Lookup): Generator<Link> {
  yield* relationLinks(lookup);
  for (const { id: cardId, inherits = [], columns } of lookup.design.tables) {
    for (const parentId of inherits) yield dependency("inheritance", { cardId }, parentId);
    for (const { id: rowId, type } of columns) {
      if (type.kind === "enum") yield dependency("use", { cardId, rowId }, type.enumId);
    }
  }
  for (const view of lookup.design.sources.filter(isView)) {
    for (const { id } of viewCard(lookup, view, { detail: "all", expanded: true }).rows) {
      yield dependency("use", { cardId: view.id, rowId: id }, drawnTableId(lookup, id));
    }
  }
}
