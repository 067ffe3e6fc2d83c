import type { Point } from "@/lib/schema/model";
import { CARD_GAP, CARD_WIDTH, clamp, COLUMN_GAP, snap } from "../diagram/geometry";
import type { Tie } from "./graph";

const PITCH = CARD_WIDTH + COLUMN_GAP;

export interface ColumnsRequest {
  heights: number[];
  ties: Tie[];
  /** Roughly where each card should be, at any scale. */
  seeds: Point[];
  /** The width of the result over its height. */
  aspect: number;
  /** How many rearrangements to try. */
  tries: number;
}

interface Slot extends Point {
  height: number;
  seed: Point;
  pulls: { other: Slot; weight: number }[];
  /** Its place before the rearrangement on trial. */
  was: Point;
}

function stackHeight(column: readonly Slot[]): number {
  return column.reduce((sum, slot) => sum + slot.height + CARD_GAP, 0);
}

/** Columns of about one height, filled from left to right in the order of the seeds. */
function dealt(slots: readonly Slot[], aspect: number): Slot[][] {
  const total = stackHeight(slots);
  const ideal = Math.sqrt((total * aspect) / PITCH);
  // Columns never come out quite even, so the tallest is somewhat above the mean.
  const screenWidthFor = (count: number): number =>
    Math.max(count * PITCH - COLUMN_GAP, (1.06 * aspect * total) / count);
  const [fewer, more] = [Math.floor(ideal), Math.floor(ideal) + 1];
  const count = Math.min(screenWidthFor(fewer) < screenWidthFor(more) ? fewer : more, slots.length);
  const columns = Array.from({ length: count }, (): Slot[] => []);
  let filled = 0;
  for (const slot of slots.toSorted((a, b) => a.seed.x - b.seed.x)) {
    columns[Math.floor(((filled + slot.height / 2) / total) * count)]?.push(slot);
    filled += slot.height + CARD_GAP;
  }
  return columns.map((column) => column.sort((a, b) => a.seed.y - b.seed.y));
}

/** Gives each card of a column its centre, with the column centred on y = 0. */
function stack(column: readonly Slot[], at: number, height: number): void {
  let top = -height / 2;
  for (const slot of column) {
    slot.x = at * PITCH;
    slot.y = top + slot.height / 2;
    top += slot.height + CARD_GAP;
  }
}

/** Neighbouring columns are best: within one column a line has to loop out and back, and beyond them, to find a gap. */
function span(a: Point, b: Point): number {
  const across = Math.abs(a.x - b.x);
  return (across === 0 ? 0.8 * PITCH : 1.3 * across - 0.6 * PITCH) + Math.abs(a.y - b.y);
}

function lengthChange(column: readonly Slot[]): number {
  let change = 0;
  for (const slot of column) {
    if (slot.x === slot.was.x && slot.y === slot.was.y) continue;
    for (const { other, weight } of slot.pulls) {
      const countedTwice = other.x !== other.was.x || other.y !== other.was.y;
      change += (countedTwice ? weight / 2 : weight) * (span(slot, other) - span(slot.was, other.was));
    }
  }
  return change;
}

function keep(column: readonly Slot[]): void {
  for (const { x, y, was } of column) {
    was.x = x;
    was.y = y;
  }
}

/** The same numbers on every run, so that one design always gets one layout. */
function randomNumbers(): () => number {
  let state = 1;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

function placeNear(column: readonly Slot[], y: number): number {
  const at = column.findIndex((slot) => slot.y + slot.height / 2 > y);
  return at < 0 ? column.length : at;
}

/** Simulated annealing: moves a card, or swaps two, and keeps what shortens the ties and evens the columns. */
function improve(columns: Slot[][], slots: readonly Slot[], tries: number, onProgress: (done: number) => void): void {
  const random = randomNumbers();
  const pick = <Item>(items: readonly Item[]): Item | undefined => items[Math.floor(random() * items.length)];
  const evenHeight = stackHeight(slots) / columns.length;
  const unevenness = (height: number): number => (height - evenHeight) ** 2 / 160;
  const heights = columns.map(stackHeight);

  for (let tried = 0; tried < tries; tried++) {
    if (tried % 4096 === 0) onProgress(tried / tries);
    const slot = pick(slots);
    if (!slot) return;
    const near = pick(slot.pulls)?.other ?? slot;
    const from = Math.round(slot.x / PITCH);
    const to = clamp(Math.round(near.x / PITCH + 3 * random() - 1.5), 0, columns.length - 1);
    const source = columns[from] ?? [];
    const target = columns[to] ?? [];
    const at = placeNear(target, near.y + (random() - 0.5) * 900);
    const swapped = random() < 0.7 ? target[at] : undefined;
    const place = source.indexOf(slot);
    const left = swapped ? source.with(place, swapped) : source.toSpliced(place, 1);
    const joined = (from === to ? left : target).toSpliced(at, swapped ? 1 : 0, slot);
    const moved = from === to ? 0 : slot.height - (swapped ? swapped.height : -CARD_GAP);
    const sourceHeight = heights[from] ?? 0;
    const targetHeight = heights[to] ?? 0;

    if (from !== to) stack(left, from, sourceHeight - moved);
    stack(joined, to, targetHeight + moved);
    const change =
      unevenness(sourceHeight - moved) -
      unevenness(sourceHeight) +
      unevenness(targetHeight + moved) -
      unevenness(targetHeight) +
      (from === to ? 0 : lengthChange(left)) +
      lengthChange(joined);
    const temperature = 420 * (1 - tried / tries) ** 2 + 1;
    if (change < -temperature * Math.log(random())) {
      columns[from] = left;
      columns[to] = joined;
      heights[from] = sourceHeight - moved;
      heights[to] = targetHeight + moved;
      keep(left);
      keep(joined);
    } else {
      stack(source, from, sourceHeight);
      stack(target, to, targetHeight);
    }
  }
}

/** Packs cards into columns that fill a rectangle, with tied cards close together. Gives their top left corners. */
export function inColumns(request: ColumnsRequest, onProgress: (done: number) => void): Point[] {
  const slots = request.heights.map((height, at): Slot => {
    return { x: 0, y: 0, height, seed: request.seeds[at] ?? { x: 0, y: 0 }, pulls: [], was: { x: 0, y: 0 } };
  });
  for (const { from, to, weight } of request.ties) {
    const [a, b] = [slots[from], slots[to]];
    if (!a || !b) continue;
    a.pulls.push({ other: b, weight });
    b.pulls.push({ other: a, weight });
  }
  const columns = dealt(slots, request.aspect);
  columns.forEach((column, at) => stack(column, at, stackHeight(column)));
  keep(slots);
  improve(columns, slots, request.tries, onProgress);
  return slots.map(({ x, y, height }) => ({ x, y: snap(y - height / 2) }));
}
