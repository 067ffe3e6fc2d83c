/**
 * The items in their given order, except that what an item needs is moved ahead of it.
 * A cycle is cut at the need that closes it. Needs that are not among the items are ignored.
 */
export function inDependencyOrder<Item extends { id: string }>(
  items: readonly Item[],
  needsOf: (item: Item) => Iterable<string>,
): Item[] {
  const waiting = new Map(items.map((item) => [item.id, item]));
  const ordered: Item[] = [];
  // A chain of ten thousand tables would overflow the call stack.
  const path: { item: Item; needs: Iterator<string> }[] = [];
  const enter = (id: string): void => {
    const item = waiting.get(id);
    if (!item) return;
    waiting.delete(id);
    path.push({ item, needs: needsOf(item)[Symbol.iterator]() });
  };
  for (const { id } of items) {
    enter(id);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const need = step.needs.next();
      if (need.done) {
        ordered.push(step.item);
        path.pop();
      } else enter(need.value);
    }
  }
  return ordered;
}
