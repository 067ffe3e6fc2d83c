import type { DOMAttributes, MouseEvent, PointerEvent, SyntheticEvent } from "react";
import { startEditing } from "../actions/editing";
import { addObject, selectedShapes } from "../actions/objects";
import type { Board } from "../board";
import { shapesIn } from "../diagram/diagram";
import { dragMarquee, dragNoteCorner, dragRelation, dragRow, dragShapes } from "./drags";
import { hitAt, idOf, type Hit } from "./hit";
import { trackPointer, type Drag } from "./track-pointer";

/** Nothing for fields and buttons, which look after themselves, or for popups, whose events only bubble through React. */
function targetOf({ target, currentTarget }: SyntheticEvent): Element | undefined {
  const inside = target instanceof Element && currentTarget.contains(target);
  return inside && !target.closest("input, textarea, button, a") ? target : undefined;
}

function adds(event: MouseEvent): boolean {
  return event.shiftKey || event.metaKey || event.ctrlKey;
}

function select({ viewStore }: Board, hit: Hit, adding: boolean): void {
  const { selection, select } = viewStore.getState();
  const id = idOf(hit);
  if (!adding) select(id ? [id] : [], hit.rowId);
  else if (id) select(selection.includes(id) ? selection.filter((other) => other !== id) : [...selection, id]);
}

/** What dragging from this press would do. Nothing leaves it to React Flow, which pans. */
function dragFrom(board: Board, event: PointerEvent, hit: Hit, handle: string | undefined): (() => Drag) | undefined {
  const { shape, rowId, frame } = hit;
  const start = board.camera.pointAt(event);
  const { diagram, emphasis } = board.store.getState();
  if (board.designStore.getState().readOnly) return adds(event) ? () => dragMarquee(board, start) : undefined;
  if (shape && handle === "relate") return () => dragRelation(board, { cardId: shape.id, rowId });
  if (shape && rowId && handle === "reorder") return () => dragRow(board, shape, rowId);
  if (shape && handle === "resize") return () => dragNoteCorner(board, shape);
  const id = shape?.id ?? frame?.group.id;
  if (!id) return adds(event) ? () => dragMarquee(board, start) : undefined;
  if (emphasis.selected.has(id)) return () => dragShapes(board, selectedShapes(board), start);
  // Cards cover most of a phone's screen, so a finger pans unless it is on the selection.
  return event.pointerType === "touch" ? undefined : () => dragShapes(board, shapesIn(diagram, [id]), start);
}

export function pointerHandlers(board: Board): Omit<DOMAttributes<HTMLDivElement>, "onError"> {
  const { store, camera, viewStore } = board;
  let claimed = false;
  const keepFromPanning = (event: SyntheticEvent): void => {
    if (claimed) event.stopPropagation();
  };

  return {
    onPointerDown(event) {
      const target = targetOf(event);
      claimed = false;
      if (!target || event.button !== 0 || !event.isPrimary) return;
      const handle = target.closest<HTMLElement>("[data-handle]")?.dataset.handle;
      const hit = hitAt(board, camera.pointAt(event), handle ? 16 : 1);
      const begin = dragFrom(board, event, hit, handle);
      const adding = adds(event);
      claimed = !!begin;
      camera.takeFocus();
      trackPointer(board, event.nativeEvent, begin, () => select(board, hit, adding));
    },
    onMouseDownCapture: keepFromPanning,
    onTouchStartCapture: keepFromPanning,

    onPointerMove(event) {
      if (event.buttons || !targetOf(event)) return;
      const at = camera.pointAt(event);
      const { shape, edge } = hitAt(board, at);
      const { hovered, sight } = store.getState();
      const pointing = shape ? "card" : edge ? "line" : "";
      if (event.currentTarget.dataset.pointing !== pointing) event.currentTarget.dataset.pointing = pointing;
      const card = sight?.near ? undefined : shape?.card;
      if (edge !== hovered?.edge || card !== hovered?.card)
        store.setState({ hovered: (edge ?? card) && { edge, card, at } });
    },
    onPointerLeave: () => store.setState({ hovered: undefined }),

    onDoubleClick(event) {
      const target = targetOf(event);
      if (!target || adds(event)) return;
      const point = camera.pointAt(event);
      const { shape, rowId, frame, edge } = hitAt(board, point);
      const id = shape?.id ?? frame?.group.id;
      if (shape && !store.getState().sight?.near) camera.show(shape);
      else if (id && rowId) startEditing(board, { id, rowId, field: target.closest("[data-type]") ? "type" : "name" });
      else if (id) startEditing(board, { id, field: "title" });
      else if (!edge && !board.designStore.getState().readOnly) addObject(board, "table", point);
    },

    onContextMenu(event) {
      if (!targetOf(event)) return;
      event.preventDefault();
      const menuAt = camera.pointAt(event);
      const hit = hitAt(board, menuAt);
      const { selection } = viewStore.getState();
      if (selection.length < 2 || !selection.includes(idOf(hit) ?? "")) select(board, hit, false);
      store.setState({ menuAt });
    },
  };
}
