import type { SchemaObject } from "@/lib/dialects/migration";
import { groupBy } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { needing } from "../dependencies";
import { keptOfKind } from "../diff";
import { nameOf, parentIdsOf, partIdsOf } from "../objects";
import {
  isGoing,
  isType,
  leaderOf,
  nodeOf,
  type Planning,
  steadyAttachmentOf,
  steadyParentIds,
  type StepNode,
} from "../planning";
import { isSucceeded } from "../successors";
import { wordsAnywhereIn } from "../words";
import { bundleNode, bundlesOf } from "./bundles";
import { byKind } from "./kind-order";

function carriersOf(planning: Planning, object: SchemaObject): (Id | undefined)[] {
  const { kind, value, owner } = object;
  switch (kind) {
    case "sequence":
      return [value.ownedBy];
    case "default":
    case "identity":
      return [value.id];
    case "column":
      return [owner.id, leaderOf(planning, value, planning.before)?.id];
    case "foreignKey":
      // Dropped on its own, which breaks any cycle between tables.
      return [];
    default:
      return [owner?.id, steadyAttachmentOf(planning, object)];
  }
}

/** Types wait for their columns to be converted, and whatever a `using` expression names waits for it to be run. */
function markLingering(planning: Planning, drops: readonly StepNode[]): void {
  const named = wordsAnywhereIn([...planning.using.values()].join("\n")).all;
  const mustWait = ({ step: { object } }: StepNode): boolean => {
    if (isType(object) || object.kind === "namespace" || object.kind === "extension") return true;
    if (object.kind === "table" && isSucceeded(planning, object.value)) return true;
    const isReadable =
      ["table", "column", "sequence"].includes(object.kind) || (object.kind === "source" && !object.value.onId);
    return isReadable && planning.diff.dropped.has(object.id) && named.has(nameOf(object)?.toLowerCase() ?? "");
  };
  const providers = new Map(drops.flatMap((node) => node.provides.map((id) => [id, node])));
  const partitions = groupBy(drops, ({ step: { object } }) => object.kind === "table" && parentIdsOf(object.value)[0]);
  const waiting = new Set(drops.filter(mustWait));
  for (const node of waiting) {
    for (const id of node.provides) planning.lingering.add(id);
    const under = node.needs.flatMap(({ id }) => (planning.diff.dropped.has(id) ? (providers.get(id) ?? []) : []));
    for (const next of [...under, ...(partitions.get(node.objectId) ?? [])]) waiting.add(next);
  }
}

/** What has to let go of an object that stays, or that is about to be dropped. */
function* releases(planning: Planning): Generator<StepNode> {
  const { before, diff } = planning;
  for (const change of keptOfKind(diff, "sequence")) {
    const { ownedBy } = change.before.value;
    if (ownedBy && (change.differences.has("ownedBy") || isGoing(planning, ownedBy))) {
      yield nodeOf({ action: "own", object: change.before, columnId: undefined }, [], needing(ownedBy));
    }
  }
  for (const { before: object, after } of keptOfKind(diff, "column")) {
    const { generated, id } = object.value;
    if (!generated || after.value.generated || isGoing(planning, id) || leaderOf(planning, object.value, before))
      continue;
    const { needs } = bundleNode("drop", { object, members: [] }, before);
    yield nodeOf({ action: "stopGenerating", object }, [], needs);
  }
}

/** A partition that is dropped leaves first where a foreign key to its parent would otherwise hold on to it. */
function* departures(planning: Planning): Generator<StepNode> {
  const { before, diff, lingering } = planning;
  for (const value of before.design.tables) {
    const steady = steadyParentIds(planning, value.id);
    for (const parent of parentIdsOf(value).flatMap((id) => (steady.includes(id) ? [] : (before.table(id) ?? [])))) {
      const isHeld = before.relationsTo(parent.id).length > 0 || lingering.has(value.id);
      if (diff.dropped.has(value.id) && (diff.dropped.has(parent.id) || !isHeld)) continue;
      const object = { kind: "table", id: value.id, value } as const;
      yield nodeOf(
        { action: "detach", object, parent },
        [],
        needing(parent.id, ...partIdsOf(parent), ...partIdsOf(value)),
      );
    }
  }
}

/** Both lists are in the order of building, and are run backwards. */
export function dropSteps(planning: Planning): { first: StepNode[]; last: StepNode[] } {
  const { before, lingering } = planning;
  const bundles = bundlesOf(
    before,
    (id) => isGoing(planning, id),
    (object) => carriersOf(planning, object),
  );
  const drops = bundles
    .filter(({ object }) => !(object.kind === "namespace" && object.value.external))
    .sort((first, second) => byKind(first.object, second.object))
    .map((bundle) => bundleNode("drop", bundle, before));
  markLingering(planning, drops);
  const early = drops.filter(({ objectId }) => !lingering.has(objectId));
  const isOutermost = ({ step }: StepNode): boolean => step.object.kind === "foreignKey";
  return {
    first: [
      ...early.filter((node) => !isOutermost(node)),
      ...releases(planning),
      ...departures(planning),
      ...early.filter(isOutermost),
    ],
    last: drops.filter(({ objectId }) => lingering.has(objectId)),
  };
}
