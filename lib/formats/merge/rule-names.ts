import { findDialect } from "@/lib/dialects/registry";
import { primaryStore } from "@/lib/schema/create";
import { changeTables, mapShared, patched } from "@/lib/schema/edits/edit";
import { cached } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";
import { objectsOf } from "./objects";

const listedOf = cached(objectsOf);
const physicalOf = cached((design: Design) =>
  objectsOf(findDialect(primaryStore(design).kind)?.physical(design) ?? design),
);

/**
 * SQL spells out the names that the engine's rule gives, and after a rename they no longer fit the rule.
 * One that still stands as it was written was not chosen by anyone, so it goes on following the rule.
 */
export function keepRuleNames(base: Design, reading: Design): Design {
  const byRule = <Item extends { id: Id; name?: string }>(item: Item): Item => {
    if (item.name === undefined || listedOf(base).get(item.id)?.item.name !== undefined) return item;
    const { name, ...unnamed } = item;
    return physicalOf(base).get(item.id)?.item.name === name ? (unnamed as Item) : item;
  };
  const tables = changeTables(({ primaryKey, uniques, checks, exclusions, indexes }) => ({
    primaryKey: primaryKey && byRule(primaryKey),
    uniques: mapShared(uniques, byRule),
    checks: mapShared(checks, byRule),
    exclusions: mapShared(exclusions, byRule),
    indexes: mapShared(indexes, byRule),
  }));
  return patched(tables(reading), { relations: mapShared(reading.relations, byRule) });
}
