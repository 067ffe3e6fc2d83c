import type { Design, Id } from "@/lib/schema/model";

export type Fields = Record<string, unknown>;
export type Item = Fields & { id: Id };

/** The properties, at any depth of a design, that hold objects with ids of their own. */
export const LISTS: ReadonlySet<string> = new Set([
  ...["stores", "namespaces", "extensions", "enums", "values", "domains", "sequences", "relations", "sources"],
  ...["tables", "columns", "uniques", "checks", "exclusions", "indexes"],
  ...["assumptions", "decisions", "openQuestions", "queries", "acceptedFindings", "groups", "notes"],
]);

export interface Listed {
  list: string;
  item: Item;
}

/** Every object of a design by its id, with the name of the list that it is in. Placements are not objects. */
export function objectsOf(design: Design): Map<Id, Listed> {
  const found = new Map<Id, Listed>();
  const visit = (owner: Fields): void => {
    for (const list in owner) {
      const items = list === "primaryKey" ? [owner[list]] : LISTS.has(list) ? owner[list] : undefined;
      for (const item of (items ?? []) as (Item | undefined)[]) {
        if (!item) continue;
        found.set(item.id, { list, item });
        visit(item);
      }
    }
  };
  [design, design.review, design.layout].forEach(visit);
  return found;
}

/** Reads a key that a user may have chosen, such as `constructor`. */
export function own(fields: Fields, key: string): unknown {
  return Object.hasOwn(fields, key) ? fields[key] : undefined;
}

/** Deep equality of plain data, where a property that is `undefined` is as good as absent. */
export function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b || Array.isArray(a) !== Array.isArray(b)) return false;
  const [left, right] = [a as Fields, b as Fields];
  return (
    Object.keys(left).every((key) => same(left[key], own(right, key))) &&
    Object.keys(right).every((key) => right[key] === undefined || Object.hasOwn(left, key))
  );
}
