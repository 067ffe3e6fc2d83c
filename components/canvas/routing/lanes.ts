import type { Point } from "@/lib/schema/model";
import { clamp } from "../diagram/geometry";
import { ACROSS, EXTENT, simplified, type Axis, type Obstacles } from "./search";

const LANE = 8;
/** How far a stretch may move from where the search put it. */
const REACH = { x: 64, y: 40 };

interface Stretch {
  from: number;
  to: number;
  bundle: string;
}

/** The stretches in each lane, for lanes at an x and for lanes at a y. */
export type Lanes = Record<Axis, Map<number, Stretch[]>>;

export function emptyLanes(): Lanes {
  return { x: new Map(), y: new Map() };
}

function stretchBetween(start: Point, end: Point, bundle: string): [Axis, Stretch] {
  const axis = start.x === end.x ? "x" : "y";
  const along = ACROSS[axis];
  return [axis, { from: Math.min(start[along], end[along]), to: Math.max(start[along], end[along]), bundle }];
}

export function takeLanes(route: readonly Point[], bundle: string, lanes: Lanes): void {
  for (let at = 1; at < route.length - 2; at++) {
    const [start, end] = [route[at], route[at + 1]] as [Point, Point];
    const [axis, stretch] = stretchBetween(start, end, bundle);
    const taken = lanes[axis].get(start[axis]);
    if (taken) taken.push(stretch);
    else lanes[axis].set(start[axis], [stretch]);
  }
}

/** The places along `axis` that a stretch can move to without entering an obstacle. */
function channelOf(obstacles: Obstacles, axis: Axis, at: number, { from, to }: Stretch): [number, number] {
  let [low, high] = [at - REACH[axis], at + REACH[axis]];
  const area =
    axis === "x"
      ? { x: low, y: from, width: high - low, height: to - from }
      : { x: from, y: low, width: to - from, height: high - low };
  obstacles.visit(area, (box) => {
    if (box[axis] >= at) high = Math.min(high, box[axis]);
    else low = Math.max(low, Math.min(at, box[axis] + box[EXTENT[axis]]));
  });
  return [low, high];
}

function bestLane(lanes: Map<number, Stretch[]>, stretch: Stretch, low: number, high: number): number {
  const isAlongside = ({ from, to }: Stretch): boolean => from <= stretch.to + LANE && to >= stretch.from - LANE;
  const middle = (low + high) / 2;
  let [best, lowest] = [middle, Infinity];
  for (let lane = Math.ceil(low / LANE) * LANE, tried = 0; lane <= high && tried < 32; lane += LANE, tried++) {
    const alongside = lanes.get(lane)?.filter(isAlongside) ?? [];
    const hemmedIn = lanes.get(lane - LANE)?.some(isAlongside) || lanes.get(lane + LANE)?.some(isAlongside);
    const shared = alongside.some(({ bundle }) => bundle === stretch.bundle);
    const cost = Math.abs(lane - middle) + (shared ? 0 : 200 + 400 * alongside.length + (hemmedIn ? 20 : 0));
    if (cost < lowest) [best, lowest] = [lane, cost];
  }
  return best;
}

/**
 * Moves a route's inner stretches off the cards' sides and into lanes of their own. Routes of one bundle, which end at
 * the same column, share a lane instead: fifty foreign keys to one table make a tree, not fifty lines.
 */
export function inLanes(route: readonly Point[], bundle: string, obstacles: Obstacles, lanes: Lanes): Point[] {
  const points = route.map((point) => ({ ...point }));
  for (let at = 1; at < points.length - 2; at++) {
    const [before, start, end, after] = points.slice(at - 1, at + 3) as [Point, Point, Point, Point];
    const [axis, stretch] = stretchBetween(start, end, bundle);
    let [low, high] = channelOf(obstacles, axis, start[axis], stretch);
    // The stretches on either side may shrink, but not turn back on themselves.
    for (const neighbour of [before, after]) {
      if (neighbour[axis] < start[axis]) low = clamp(neighbour[axis] + LANE, low, start[axis]);
      else high = clamp(neighbour[axis] - LANE, start[axis], high);
    }
    start[axis] = end[axis] = bestLane(lanes[axis], stretch, low, high);
  }
  const laid = simplified(points);
  takeLanes(laid, bundle, lanes);
  return laid;
}
