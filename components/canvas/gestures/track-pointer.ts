import type { Point } from "@/lib/schema/model";
import type { Board } from "../board";

export interface Drag {
  move: (point: Point) => void;
  /** Makes the gesture's one edit. It is not called if the gesture is cancelled. */
  drop: () => void;
}

const THRESHOLD = 4;
/** Within this many pixels of the canvas's side, a drag pans. */
const RIM = 28;

const AT_REST = {
  moving: undefined,
  movedBy: undefined,
  guides: undefined,
  marquee: undefined,
  linking: undefined,
  reordering: undefined,
  resizing: undefined,
};

function pushAt(position: number, length: number): number {
  const depth = position < RIM ? position - RIM : Math.max(0, position - length + RIM);
  return Math.max(-16, Math.min(16, depth / 3));
}

/** Follows a press until it ends as a click or a drag. Escape, or a second finger, cancels it. */
export function trackPointer(
  board: Board,
  press: PointerEvent,
  begin: (() => Drag) | undefined,
  click: () => void,
): void {
  const { camera, store } = board;
  const listeners = new AbortController();
  const { signal } = listeners;
  // Measured once, since measuring makes the browser lay out what the last move changed.
  const { screen } = camera;
  let drag: Drag | undefined;
  let last = press;
  let frame = 0;

  const finish = (): void => {
    listeners.abort();
    cancelAnimationFrame(frame);
    if (drag) store.setState(AT_REST);
  };
  const panAtRim = (): void => {
    const push = {
      x: pushAt(last.clientX - screen.x, screen.width),
      y: pushAt(last.clientY - screen.y, screen.height),
    };
    if (!push.x && !push.y) return;
    camera.panBy(push);
    drag?.move(camera.pointAt(last, screen));
    frame = requestAnimationFrame(panAtRim);
  };
  const onMove = (event: PointerEvent): void => {
    if (event.pointerId !== press.pointerId) return;
    last = event;
    if (!drag && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < THRESHOLD) return;
    if (!begin) return finish();
    drag = drag ?? begin();
    drag.move(camera.pointAt(event, screen));
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(panAtRim);
  };
  const onUp = (): void => {
    (drag?.drop ?? click)();
    finish();
  };
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    finish();
  };
  addEventListener("pointermove", onMove, { signal });
  addEventListener("pointerup", onUp, { signal });
  addEventListener("pointercancel", finish, { signal });
  addEventListener("pointerdown", finish, { signal, capture: true });
  addEventListener("keydown", onKey, { signal, capture: true });
}
