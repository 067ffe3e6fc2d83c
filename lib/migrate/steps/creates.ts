import type { SchemaObject } from "@/lib/dialects/migration";
import { groupBy, type Lookup } from "@/lib/schema/lookup";
import type { Column, Id } from "@/lib/schema/model";
import { dependenciesOf } from "../dependencies";
import { isSame } from "../diff";
import { objectsOf } from "../objects";
import { isComing, leaderOf, type Planning, type StepNode } from "../planning";
import { type Bundle, bundleNode, bundlesOf } from "./bundles";
import { type Group, groupOf } from "./kind-order";

/** A column that is filled by an expression starts out optional and without a default. */
export function asCreated({ using }: Planning, column: Column): Column {
  return using.has(column.id) ? { ...column, nullable: true, default: undefined } : column;
}

/** A default or a check may call a function that itself needs the table or the domain. It then comes after both. */
function callsBack(object: SchemaObject, lookup: Lookup): boolean {
  if (!["default", "check", "domainDefault", "domainCheck"].includes(object.kind)) return false;
  const reached = new Set([object]);
  for (const user of reached) {
    for (const { id, strength } of dependenciesOf(user, lookup)) {
      const used = strength === "whenRun" ? undefined : objectsOf(lookup.design).get(id);
      if (user !== object && used?.id === object.owner?.id) return true;
      if (used?.kind === "source") reached.add(used);
    }
  }
  return false;
}

function carriersOf(planning: Planning, object: SchemaObject): (Id | undefined)[] {
  const { after, using, renderer } = planning;
  const { kind, value, owner } = object;
  if (callsBack(object, after)) return [];
  switch (kind) {
    case "sequence":
      return value.ownedBy && !using.has(value.ownedBy) && renderer.isImplied(value, after) ? [value.ownedBy] : [];
    case "default":
    case "identity": {
      const leader = leaderOf(planning, value, after);
      const isItsOwn = leader && !isSame(asCreated(planning, leader).default, value.default);
      return using.has(value.id) || isItsOwn ? [] : [value.id];
    }
    case "column":
      return [owner.id, leaderOf(planning, value, after)?.id];
    case "check":
    case "domainCheck":
      return value.notValid ? [] : [owner.id];
    case "index":
      return value.partitionOf ? [owner.id] : [];
    case "foreignKey":
      return [];
    default:
      return [owner?.id];
  }
}

/** The steps that create something, by where they belong in the order of reading. */
export function createSteps(planning: Planning): (...groups: Group[]) => StepNode[] {
  const { after, redefined } = planning;
  const isChosen = (id: Id): boolean => isComing(planning, id) || redefined.has(id);
  const nodeFor = ({ object, members }: Bundle): StepNode => {
    const first = object.kind === "column" ? { ...object, value: asCreated(planning, object.value) } : object;
    const node = bundleNode("create", { object: first, members }, after);
    return object.kind === "source" && redefined.has(object.id)
      ? { ...node, step: { action: "replace", object } }
      : node;
  };
  const bundles = bundlesOf(after, isChosen, (object) => carriersOf(planning, object));
  const byGroup = groupBy(bundles, ({ object }) => groupOf(object));
  return (...groups) => groups.flatMap((group) => byGroup.get(group) ?? []).map(nodeFor);
}
