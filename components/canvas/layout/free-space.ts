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

/** New places for the cards that a card has grown into, and for those below them in turn. */
export function roomBelow(diagram: Diagram, grew: Shape, oldHeight: number): Map<Id, Point> {
  const moves = new Map<Id, Point>();
  const pushers = [{ ...footprintOf(grew), oldBottom: grew.y + oldHeight }];
  const below = [...diagram.shapes.values()].filter(({ y }) => y >= grew.y + oldHeight).sort((a, b) => a.y - b.y);
  for (const shape of below) {
    const above = pushers.filter(
      ({ x, width, oldBottom }) => x < shape.x + shape.width && shape.x < x + width && oldBottom <= shape.y,
    );
    const y = Math.max(shape.y, ...above.map((box) => box.y + box.height + LEAST_GAP));
    if (y === shape.y) continue;
    moves.set(shape.id, { x: shape.x, y });
    pushers.push({ ...footprintOf(shape), y, oldBottom: shape.y + shape.card.fullHeight });
  }
  return moves;
}
