import type { SchemaObject } from "@/lib/dialects/migration";
import { groupBy } from "@/lib/schema/lookup";
import type { Column, Id } from "@/lib/schema/model";
import { isSame } from "../diff";
import { isComing, leaderOf, type Planning, type StepNode } from "../planning";
import { type Bundle, bundleNode, bundlesOf } from "./bundles";
import { type Group, groupOf } from "./kind-order";

/** A column that is filled by an expression starts out optional and without a default. */
function asCreated({ using }: Planning, column: Column): Column {
  return using.has(column.id) ? { ...column, nullable: true, default: undefined } : column;
}

/** The column as the steps on it find it. */
export function startOf(planning: Planning, column: Column): Column {
  if (!isComing(planning, column.id)) return planning.before.column(column.id) ?? column;
  const leader = leaderOf(planning, column, planning.after);
  return leader ? startOf(planning, leader) : asCreated(planning, column);
}

function carriersOf(planning: Planning, object: SchemaObject): (Id | undefined)[] {
  const { after, using, renderer } = planning;
  const { kind, value, owner } = object;
  switch (kind) {
    case "sequence":
      return value.ownedBy && !using.has(value.ownedBy) && renderer.isImplied(value, after) ? [value.ownedBy] : [];
    case "default":
    case "identity": {
      const leader = leaderOf(planning, value, after);
      const isItsOwn = leader && !isSame(startOf(planning, leader).default, value.default);
      return using.has(value.id) || isItsOwn ? [] : [value.id];
    }
    case "column":
      return [owner.id, leaderOf(planning, value, after)?.id];
    case "check":
    case "domainCheck":
      return value.notValid ? [] : [owner.id];
    case "index":
      return value.partitionOf ? [owner.id] : [];
    case "primaryKey":
    case "unique":
      // Made with its table, it would be copied to each new partition.
      return value.only ? [] : [owner.id];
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
