import { combine, type Edit } from "@/lib/schema/edits/edit";
import { addEnum } from "@/lib/schema/edits/enums";
import { addGroup, addNote, colorObjects, moveObjects } from "@/lib/schema/edits/layout";
import { addTable } from "@/lib/schema/edits/tables";
import { newId } from "@/lib/schema/ids";
import type { Color } from "@/lib/schema/kinds";
import type { Id, Point } from "@/lib/schema/model";
import type { Board } from "../board";
import { shapesIn, type Shape } from "../diagram/diagram";
import { CARD_WIDTH, cardHeight, centreOf, HEADER_HEIGHT, NOTE_SIZE, snap } from "../diagram/geometry";
import { freePlace, takenSpace } from "../layout/free-space";
import { startEditing } from "./editing";

const NEW_OBJECTS = {
  table: (id: Id): Edit => addTable(id),
  enum: (id: Id): Edit => addEnum(id),
  note: (id: Id): Edit => addNote({ id, text: "" }),
};

/** Adds an object under the pointer, or in free space in view, and opens its name for typing. */
export function addObject(board: Board, kind: keyof typeof NEW_OBJECTS, pointer?: Point): void {
  const { store, camera } = board;
  const at = store.getState().focus ? undefined : pointer;
  store.setState({ focus: undefined });
  const { diagram } = store.getState();
  const size = kind === "note" ? NOTE_SIZE : { width: CARD_WIDTH, height: cardHeight(at ? 1 : 5) };
  const { x, y } = at ?? centreOf(camera.view);
  const wanted = { ...size, x: snap(x - size.width / 2), y: snap(y - (at ? HEADER_HEIGHT : size.height) / 2) };
  const taken = takenSpace(at ? { ...diagram, frames: [] } : diagram);
  const position = at && taken.within(wanted).length === 0 ? wanted : freePlace(taken, wanted);
  const id = newId();
  board.apply(combine(NEW_OBJECTS[kind](id), moveObjects(new Map([[id, position]]), at && { pinned: true })));
  startEditing(board, { id, field: "title", fresh: true });
}

export function selectedShapes({ store, viewStore }: Board): Shape[] {
  return shapesIn(store.getState().diagram, viewStore.getState().selection);
}

/** A move by hand. In focus it changes only the focused view. */
export function moveShapes({ store, apply }: Board, moves: ReadonlyMap<Id, Point>, mergeKey?: string): void {
  const { focus } = store.getState();
  if (focus) store.setState({ focus: { ...focus, positions: new Map([...focus.positions, ...moves]) } });
  else apply(moveObjects(moves, { pinned: true }), { mergeKey });
}

export function colorSelection({ store, viewStore, apply }: Board, color: Color): void {
  const { cards, frames } = store.getState().diagram;
  const ids = viewStore
    .getState()
    .selection.filter((id) => cards.has(id) || frames.some(({ group }) => group.id === id));
  apply(colorObjects(ids, color));
}

export function groupSelection(board: Board): void {
  const members = selectedShapes(board).filter(({ card }) => card.kind !== "note");
  if (members.length === 0) return;
  const id = newId();
  board.store.setState({ focus: undefined });
  board.apply(
    addGroup(
      id,
      members.map((shape) => shape.id),
    ),
  );
  startEditing(board, { id, field: "title" });
}
