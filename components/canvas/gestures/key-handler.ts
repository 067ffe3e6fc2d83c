import type { KeyboardEvent } from "react";
import { lookupOf } from "@/lib/schema/lookup";
import type { Id, Point } from "@/lib/schema/model";
import { leaveFocus } from "../actions/arranging";
import { moveRow, partsOf, startEditing } from "../actions/editing";
import { moveShapes, selectedShapes } from "../actions/objects";
import { boxAround } from "../actions/revealing";
import type { Board } from "../board";
import type { Shape } from "../diagram/diagram";
import { centreOf, clamp, GRID, shifted } from "../diagram/geometry";

const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

function selectAndShow({ viewStore, store, camera }: Board, id: Id, rowId?: Id): void {
  viewStore.getState().select([id], rowId);
  if (rowId) store.setState({ expandedId: id });
  const shape = store.getState().diagram.shapes.get(id);
  if (shape) camera.show(boxAround(shape, rowId));
}

/** The nearest card that way, or the nearest to the middle of the view when none is selected. */
function stepToCard(board: Board, from: Shape | undefined, way: Point): void {
  const origin = centreOf(from ?? board.camera.view);
  const distanceTo = (shape: Shape): number => {
    const { x, y } = shifted(centreOf(shape), { x: -origin.x, y: -origin.y });
    const ahead = x * way.x + y * way.y;
    if (!from) return Math.hypot(x, y);
    return ahead > 0 ? ahead + 2 * Math.abs(x * way.y + y * way.x) : Infinity;
  };
  const shapes = [...board.store.getState().diagram.shapes.values()].filter((shape) => distanceTo(shape) < Infinity);
  const [nearest] = shapes.sort((a, b) => distanceTo(a) - distanceTo(b));
  if (nearest) selectAndShow(board, nearest.id);
}

/** The keys that mean something only while the canvas itself has the focus. Says whether it took the key. */
function press(board: Board, { key, shiftKey, altKey }: KeyboardEvent): boolean {
  const { viewStore, store, designStore } = board;
  const { selection, partId, select } = viewStore.getState();
  const [id = ""] = selection.length === 1 ? selection : [];
  const { diagram, focus } = store.getState();
  const shape = diagram.shapes.get(id);
  const rows = partsOf(lookupOf(designStore.getState().design), id);
  const at = rows.findIndex((row) => row.id === partId);
  const rowId = rows[at]?.id;
  const way = ARROWS[key];

  if (way && shiftKey) {
    const by = { x: way.x * GRID, y: way.y * GRID };
    moveShapes(board, new Map(selectedShapes(board).map((each) => [each.id, shifted(each, by)])), "nudge");
  } else if (way?.y && rowId) {
    const next = clamp(at + way.y, 0, rows.length - 1);
    if (altKey) board.apply(moveRow(id, rowId, next));
    else selectAndShow(board, id, rows[next]?.id);
  } else if (way && !altKey) stepToCard(board, shape, way);
  else if (key === " " && shape) selectAndShow(board, id, rows[0]?.id);
  else if ((key === "Enter" || key === "F2") && (shape ?? diagram.frames.some(({ group }) => group.id === id))) {
    startEditing(board, { id, rowId, field: rowId ? "name" : "title" });
  } else if (key === "Escape" && partId) select(selection);
  else if (key === "Escape" && focus) leaveFocus(board);
  else if (key === "Escape" && selection.length) select([]);
  else return false;
  return true;
}

export function keyHandler(board: Board): (event: KeyboardEvent) => void {
  return (event) => {
    if (event.target !== event.currentTarget || event.metaKey || event.ctrlKey) return;
    if (press(board, event)) event.preventDefault();
  };
}
