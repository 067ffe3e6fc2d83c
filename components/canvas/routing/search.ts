import type { Point } from "@/lib/schema/model";
import type { BoxIndex } from "../diagram/box-index";
import { grown, overlaps, type Box } from "../diagram/geometry";

/** How far a line keeps from a card: beside it there must be room for a crow's foot and a corner. */
const CLEARANCE = { x: 28, y: 12 };

export type Axis = "x" | "y";
export const ACROSS = { x: "y", y: "x" } as const;
export const EXTENT = { x: "width", y: "height" } as const;

/** Cards with their clearance around them. A line may run along an obstacle's side, but not through it. */
export type Obstacles = Pick<BoxIndex<Box>, "visit">;

export function withExtra(obstacles: Obstacles, extra: readonly Box[]): Obstacles {
  return {
    visit(area, visitor) {
      obstacles.visit(area, visitor);
      for (const box of extra) if (overlaps(box, area)) visitor(box);
    },
  };
}

export function obstacleOf(card: Box): Box {
  return grown(card, CLEARANCE.x, CLEARANCE.y);
}

/** Where a line meets a card: at this height, on either side. */
export interface Anchor {
  left: number;
  right: number;
  y: number;
}

/** A place on a card's side, the point just clear of the card from there, and which way that is. */
interface Port {
  at: Point;
  clear: Point;
  outward: number;
}

function portsOf({ left, right, y }: Anchor): [Port, Port] {
  return [
    { at: { x: right, y }, clear: { x: right + CLEARANCE.x, y }, outward: 1 },
    { at: { x: left, y }, clear: { x: left - CLEARANCE.x, y }, outward: -1 },
  ];
}

export function between(a: Point, b: Point): Box {
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

function isClear(obstacles: Obstacles, a: Point, b: Point): boolean {
  let clear = true;
  obstacles.visit(between(a, b), () => (clear = false));
  return clear;
}

function distance(a: Point, b: Point): number {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
}

/** Without repeated points, and without points in the middle of a straight stretch. */
export function simplified(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const { x, y } of points) {
    const [before, last] = [kept.at(-2), kept.at(-1)];
    if (before && last && ((before.x === x && last.x === x) || (before.y === y && last.y === y))) kept.pop();
    const end = kept.at(-1);
    if (end?.x !== x || end.y !== y) kept.push({ x, y });
  }
  return kept;
}

/** The shortest line with two corners, whatever is in its way. */
export function elbowRoute(from: Anchor, to: Anchor): Point[] {
  const through = (start: number, x: number, end: number): Point[] =>
    simplified([
      { x: start, y: from.y },
      { x, y: from.y },
      { x, y: to.y },
      { x: end, y: to.y },
    ]);
  if (from.right + CLEARANCE.x <= to.left) return through(from.right, (from.right + to.left) / 2, to.left);
  if (to.right + CLEARANCE.x <= from.left) return through(from.left, (from.left + to.right) / 2, to.right);
  return through(from.right, Math.max(from.right, to.right) + CLEARANCE.x, to.right);
}

export function isClearAlong(obstacles: Obstacles, route: readonly Point[]): boolean {
  return route.every((point, at) => isClear(obstacles, point, route[at + 1] ?? point));
}

interface Step extends Point {
  axis: Axis;
  sign: number;
  cost: number;
  estimate: number;
  previous: Step | Port;
  /** The obstacle that stopped this step short. */
  blocker?: Box;
  /** The obstacle whose corner this step made for. */
  rounding?: Box;
}

const CORNER_COST = 48;
/** Overestimating what is left trades a little length for far fewer steps. */
const EAGERNESS = 1.25;
const MOST_STEPS = 1500;

/** Goes from `from` along an axis as far as `goal`, or up to the first obstacle. */
function cast(obstacles: Obstacles, from: Point, axis: Axis, goal: number): { end: number; blocker?: Box } {
  const forward = goal > from[axis];
  let end = goal;
  let blocker: Box | undefined;
  obstacles.visit(between(from, axis === "x" ? { x: goal, y: from.y } : { x: from.x, y: goal }), (box) => {
    const side = forward ? box[axis] : box[axis] + box[EXTENT[axis]];
    if (forward ? side < end : side > end) [end, blocker] = [side, box];
  });
  return { end, blocker };
}

/** Tells steps apart by place, to the pixel, and by heading. A number is several times as quick to look up as text. */
function keyOf({ x, y, axis, sign, blocker }: Step): number {
  return (
    (Math.round(x) * 2 ** 24 + Math.round(y)) * 8 + (axis === "x" ? 4 : 0) + (sign > 0 ? 2 : 0) + (blocker ? 1 : 0)
  );
}

function pointsTo(step: Step): Point[] {
  const points: Point[] = [];
  let current: Step | Port = step;
  for (; "previous" in current; current = current.previous) points.push(current);
  return [current.at, ...points.reverse()];
}

/**
 * A line of right angles around the obstacles, or nothing when an end is walled in. It is an A* search that heads for
 * the target and tries the corners of only those obstacles that it runs into, so its cost does not grow with the diagram.
 */
export function searchRoute(obstacles: Obstacles, from: Anchor, to: Anchor): Point[] | undefined {
  const isOpen = ({ clear }: Port): boolean => isClear(obstacles, clear, clear);
  const goals = portsOf(to).filter(isOpen);
  if (goals.length === 0) return undefined;
  const queue: Step[] = [];
  const cheapest = new Map<number, number>();

  const offer = (step: Step): void => {
    const key = keyOf(step);
    if ((cheapest.get(key) ?? Infinity) <= step.cost) return;
    cheapest.set(key, step.cost);
    let left = Infinity;
    for (const { clear } of goals) left = Math.min(left, distance(step, clear));
    step.estimate = step.cost + EAGERNESS * left;
    queue.splice(queue.findLastIndex(({ estimate }) => estimate >= step.estimate) + 1, 0, step);
  };
  const advance = (previous: Step, axis: Axis, goal: number, rounding?: Box): void => {
    const sign = Math.sign(goal - previous[axis]);
    if (sign === 0 || (axis === previous.axis && sign !== previous.sign)) return;
    const { end, blocker } = cast(obstacles, previous, axis, goal);
    const cost = previous.cost + Math.abs(end - previous[axis]) + (axis === previous.axis ? 0 : CORNER_COST);
    const [x, y] = axis === "x" ? [end, previous.y] : [previous.x, end];
    offer({ x, y, axis, sign, cost, estimate: 0, previous, blocker, rounding: blocker ? undefined : rounding });
  };
  const advanceToSides = (step: Step, box: Box, rounding?: Box): void => {
    const axis = ACROSS[step.axis];
    advance(step, axis, box[axis], rounding);
    advance(step, axis, box[axis] + box[EXTENT[axis]], rounding);
  };

  for (const port of portsOf(from).filter(isOpen)) {
    offer({ ...port.clear, axis: "x", sign: port.outward, cost: 0, estimate: 0, previous: port });
  }
  for (let taken = 0, step = queue.pop(); step && taken < MOST_STEPS; taken++, step = queue.pop()) {
    for (const { at, clear, outward } of goals) {
      const arrived = step.x === clear.x && step.y === clear.y && (step.axis === "y" || step.sign !== outward);
      if (arrived) return simplified([...pointsTo(step), at]);
      advance(step, "x", clear.x);
      advance(step, "y", clear.y);
    }
    if (step.blocker) advanceToSides(step, step.blocker, step.blocker);
    if (step.rounding) advanceToSides(step, step.rounding);
  }
  return undefined;
}
