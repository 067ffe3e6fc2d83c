import type { Id, Point } from "@/lib/schema/model";
import type { Shape } from "../diagram/diagram";
import { boundsOf, snap, type Box } from "../diagram/geometry";
import { EXTENT, type Axis } from "../routing/search";

function movedTo({ id, x, y }: Shape, axis: Axis, value: number): [Id, Point] {
  return [id, { x, y, [axis]: Math.round(value) }];
}

/** `share` is 0 for the left or top sides, 0.5 for the centres and 1 for the far sides. */
export function aligned(shapes: readonly Shape[], axis: Axis, share: number): Map<Id, Point> {
  const [bounds, extent] = [boundsOf(shapes), EXTENT[axis]];
  return new Map(shapes.map((shape) => movedTo(shape, axis, bounds[axis] + (bounds[extent] - shape[extent]) * share)));
}

/** Equal gaps, with the outermost cards staying where they are unless the cards would overlap. */
export function distributed(shapes: readonly Shape[], axis: Axis): Map<Id, Point> {
  const [bounds, extent] = [boundsOf(shapes), EXTENT[axis]];
  const spare = bounds[extent] - shapes.reduce((sum, shape) => sum + shape[extent], 0);
  const gap = Math.max(32, spare / (shapes.length - 1));
  const moves = new Map<Id, Point>();
  let next = bounds[axis];
  for (const shape of shapes.toSorted((a, b) => a[axis] - b[axis])) {
    moves.set(...movedTo(shape, axis, next));
    next += shape[extent] + gap;
  }
  return moves;
}

/** Draws a moving box to the nearest neighbour's left or top side within `reach`, and otherwise to the grid. */
export function snapped(box: Box, neighbours: readonly Box[], reach: number): { at: Point; guides: Box[] } {
  const nearest = (axis: Axis): Box | undefined =>
    neighbours
      .filter((other) => Math.abs(other[axis] - box[axis]) <= reach)
      .sort((a, b) => Math.hypot(a.x - box.x, a.y - box.y) - Math.hypot(b.x - box.x, b.y - box.y))[0];
  const [above, beside] = [nearest("x"), nearest("y")];
  const at = { x: above?.x ?? snap(box.x), y: beside?.y ?? snap(box.y) };
  const moved = { ...box, ...at };
  const guides = [
    ...(above ? [{ ...boundsOf([moved, above]), x: at.x, width: 0 }] : []),
    ...(beside ? [{ ...boundsOf([moved, beside]), y: at.y, height: 0 }] : []),
  ];
  return { at, guides };
}
