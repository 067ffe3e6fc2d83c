import { overlaps, type Box } from "./geometry";

const CELL = 384;
/** A box that spans more cells than this is checked one by one, so that a stray huge one costs nothing. */
const MOST_CELLS = 4096;

/** Finds the boxes in an area without looking at the others. */
export class BoxIndex<Item extends Box> {
  private readonly all: Item[] = [];
  private readonly huge: Item[] = [];
  private readonly cells = new Map<number, Item[]>();

  constructor(items: Iterable<Item> = []) {
    for (const item of items) this.add(item);
  }

  add(item: Item): void {
    this.all.push(item);
    const filed = forEachCell(item, (key) => {
      const cell = this.cells.get(key);
      if (cell) cell.push(item);
      else this.cells.set(key, [item]);
    });
    if (!filed) this.huge.push(item);
  }

  /** A box that spans several cells may be visited more than once. */
  visit(area: Box, visitor: (item: Item) => void): void {
    const visitIn = (items: readonly Item[] | undefined): void => {
      if (items) for (const item of items) if (overlaps(item, area)) visitor(item);
    };
    visitIn(forEachCell(area, (key) => visitIn(this.cells.get(key))) ? this.huge : this.all);
  }

  within(area: Box): Item[] {
    const found = new Set<Item>();
    this.visit(area, (item) => found.add(item));
    return [...found];
  }
}

function forEachCell({ x, y, width, height }: Box, action: (key: number) => void): boolean {
  const left = Math.floor(x / CELL);
  const top = Math.floor(y / CELL);
  const right = Math.floor((x + width) / CELL);
  const bottom = Math.floor((y + height) / CELL);
  if ((right - left + 1) * (bottom - top + 1) > MOST_CELLS || !Number.isSafeInteger(right * bottom)) return false;
  for (let column = left; column <= right; column++) {
    for (let row = top; row <= bottom; row++) action(column * 16_384 + row);
  }
  return true;
}
