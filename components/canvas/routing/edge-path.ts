import { cached } from "@/lib/schema/lookup";
import type { Point } from "@/lib/schema/model";
import { overlaps, type Box } from "../diagram/geometry";
import type { Edge } from "./edges";
import { between } from "./search";

const CORNER_RADIUS = 10;

/** SVG path data for a route, with round corners. */
export const linePath = cached((points: readonly Point[]): string => {
  const commands = points.map(({ x, y }, at) => {
    const [before, after] = [points[at - 1], points[at + 1]];
    if (!before || !after) return `${before ? "L" : "M"}${x} ${y}`;
    const lengths = [before, after].map((other) => Math.abs(other.x - x) + Math.abs(other.y - y));
    const radius = Math.min(CORNER_RADIUS, Math.min(...lengths) / 2);
    const towards = (other: Point): string =>
      `${x + Math.sign(other.x - x) * radius} ${y + Math.sign(other.y - y) * radius}`;
    return `L${towards(before)}Q${x} ${y} ${towards(after)}`;
  });
  return commands.join("");
});

interface Glyphs {
  foot: string;
  bar: (distance: number) => string;
  ring: string;
  arrow: string;
}

function glyphsAt({ x, y }: Point, next: Point): Glyphs {
  const out = (distance: number): number => x + Math.sign(next.x - x) * distance;
  return {
    foot: `M${x} ${y - 6}L${out(10)} ${y}M${x} ${y + 6}L${out(10)} ${y}`,
    bar: (distance) => `M${out(distance)} ${y - 5}v10`,
    ring: `M${out(15) - 3.5} ${y}a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0`,
    arrow: `M${out(9)} ${y - 5}L${x} ${y}M${out(9)} ${y + 5}L${x} ${y}`,
  };
}

/**
 * SVG path data for both ends in crow's-foot notation, to be filled with the background. No foreign key can make a row
 * have children, so that end is always "zero or many" or "zero or one".
 */
export function endsPath({ link, points, mixed }: Edge): string {
  const [first, second, beforeLast, last] = [points[0], points[1], points.at(-2), points.at(-1)];
  if (!first || !second || !beforeLast || !last) return "";
  const [from, to] = [glyphsAt(first, second), glyphsAt(last, beforeLast)];
  if (link.kind !== "relation") return to.arrow;
  const least = mixed ? "" : link.optional ? to.ring : to.bar(12);
  return (link.oneToOne ? from.bar(7) : from.foot) + from.ring + to.bar(7) + least;
}

export function distanceTo({ points }: Edge, { x, y }: Point): number {
  const outside = (value: number, a: number, b: number): number =>
    Math.max(Math.min(a, b) - value, value - Math.max(a, b), 0);
  return points.reduce((nearest, start, at) => {
    const end = points[at + 1] ?? start;
    return Math.min(nearest, Math.hypot(outside(x, start.x, end.x), outside(y, start.y, end.y)));
  }, Infinity);
}

export function passesThrough(edge: Edge, area: Box): boolean {
  const { points } = edge;
  return overlaps(edge, area) && points.some((start, at) => overlaps(between(start, points[at + 1] ?? start), area));
}
