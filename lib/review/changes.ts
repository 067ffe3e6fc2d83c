import { groupBy } from "@/lib/schema/lookup";
import type { Item } from "./items";

/** `before` is absent for a fact that was added, and `after` for one that was taken away. */
export interface FactChange {
  label: string;
  before?: string;
  after?: string;
}

export interface Change {
  type: "added" | "removed" | "changed";
  /** As it is now, or as it was if it has been removed. */
  item: Item;
  /** The facts that differ: all of them for an item that was added or removed. */
  facts: FactChange[];
}

/** The digests differ and the words do not, as when a column is deleted and made again. */
const SAME_WORDS: FactChange = { label: "Other", after: "Changed in a detail that reads the same" };

function changedFacts(before: Item | undefined, after: Item | undefined): FactChange[] {
  const textsOf = (item?: Item): Map<string, string> => new Map(item?.facts.map(({ label, text }) => [label, text]));
  const [was, is] = [textsOf(before), textsOf(after)];
  return [...new Set([...is.keys(), ...was.keys()])]
    .filter((label) => was.get(label) !== is.get(label))
    .map((label) => ({ label, before: was.get(label), after: is.get(label) }));
}

/** For each list whose order changed, the first item that is out of its place, with both orders. */
function reorderings(approved: readonly Item[], current: readonly Item[]): Map<string, FactChange> {
  const now = new Map(current.filter((item) => item.ordered).map((item) => [item.id, item]));
  const kept = approved.flatMap((item) => now.get(item.id) ?? []);
  const keptSet = new Set(kept);
  const listsNow = groupBy(
    current.filter((item) => keptSet.has(item)),
    (item) => item.ownerId,
  );
  const inWords = (items: Item[]): string =>
    items.map(({ facts, label }) => facts.find((fact) => fact.label === "Name")?.text ?? label).join(", ");

  const found = new Map<string, FactChange>();
  for (const [ownerId, before] of groupBy(kept, (item) => item.ownerId)) {
    const after = listsNow.get(ownerId) ?? [];
    const moved = after.find((item, at) => item !== before[at]);
    if (moved) found.set(moved.id, { label: "Order", before: inWords(before), after: inWords(after) });
  }
  return found;
}

/** What a reviewer must look at again. It is empty exactly when the two contents have the same fingerprint. */
export function changesBetween(approved: readonly Item[], current: readonly Item[]): Change[] {
  const approvedById = new Map(approved.map((item) => [item.id, item]));
  const currentIds = new Set(current.map((item) => item.id));
  const orders = reorderings(approved, current);

  const addedOrChanged = current.flatMap((item): Change[] => {
    const before = approvedById.get(item.id);
    if (!before) return [{ type: "added", item, facts: changedFacts(undefined, item) }];
    const order = orders.get(item.id);
    const edited = before.digest !== item.digest;
    const facts = [...(edited ? changedFacts(before, item) : []), ...(order ? [order] : [])];
    return edited || order ? [{ type: "changed", item, facts: facts.length ? facts : [SAME_WORDS] }] : [];
  });
  const removed = approved
    .filter((item) => !currentIds.has(item.id))
    .map((item): Change => ({ type: "removed", item, facts: changedFacts(item, undefined) }));
  return [...addedOrChanged, ...removed];
}
