import type { Step } from "@/lib/dialects/migration";
import { type Lookup, lookupOf } from "@/lib/schema/lookup";
import { labelOf } from "../describe";
import { inDependencyOrder } from "../order";
import type { Planning, StepNode } from "../planning";
import { copySteps } from "../successors";
import { columnSteps } from "./columns";
import { createSteps } from "./creates";
import { dropSteps } from "./drops";
import { renameSteps, type Renaming } from "./names";
import {
  arrivalSteps,
  commentSteps,
  counterSteps,
  indexAttachmentSteps,
  newValueSteps,
  ownershipSteps,
  settingSteps,
  upgradeSteps,
  validationSteps,
} from "./settings";

export interface PlacedStep {
  step: Step;
  /** Objects under the names that they have when the step runs. */
  current: Lookup;
}

function buildSteps(planning: Planning, renaming: Renaming): StepNode[] {
  const created = createSteps(planning);
  const columns = columnSteps(planning);
  const sequences = created("sequence");
  return [
    ...created("extension"),
    ...upgradeSteps(planning),
    ...created("enum"),
    ...newValueSteps(planning),
    ...sequences,
    ...counterSteps(planning, "sequence"),
    ...created("type", "domain", "domainDefault", "domainCheck", "routine", "table", "column"),
    ...columns.fills,
    ...columns.conversions,
    ...columns.requirements,
    ...created("default", "identity"),
    ...counterSteps(planning, "identity"),
    ...columns.catchUps,
    ...created("generated"),
    ...ownershipSteps(planning, sequences),
    ...created("primaryKey", "unique", "check", "exclusion", "index"),
    ...arrivalSteps(planning),
    ...indexAttachmentSteps(planning),
    ...copySteps(planning, renaming.current),
    ...settingSteps(planning),
    ...created("foreignKey"),
    ...validationSteps(planning),
    ...created("view", "source"),
  ];
}

/**
 * Four stages, each in the order of its own dependency graph: take down what is in the way under the old names,
 * rename, build under the new names, and drop what rows had to move out of.
 */
export function orderedSteps(planning: Planning): PlacedStep[] {
  const { before, after, diff } = planning;
  const sorted = (nodes: StepNode[], lookup: Lookup): Step[] => {
    const { ordered, stuck } = inDependencyOrder(nodes);
    const labels = new Set(stuck.map(({ step }) => labelOf(step.object, lookup)));
    const message = `Cannot find an order for ${[...labels].slice(0, 5).join(", ")}: each needs another first. Make the change in two migrations.`;
    if (stuck.length > 0) planning.problems.push({ message });
    return ordered.map(({ step }) => step);
  };
  const drops = dropSteps(planning);
  const renaming = renameSteps(planning);
  const leaving = [...diff.dropped.values()].flatMap((object) =>
    object.kind === "namespace" ? [renaming.current(object).value] : [],
  );
  const current = lookupOf({ ...after.design, namespaces: [...after.design.namespaces, ...leaving] });
  const later = [
    ...renaming.steps,
    ...sorted(buildSteps(planning, renaming), after),
    ...commentSteps(planning).map(({ step }) => step),
    ...sorted(drops.last, before)
      .reverse()
      .map((step) => ({ ...step, object: renaming.current(step.object) }) as Step),
  ];
  const first = sorted(drops.first, before).reverse();
  return [...first.map((step) => ({ step, current: before })), ...later.map((step) => ({ step, current }))];
}
