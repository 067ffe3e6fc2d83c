import { generateKeyBetween, generateNKeysBetween } from "fractional-indexing";
import * as Y from "yjs";
import type { Design } from "@/lib/schema/model";
import {
  changedKeys,
  childOf,
  DESIGN_SHAPE,
  DOCUMENT_VERSION,
  ORDER_KEY,
  orderOf,
  partOf,
  rootOf,
  VERSION_KEY,
  type Fields,
  type Item,
  type Shape,
  type SharedMap,
} from "./document-format";

export function createDocument(design: Design): Y.Doc {
  const doc = new Y.Doc();
  doc.transact(() => {
    rootOf(doc).set(VERSION_KEY, DOCUMENT_VERSION);
    writeObject(rootOf(doc), DESIGN_SHAPE, {}, design);
  });
  return doc;
}

/** Writes, in one transaction, what differs between the document's design and the next one. */
export function writeChange(doc: Y.Doc, before: Design, after: Design): void {
  doc.transact(() => writeObject(rootOf(doc), DESIGN_SHAPE, before, after));
}

function childToWrite(parent: SharedMap, key: string): SharedMap {
  return childOf(parent, key) ?? parent.set(key, new Y.Map());
}

function writeObject(map: SharedMap, shape: Shape, before: Fields, after: Fields): void {
  for (const key of changedKeys(before, after)) {
    const list = partOf(shape.lists, key);
    const object = partOf(shape.objects, key);
    if (after[key] === undefined) map.delete(key);
    else if (list) writeList(childToWrite(map, key), list, (before[key] ?? []) as Item[], after[key] as Item[]);
    else if (object) writeObject(childToWrite(map, key), object, (before[key] ?? {}) as Fields, after[key] as Fields);
    else {
      const text = JSON.stringify(after[key]);
      if (map.get(key) !== text) map.set(key, text);
    }
  }
}

function writeList(list: SharedMap, shape: Shape, before: Item[], after: Item[]): void {
  const write = (old: Item | undefined, item: Item): void => {
    // The id is the item's key in the list, so it is given as already written.
    if (old !== item) writeObject(childToWrite(list, item.id), shape, old ?? { id: item.id }, item);
  };
  if (before.length === after.length && after.every((item, at) => item.id === before[at]?.id)) {
    after.forEach((item, at) => write(before[at], item));
    return;
  }
  const left = new Map(before.map((item) => [item.id, item]));
  for (const item of after) {
    write(left.get(item.id), item);
    left.delete(item.id);
  }
  for (const id of left.keys()) list.delete(id);
  writeOrder(after.map((item) => childToWrite(list, item.id)));
}

function usableOrder(item: SharedMap): string {
  const order = orderOf(item);
  try {
    if (order) generateKeyBetween(order, null);
    return order;
  } catch {
    return "";
  }
}

/** Gives an index to the items that are new or out of place, and leaves the others' alone. */
function writeOrder(items: SharedMap[]): void {
  const orders = items.map(usableOrder);
  let last = "";
  let waiting: SharedMap[] = [];
  const placeWaiting = (next: string | null): void => {
    generateNKeysBetween(last || null, next, waiting.length).forEach((order, at) => waiting[at]?.set(ORDER_KEY, order));
    waiting = [];
  };
  items.forEach((item, at) => {
    const order = orders[at] ?? "";
    const following = orders[at + 1] ?? "";
    const movedEarlier = last < following && following < order;
    if (order <= last || movedEarlier) {
      waiting.push(item);
      return;
    }
    placeWaiting(order);
    last = order;
  });
  placeWaiting(null);
}
