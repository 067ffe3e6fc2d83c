import type { Point } from "@/lib/schema/model";

export interface Size {
  width: number;
  height: number;
}
export interface Box extends Point, Size {}

// Every size is fixed, so that the whole diagram is known without mounting or measuring a card.
export const CARD_WIDTH = 272;
export const HEADER_HEIGHT = 40;
export const ROW_HEIGHT = 24;
const BODY_PADDING = 4;
export const NOTE_SIZE: Size = { width: 224, height: 144 };
export const GRID = 8;
/** Between cards side by side: room for two crow's feet and the lanes between them. */
export const COLUMN_GAP = 104;
export const CARD_GAP = 56;
export const FRAME_PADDING = 32;

export function cardHeight(rows: number): number {
  return HEADER_HEIGHT + Math.max(rows, 1) * ROW_HEIGHT + 2 * BODY_PADDING;
}

/** From the top of the card. */
export function rowTop(index: number): number {
  return HEADER_HEIGHT + BODY_PADDING + index * ROW_HEIGHT;
}

export function snap(value: number): number {
  return Math.round(value / GRID) * GRID;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

export function overlaps(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function encloses(outer: Box, { x, y, width = 0, height = 0 }: Point & Partial<Size>): boolean {
  return x >= outer.x && y >= outer.y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height;
}

export function grown({ x, y, width, height }: Box, byX: number, byY = byX): Box {
  return { x: x - byX, y: y - byY, width: width + 2 * byX, height: height + 2 * byY };
}

export function shifted<Item extends Point>(item: Item, by: Point): Item {
  return { ...item, x: item.x + by.x, y: item.y + by.y };
}

export function centreOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

/** An empty box at the origin when there is nothing to enclose. */
export function boundsOf(items: Iterable<Point & Partial<Size>>): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width = 0, height = 0 } of items) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return left > right
    ? { x: 0, y: 0, width: 0, height: 0 }
    : { x: left, y: top, width: right - left, height: bottom - top };
}
