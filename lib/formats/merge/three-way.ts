import { changeTables, filterShared, mapShared, patched, type Edit } from "@/lib/schema/edits/edit";
import { removalOf, removeObjects } from "@/lib/schema/edits/removal";
import type { Design, Id } from "@/lib/schema/model";
import { LISTS, objectsOf, own, same, type Fields, type Item } from "./objects";

/** Two versions of a design, in which the same id is the same object. */
export interface Difference {
  before: Design;
  after: Design;
  /** Objects that stay although `after` lacks them. */
  spared?: ReadonlySet<Id>;
}

/** Properties that are merged key by key. Any other, a type or an expression for one, is replaced whole. */
const RECORDS = new Set(["review", "layout", "formats", "options"]);

const byId = (items: readonly Item[]): Map<Id, Item> => new Map(items.map((item) => [item.id, item]));

function withChanges<Current extends Fields>(current: Current, changes: [string, unknown][]): Current {
  const real = changes.filter(([key, value]) => !same(own(current, key), value));
  if (real.length === 0) return current;
  const entries = new Map([...Object.entries(current), ...real]);
  return Object.fromEntries([...entries].filter(([, value]) => value !== undefined)) as Current;
}

function changedKeys(before: Fields, after: Fields): string[] {
  const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...keys].filter((key) => !same(own(before, key), own(after, key)));
}

function mergeProperty(key: string, before: unknown, after: unknown, current: unknown): unknown {
  if (LISTS.has(key)) return mergeList(before as Item[], after as Item[], current as Item[]);
  if (key === "placements") return mergePlacements(before as Item[], after as Item[], current as Item[]);
  if (key === "primaryKey") {
    const [was, is, mine] = [before, after, current] as (Item | undefined)[];
    if (!is) return mine;
    return was?.id === is.id ? mine && mergeObject(was, is, mine) : is;
  }
  if (!RECORDS.has(key)) return after;
  const [was = {}, is = {}, mine = {}] = [before, after, current] as (Fields | undefined)[];
  if (key === "review" || key === "layout") return mergeObject(was, is, mine);
  const merged = withChanges(
    mine,
    changedKeys(was, is).map((name) => [name, own(is, name)]),
  );
  return Object.keys(merged).length > 0 ? merged : undefined;
}

function mergeObject<Current extends Fields>(before: Fields, after: Fields, current: Current): Current {
  const keys = changedKeys(before, after);
  // A name in code that the writer derived from the old name would otherwise change behind the user's back.
  if (keys.includes("name")) keys.push(...["modelName", "fieldName"].filter((key) => after[key] !== undefined));
  return withChanges(
    current,
    keys.map((key) => [key, mergeProperty(key, before[key], after[key], current[key])]),
  );
}

/** An object without a placement is drawn like one with an empty placement, so none is ever removed here. */
function mergePlacements(before: Item[], after: Item[], current: Item[]): Item[] {
  const [was, is, merged] = [byId(before), byId(after), byId(current)];
  for (const id of new Set([...was.keys(), ...is.keys()])) {
    const mine = merged.get(id) ?? { id };
    const placement = mergeObject(was.get(id) ?? { id }, is.get(id) ?? { id }, mine);
    if (placement !== mine) merged.set(id, placement);
  }
  return [...merged.values()];
}

/** Deals the items that were reordered back into the places that they hold, and leaves the others where they are. */
function reordered(before: Item[], after: Item[], items: Item[]): Item[] {
  const [was, is, mine] = [byId(before), byId(after), byId(items)];
  const order = after.filter(({ id }) => was.has(id));
  if (before.filter(({ id }) => is.has(id)).every(({ id }, at) => id === order[at]?.id)) return items;
  const deck = order.flatMap(({ id }) => mine.get(id) ?? []).reverse();
  return items.map((item) => (was.has(item.id) && is.has(item.id) ? (deck.pop() ?? item) : item));
}

/** Changes, reorders and adds. What has gone stays for now, so that `removeObjects` can see what hangs on it. */
function mergeList(before: Item[], after: Item[], current: Item[]): Item[] {
  const [was, is, mine] = [byId(before), byId(after), byId(current)];
  const items = current.map((item) => {
    const [old, changed] = [was.get(item.id), is.get(item.id)];
    return old && changed && old !== changed ? mergeObject(old, changed, item) : item;
  });

  const followers = new Map<Id, Item[]>();
  let run: Item[] = [];
  const first = run;
  for (const item of after) {
    if (mine.has(item.id)) followers.set(item.id, (run = []));
    else if (!was.has(item.id)) run.push(item);
  }
  // What comes last in the text goes after what the text does not show, too.
  const last = run.splice(0);
  const middle = reordered(before, after, items).flatMap((item) => [item, ...(followers.get(item.id) ?? [])]);
  return [...first, ...middle, ...last];
}

/** A column, index or junction table that would go with its relation stays if the later version still has it. */
function releaseCompanions(doomed: ReadonlySet<Id>, kept: { has: (id: Id) => boolean }): Edit {
  const stays = ({ id }: { id: Id }): boolean => doomed.has(id) && kept.has(id);
  return changeTables((table) => ({
    junction: stays(table) ? undefined : table.junction,
    columns: mapShared(table.columns, (column) =>
      stays(column) ? patched(column, { forRelation: undefined }) : column,
    ),
    indexes: mapShared(table.indexes, (index) => (stays(index) ? patched(index, { relationId: undefined }) : index)),
  }));
}

/** A namespace or a store stays while anything is in it, whether or not the text showed that. */
function dropEmptied(design: Design, gone: ReadonlySet<Id>): Design {
  const { extensions, enums, domains, sequences, tables, sources } = design;
  const members = [extensions, enums, domains, sequences, tables, sources].flat();
  const used = new Set(members.flatMap(({ storeId, namespaceId }) => [storeId, namespaceId]));
  const stays = ({ id }: { id: Id }): boolean => !gone.has(id) || used.has(id);
  const namespaces = filterShared(design.namespaces, stays);
  for (const { storeId } of namespaces) used.add(storeId);
  used.add(design.stores[0]?.id);
  return patched(design, { namespaces, stores: filterShared(design.stores, stays) });
}

/** The changes and additions of a difference, with nothing removed. References may dangle. */
export function applyAdditions({ before, after }: Difference): Edit {
  return (current) => mergeObject(before, after, current);
}

/**
 * Makes in any version of a design the changes that lead from `before` to `after`, and no others: what they do not
 * touch stays the identical object. Where both changed one property the difference wins, and a deletion always does.
 */
export function applyDifference(difference: Difference): Edit {
  return (current) => {
    if (same(difference.before, difference.after)) return current;
    const merged = applyAdditions(difference)(current);
    const [kept, present] = [objectsOf(difference.after), objectsOf(merged)];
    // What someone else has deleted is removed again, which takes along whatever has just been built on it.
    const isDeleted = (id: Id): boolean => !kept.has(id) && !difference.spared?.has(id);
    const gone = [...objectsOf(difference.before).keys()].filter((id) => isDeleted(id) || !present.has(id));
    if (gone.length === 0) return merged;
    const deleted = gone.filter(isDeleted);
    const released = releaseCompanions(removalOf(merged, deleted), kept)(merged);
    return dropEmptied(removeObjects(gone)(released), new Set(deleted));
  };
}
