import { groupBy } from "../lookup";
import type { Id } from "../model";
import { replaceIds } from "./replace-ids";

/** What makes two objects the same one. An object with no key sits the round out. */
export type Likeness<Item> = (item: Item) => string | undefined;

/** Which earlier object each later one is, built up from the outside in: tables, then columns, then constraints. */
export class Pairing {
  /** From the later id to the earlier one. */
  readonly earlierIds = new Map<Id, Id>();
  readonly laterIds = new Map<Id, Id>();

  constructor(private readonly trustsIds: boolean) {}

  join(earlierId: Id, laterId: Id): void {
    this.earlierIds.set(laterId, earlierId);
    this.laterIds.set(earlierId, laterId);
  }

  /** Pairs what is still single, by one likeness after another. A likeness sees later objects with earlier ids. */
  pair<Item extends { id: Id }>(
    earlier: readonly Item[],
    later: readonly Item[],
    ...likenesses: Likeness<Item>[]
  ): void {
    if (this.trustsIds) {
      const ids = new Set(earlier.map(({ id }) => id));
      for (const { id } of later)
        if (ids.has(id) && !this.laterIds.has(id) && !this.earlierIds.has(id)) this.join(id, id);
    }
    const singles = later.filter(({ id }) => !this.earlierIds.has(id));
    if (singles.length === 0) return;
    const translated = singles.map((item) => ({ id: item.id, item: replaceIds(item, this.earlierIds) }));
    for (const likeness of likenesses) {
      const waiting = groupBy(earlier.filter(({ id }) => !this.laterIds.has(id)).reverse(), likeness);
      waiting.delete(undefined);
      for (const { id, item } of translated) {
        const partner = this.earlierIds.has(id) ? undefined : waiting.get(likeness(item))?.pop();
        if (partner) this.join(partner.id, id);
      }
    }
  }

  *couples<Item extends { id: Id }>(earlier: readonly Item[], later: readonly Item[]): Generator<[Item, Item]> {
    const earlierById = new Map<Id | undefined, Item>(earlier.map((item) => [item.id, item]));
    for (const item of later) {
      const partner = earlierById.get(this.earlierIds.get(item.id));
      if (partner) yield [partner, item];
    }
  }
}
