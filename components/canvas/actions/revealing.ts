import { findById, lookupOf, targetTableId } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import type { Board } from "../board";
import { drawnTableId } from "../diagram/cards";
import type { Shape } from "../diagram/diagram";
import { boundsOf, encloses, ROW_HEIGHT, rowTop, type Box } from "../diagram/geometry";

/** The card's top and the row together, or the row with those just above it when the card is long. */
export function boxAround(shape: Shape, rowId: Id | undefined): Box {
  const at = shape.card.rows.findIndex(({ id }) => id === rowId);
  if (at < 0) return shape;
  const top = at < 12 ? 0 : rowTop(at - 8);
  return { x: shape.x, y: shape.y + top, width: shape.width, height: rowTop(at) + 3 * ROW_HEIGHT - top };
}

/** The cards that stand for an object: a relation's two tables, a group's members, the table that a trigger is on. */
function cardIdsFor({ designStore, store }: Board, id: Id): Id[] {
  const lookup = lookupOf(designStore.getState().design);
  const { cards, frames } = store.getState().diagram;
  const relation = lookup.relation(id);
  const ids = relation
    ? [relation.tableId, targetTableId(relation)]
    : (frames.find(({ group }) => group.id === id)?.memberIds ?? [
        lookup.source(id)?.onId ?? lookup.tableOfColumn(id)?.id ?? id,
      ]);
  return ids.flatMap((each) => (each ? drawnTableId(lookup, each) : [])).filter((each) => cards.has(each));
}

/** Says whether it is done: an object that has no place yet has to wait for one. */
function reveal(board: Board, id: Id, atOnce: boolean): boolean {
  const { store, camera, viewStore } = board;
  const ids = cardIdsFor(board, id);
  const { partId } = viewStore.getState();
  if (ids.some((each) => !store.getState().diagram.shapes.has(each))) store.setState({ focus: undefined });
  const card = store.getState().diagram.cards.get(id);
  const isColumn = !!partId && !!lookupOf(board.designStore.getState().design).column(partId);
  if (card?.long && isColumn && !findById(card.rows, partId)) store.setState({ expandedId: id });

  const shapes = ids.flatMap((each) => store.getState().diagram.shapes.get(each) ?? []);
  const [first, second] = shapes;
  if (shapes.length < ids.length) return false;
  if (first && !second) camera.show(boxAround(first, partId), atOnce);
  else if (first && (!store.getState().sight?.near || !encloses(camera.view, boundsOf(shapes)))) {
    camera.fit(boundsOf(shapes), !atOnce);
  }
  return true;
}

/** Brings into view whatever the rest of the editor reveals, until stopped. */
export function followRevealed(board: Board): () => void {
  const { viewStore, store } = board;
  let waiting = viewStore.getState().revealed;
  const attempt = (atOnce: boolean): void => {
    const wanted = waiting;
    waiting = undefined;
    if (wanted && !reveal(board, wanted.id, atOnce)) waiting = wanted;
  };
  const stops = [
    viewStore.subscribe((now, before) => {
      if (now.revealed === before.revealed) return;
      waiting = now.revealed;
      attempt(false);
    }),
    store.subscribe((now, before) => {
      if (waiting && now.diagram !== before.diagram) queueMicrotask(() => attempt(false));
    }),
  ];
  attempt(true);
  return () => stops.forEach((stop) => stop());
}
