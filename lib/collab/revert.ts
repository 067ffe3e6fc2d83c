import type { Edit } from "@/lib/schema/edits/edit";
import type { Design, Id } from "@/lib/schema/model";
import { changedKeys, DESIGN_SHAPE, partOf, type Fields, type Item, type Shape } from "./document-format";

export interface Change {
  before: Design;
  after: Design;
}

/**
 * Takes a change back, except where someone has since changed the same property.
 * Yjs's UndoManager is not used: undoing the winner of two concurrent writes leaves the property with no value.
 */
export function revert({ before, after }: Change): Edit {
  return (design) => revertObject(DESIGN_SHAPE, design, before, after) as Design;
}

function revertObject(shape: Shape, current: Fields, before: Fields, after: Fields): Fields {
  if (before === after) return current;
  if (current === after) return before;
  const result = { ...current };
  for (const key of changedKeys(before, after)) {
    const list = partOf(shape.lists, key);
    const object = partOf(shape.objects, key);
    const versions = [current[key], before[key], after[key]];
    if (list) result[key] = revertList(list, ...(versions as [Item[], Item[], Item[]]));
    else if (object) result[key] = revertObject(object, ...(versions as [Fields, Fields, Fields]));
    else if (JSON.stringify(current[key]) === JSON.stringify(after[key])) result[key] = before[key];
  }
  return result;
}

function byId(items: Item[]): Map<Id, Item> {
  return new Map(items.map((item) => [item.id, item]));
}

function revertList(shape: Shape, current: Item[], before: Item[], after: Item[]): Item[] {
  const [was, became] = [byId(before), byId(after)];
  const items = new Map<Id, Item>();
  for (const item of current) {
    const [old, changed] = [was.get(item.id), became.get(item.id)];
    if (old && changed) items.set(item.id, revertObject(shape, item, old, changed) as Item);
    else if (!changed) items.set(item.id, item);
  }
  const removed = before.filter(({ id }) => !became.has(id) && !items.has(id));
  for (const item of removed) items.set(item.id, item);

  const survivors = after.filter(({ id }) => was.has(id));
  const moved = before.filter(({ id }) => became.has(id)).some(({ id }, at) => id !== survivors[at]?.id);
  const order = moved ? interleave(before, current) : interleave(current, before);
  return order.flatMap((id) => items.get(id) ?? []);
}

/** The ids of `leading` in order, with each id that only `other` has after the one that it follows there. */
function interleave(leading: Item[], other: Item[]): Id[] {
  const first: Id[] = [];
  const runs = new Map(leading.map(({ id }) => [id, [id]]));
  let run = first;
  for (const { id } of other) {
    const known = runs.get(id);
    if (known) run = known;
    else run.push(id);
  }
  return [first, ...runs.values()].flat();
}
