import * as Y from "yjs";
import type { Design, Id } from "@/lib/schema/model";
import {
  childOf,
  DESIGN_SHAPE,
  ORDER_KEY,
  orderedItems,
  parseValue,
  rootOf,
  type Fields,
  type Shape,
  type SharedMap,
} from "./document-format";

function sameFields(a: Fields, b: Fields): boolean {
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => a[key] === b[key]);
}

/**
 * Follows a document and gives its design. Only what changed is read again, and all else keeps its identity.
 * Dangling references and repeated names come through as they are: lint reports them.
 */
export function projectDesign(doc: Y.Doc, onChange?: () => void): () => Design {
  const objects = new WeakMap<SharedMap, Fields>();
  const lists = new WeakMap<SharedMap, { items: Fields[]; places: Map<object, { at: number; id: Id }> }>();
  /** For each map with a change in or below it, the children on the way to a change. */
  const stale = new WeakMap<object, Set<object>>();
  /** Lists that have gained, lost or moved an item. Any other list keeps its order. */
  const reordered = new WeakSet<object>();

  function readList(map: SharedMap | undefined, shape: Shape): Fields[] {
    if (!map) return [];
    const [known, changed] = [lists.get(map), stale.get(map)];
    if (known && !changed) return known.items;
    stale.delete(map);
    let { items = [], places } = known ?? {};
    if (reordered.delete(map) || !places) {
      const ordered = orderedItems(map);
      items = ordered.map((item) => readObject(item.map, shape, item.id));
      places = new Map(ordered.map((item, at) => [item.map, { at, id: item.id }]));
    } else {
      items = [...items];
      for (const child of changed ?? []) {
        const place = places.get(child);
        if (place) items[place.at] = readObject(child as SharedMap, shape, place.id);
      }
    }
    if (known?.items.length === items.length && items.every((item, at) => item === known.items[at])) {
      items = known.items;
    }
    lists.set(map, { items, places });
    return items;
  }

  function readObject(map: SharedMap | undefined, shape: Shape, id?: Id): Fields {
    const known = map && objects.get(map);
    if (map && !stale.delete(map) && known) return known;
    const fields: Fields = id === undefined ? {} : { id };
    map?.forEach((text, key) => {
      if (typeof text !== "string" || key.startsWith("$") || key in fields) return;
      const value = known && JSON.stringify(known[key]) === text ? known[key] : parseValue(text);
      if (value !== undefined) fields[key] = value;
    });
    for (const [key, part] of Object.entries(shape.lists ?? {})) fields[key] = readList(childOf(map, key), part);
    for (const [key, part] of Object.entries(shape.objects ?? {})) fields[key] = readObject(childOf(map, key), part);
    if (known && sameFields(known, fields)) return known;
    if (map) objects.set(map, fields);
    return fields;
  }

  const root = rootOf(doc);
  root.observeDeep((events: Y.YEvent<Y.AbstractType<unknown>>[]) => {
    for (const event of events) {
      const { target } = event;
      reordered.add(target);
      if (target.parent && event instanceof Y.YMapEvent && event.keysChanged.has(ORDER_KEY))
        reordered.add(target.parent);
      if (!stale.has(target)) stale.set(target, new Set());
      for (let child = target; child.parent; child = child.parent) {
        stale.set(child.parent, (stale.get(child.parent) ?? new Set<object>()).add(child));
      }
    }
    onChange?.();
  });
  return () => readObject(root, DESIGN_SHAPE) as Design;
}
