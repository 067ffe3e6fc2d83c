import { combine } from "@/lib/schema/edits/edit";
import { moveObjects, setGroup, updateNote } from "@/lib/schema/edits/layout";
import { lookupOf } from "@/lib/schema/lookup";
import type { Id, Point } from "@/lib/schema/model";
import { moveRow, partsOf } from "../actions/editing";
import { moveShapes } from "../actions/objects";
import type { Board } from "../board";
import { shapeIndexOf, type Shape } from "../diagram/diagram";
import { boundsOf, centreOf, clamp, encloses, ROW_HEIGHT, rowTop, shifted, snap } from "../diagram/geometry";
import type { LinkEnd } from "../diagram/links";
import { snapped } from "../layout/align";
import { hitAt } from "./hit";
import type { Drag } from "./track-pointer";

/** Cards that are in no group join the one whose frame they are dropped in. */
export function dragShapes(board: Board, shapes: readonly Shape[], start: Point): Drag {
  const { store, camera } = board;
  const moving = new Set(shapes.map(({ id }) => id));
  const bounds = boundsOf(shapes);
  const { diagram, sight } = store.getState();
  const neighbours = sight?.near
    ? shapeIndexOf(diagram)
        .within(camera.view)
        .filter(({ id }) => !moving.has(id))
    : [];
  let movedBy = { x: 0, y: 0 };
  store.setState({ moving, movedBy, hovered: undefined });
  return {
    move({ x, y }) {
      const { at, guides } = snapped(shifted(bounds, { x: x - start.x, y: y - start.y }), neighbours, 6 / camera.zoom);
      if (at.x === bounds.x + movedBy.x && at.y === bounds.y + movedBy.y) return;
      movedBy = { x: at.x - bounds.x, y: at.y - bounds.y };
      store.setState({ movedBy, guides });
    },
    drop() {
      const moves = new Map(shapes.map((shape) => [shape.id, shifted(shape, movedBy)]));
      const frame = diagram.frames.find((each) => encloses(each, centreOf(shifted(bounds, movedBy))));
      const joining = shapes.filter(({ groupId, card }) => !groupId && card.kind !== "note").map(({ id }) => id);
      if (!frame || joining.length === 0) return moveShapes(board, moves);
      board.apply(combine(moveObjects(moves, { pinned: true }), setGroup(joining, frame.group.id)));
    },
  };
}

export function dragMarquee({ store, viewStore }: Board, start: Point): Drag {
  let marquee = boundsOf([start]);
  return {
    move(point) {
      marquee = boundsOf([start, point]);
      store.setState({ marquee });
    },
    drop() {
      const ids = shapeIndexOf(store.getState().diagram)
        .within(marquee)
        .map(({ id }) => id);
      viewStore.getState().select(ids);
    },
  };
}

export function dragRelation(board: Board, from: LinkEnd): Drag {
  const { store } = board;
  return {
    move(at) {
      // The reach takes in the handles, which stand half outside the card.
      const { shape, rowId } = hitAt(board, at, 10);
      const isStart = shape?.id === from.cardId && rowId === from.rowId;
      const to = shape?.card.kind === "table" && !isStart ? { cardId: shape.id, rowId } : undefined;
      store.setState({ linking: { from, to, at } });
    },
    drop() {
      const { linking } = store.getState();
      if (linking?.to) store.setState({ proposal: linking });
    },
  };
}

export function dragRow({ store, designStore, apply }: Board, { id: cardId, y, card }: Shape, rowId: Id): Drag {
  let before = 0;
  return {
    move(point) {
      before = clamp(Math.round((point.y - y - rowTop(0)) / ROW_HEIGHT), 0, card.rows.length);
      store.setState({ reordering: { cardId, rowId, before } });
    },
    drop() {
      // Some rows may be hidden, so the place is found by the shown row that it follows.
      const after = card.rows[before - 1]?.id;
      if (after === rowId || card.rows[before]?.id === rowId) return;
      const others = partsOf(lookupOf(designStore.getState().design), cardId).filter(({ id }) => id !== rowId);
      apply(moveRow(cardId, rowId, others.findIndex(({ id }) => id === after) + 1));
    },
  };
}

export function dragNoteCorner({ store, apply }: Board, note: Shape): Drag {
  let size = { width: note.width, height: note.height };
  return {
    move({ x, y }) {
      size = { width: Math.max(120, snap(x - note.x)), height: Math.max(56, snap(y - note.y)) };
      store.setState({ resizing: { x: note.x, y: note.y, ...size } });
    },
    drop: () => apply(updateNote(note.id, { size })),
  };
}
