import * as Y from "yjs";
import type { Id } from "@/lib/schema/model";

/*
 * How a design is kept in a Yjs document. This is a stored format.
 *
 * An object is a map with one entry per property, so two people who edit different properties never conflict.
 * A list of objects is a map from id to object, and each of those holds its place as a fractional index.
 * Every other value is JSON text, replaced whole. Yjs's own encoding of objects would lose a `__proto__` key.
 */
export const DOCUMENT_VERSION = 1;

/** Entries that start with `$` belong to the format, not to the model. */
export const VERSION_KEY = "$version";
export const ORDER_KEY = "$order";

/** The properties of an object that merge part by part. Any other property is one value. */
export interface Shape {
  objects?: Record<string, Shape>;
  lists?: Record<string, Shape>;
}

export const DESIGN_SHAPE: Shape = {
  lists: {
    stores: {},
    namespaces: {},
    extensions: {},
    enums: { lists: { values: {} } },
    domains: { lists: { checks: {} } },
    sequences: {},
    tables: { lists: { columns: {}, uniques: {}, checks: {}, exclusions: {}, indexes: {} } },
    relations: {},
    sources: {},
  },
  objects: {
    review: { lists: { assumptions: {}, decisions: {}, openQuestions: {}, queries: {}, acceptedFindings: {} } },
    layout: { lists: { placements: {}, groups: {}, notes: {} } },
  },
};

export type Fields = Record<string, unknown>;
export type Item = Fields & { id: Id };
export type SharedMap = Y.Map<unknown>;

export function rootOf(doc: Y.Doc): SharedMap {
  return doc.getMap("design");
}

export function childOf(parent: SharedMap | undefined, key: string): SharedMap | undefined {
  const child = parent?.get(key);
  return child instanceof Y.Map ? child : undefined;
}

export function partOf(parts: Record<string, Shape> | undefined, key: string): Shape | undefined {
  return parts && Object.hasOwn(parts, key) ? parts[key] : undefined;
}

export function parseValue(text: unknown): unknown {
  try {
    return typeof text === "string" ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

export function orderOf(item: SharedMap | undefined): string {
  const order = item?.get(ORDER_KEY);
  return typeof order === "string" ? order : "";
}

/** A list's items in order. Two people who insert at one place get the same index, and the id breaks the tie. */
export function orderedItems(list: SharedMap | undefined): { id: Id; map: SharedMap }[] {
  const items: { id: Id; map: SharedMap; order: string }[] = [];
  list?.forEach((map, id) => {
    if (map instanceof Y.Map) items.push({ id, map, order: orderOf(map) });
  });
  return items.sort((a, b) => ((a.order === b.order ? a.id < b.id : a.order < b.order) ? -1 : 1));
}

export function changedKeys(before: Fields, after: Fields): string[] {
  return Object.keys({ ...before, ...after }).filter((key) => before[key] !== after[key]);
}
