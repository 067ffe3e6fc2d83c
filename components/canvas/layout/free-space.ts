import type { Id, Point } from "@/lib/schema/model";
import { BoxIndex } from "../diagram/box-index";
import { footprintOf, type Diagram, type Shape } from "../diagram/diagram";
import { CARD_GAP, COLUMN_GAP, grown, snap, type Box } from "../diagram/geometry";

/** The room that is taken: cards at their full height, and groups' frames. */
export function takenSpace({ shapes, frames }: Diagram): BoxIndex<Box> {
  return new BoxIndex<Box>([...[...shapes.values()].map(footprintOf), ...frames]);
}

/** The nearest place to `wanted` that keeps the usual gaps from everything taken. */
export function freePlace(taken: BoxIndex<Box>, wanted: Box): Point {
  const { width, height } = wanted;
  const start = { x: snap(wanted.x), y: snap(wanted.y) };
  const awayFrom = ({ x, y }: Point): number => Math.hypot(x - start.x, y - start.y);
  const queue = [start];
  const seen = new Set<string>();
  for (let place = queue.pop(); place; place = queue.pop()) {
    const [blocker] = taken.within(grown({ ...place, width, height }, COLUMN_GAP - 8, CARD_GAP - 8));
    if (!blocker) return place;
    const sides = [
      { x: snap(blocker.x + blocker.width + COLUMN_GAP), y: place.y },
      { x: place.x, y: snap(blocker.y + blocker.height + CARD_GAP) },
      { x: snap(blocker.x - width - COLUMN_GAP), y: place.y },
      { x: place.x, y: snap(blocker.y - height - CARD_GAP) },
    ];
    for (const side of sides) {
      // Places this close together stand or fall together, and trying only one keeps the search linear.
      const key = `${Math.round(side.x / 48)} ${Math.round(side.y / 48)}`;
      if (seen.has(key)) continue;
      seen.add(key);
      queue.splice(queue.findLastIndex((other) => awayFrom(other) > awayFrom(side)) + 1, 0, side);
    }
  }
  return start;
}

const LEAST_GAP = 32;

/** New places for the cards that others have grown into since `before`, and for those below them in turn. */
export function roomForGrowth(before: Diagram, now: Diagram): Map<Id, Point> {
  const oldHeightOf = ({ id, card }: Shape): number => before.cards.get(id)?.fullHeight ?? card.fullHeight;
  const hasGrown = (shape: Shape): boolean => shape.card.kind !== "note" && shape.card.fullHeight > oldHeightOf(shape);
  const shapes = [...now.shapes.values()];
  const moves = new Map<Id, Point>();
  if (!shapes.some(hasGrown)) return moves;

  // Each box is the room that a card has newly taken, from its old bottom to a gap below its new one.
  const claimed = new BoxIndex<Box>();
  for (const shape of shapes.sort((a, b) => a.y - b.y)) {
    const { id, x, width, card } = shape;
    const over = claimed.within({ x, y: shape.y, width, height: 1 });
    const y = over.reduce((lowest, box) => Math.max(lowest, box.y + box.height), shape.y);
    if (y > shape.y) moves.set(id, { x, y });
    if (y === shape.y && !hasGrown(shape)) continue;
    const oldBottom = shape.y + oldHeightOf(shape);
    claimed.add({ x, y: oldBottom, width, height: y + card.fullHeight + LEAST_GAP - oldBottom });
  }
  return moves;
}
