import type { Design, Id, Table } from "../model";

/** One transaction and one undo step. It returns a new design that shares everything it leaves alone. */
export type Edit = (design: Design) => Design;

/** Properties to set; `undefined` clears an optional one. */
export type Patch<Item> = Partial<Omit<Item, "id">>;

export function combine(...edits: Edit[]): Edit {
  return (design) => edits.reduce((current, edit) => edit(current), design);
}

export function patched<Item extends object>(item: Item, patch: NoInfer<Patch<Item>>): Item {
  const changes = Object.entries(patch).filter(([key, value]) => item[key as keyof Item] !== value);
  if (changes.length === 0) return item;
  const entries = Object.entries({ ...item, ...patch }).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as Item;
}

/** Like `map`, but gives back the same list when no item changed. */
export function mapShared<Item>(items: Item[], change: (item: Item) => Item): Item[] {
  const next = items.map(change);
  return next.every((item, at) => item === items[at]) ? items : next;
}

export function filterShared<Item>(items: Item[], keep: (item: Item) => boolean): Item[] {
  const next = items.filter(keep);
  return next.length === items.length ? items : next;
}

export function patchItem<Item extends { id: Id }>(items: Item[], id: Id, patch: NoInfer<Patch<Item>>): Item[] {
  return mapShared(items, (item) => (item.id === id ? patched(item, patch) : item));
}

/** Replaces the item that has this one's id, or appends it. */
export function putItem<Item extends { id: Id }>(items: Item[], item: Item): Item[] {
  return items.some(({ id }) => id === item.id)
    ? items.map((other) => (other.id === item.id ? item : other))
    : [...items, item];
}

export function moveItem<Item extends { id: Id }>(items: Item[], id: Id, toIndex: number): Item[] {
  const item = items.find((other) => other.id === id);
  return item ? items.filter((other) => other !== item).toSpliced(toIndex, 0, item) : items;
}

export function changeTables(change: (table: Table) => Patch<Table>): Edit {
  return (design) => patched(design, { tables: mapShared(design.tables, (table) => patched(table, change(table))) });
}

export function changeTable(tableId: Id, change: (table: Table) => Patch<Table>): Edit {
  return changeTables((table) => (table.id === tableId ? change(table) : {}));
}
