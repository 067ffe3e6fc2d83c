import type * as Y from "yjs";
import type { Design, Id } from "@/lib/schema/model";
import {
  childOf,
  DESIGN_SHAPE,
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
  const lists = new WeakMap<SharedMap, Fields[]>();
  const stale = new WeakSet<object>();

  function readList(map: SharedMap | undefined, shape: Shape): Fields[] {
    if (!map) return [];
    const known = lists.get(map);
    if (!stale.delete(map) && known) return known;
    const items = orderedItems(map).map((item) => readObject(item.map, shape, item.id));
    if (known?.length === items.length && items.every((item, at) => item === known[at])) return known;
    lists.set(map, items);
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
    for (const { target } of events) {
      for (let map: typeof target | null = target; map; map = map.parent) stale.add(map);
    }
    onChange?.();
  });
  return () => readObject(root, DESIGN_SHAPE) as Design;
}
