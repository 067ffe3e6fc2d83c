import type { ObjectOf } from "@/lib/dialects/migration";
import { columnListIdOf, type Dependency, dependenciesOf, inExpression, needing } from "../dependencies";
import { labelOf } from "../describe";
import { defaultIdOf, identityIdOf, objectsOf } from "../objects";
import { isComing, leaderOf, nodeOf, type Planning, type StepNode } from "../planning";
import { wordsIn } from "../words";
import { startOf } from "./creates";

/** The steps on columns, in the order in which they run. A fill sees the other columns before they are converted. */
export interface ColumnSteps {
  fills: StepNode[];
  conversions: StepNode[];
  requirements: StepNode[];
  catchUps: StepNode[];
}

function needsOfUsing(planning: Planning, { owner }: ObjectOf<"column">, using: string | undefined): Dependency[] {
  if (using === undefined) return [];
  const words = wordsIn(using).all;
  const fresh = owner.columns.filter(({ id, name }) => isComing(planning, id) && words.has(name.toLowerCase()));
  return [...fresh.map(({ id }): Dependency => ({ id, strength: "likely" })), ...inExpression(using, planning.after)];
}

function planNullability(planning: Planning, object: ObjectOf<"column">, steps: ColumnSteps, isFilled: boolean): void {
  const { after, using } = planning;
  const { id, value } = object;
  const leader = leaderOf(planning, value, after);
  const isLed = leader && startOf(planning, leader).nullable !== leader.nullable;
  if ((isLed ? leader : startOf(planning, value)).nullable === value.nullable) return;
  const fallback = objectsOf(after.design).get(defaultIdOf(id));
  if (!value.nullable && !isFilled && (using.has(id) || fallback)) {
    const needs = [
      ...needsOfUsing(planning, object, using.get(id)),
      ...(fallback ? dependenciesOf(fallback, after) : []),
    ];
    steps.requirements.push(nodeOf({ action: "fill", object, rows: "null", using: using.get(id) }, [id], needs));
  }
  // A conversion may produce nulls, so a column is made optional before it.
  const stage = value.nullable ? steps.fills : steps.requirements;
  stage.push(nodeOf({ action: "setNullable", object }, [id], needing(leader?.id)));
}

/** A counter that starts at 1 under existing rows would hand out values that are taken. */
function planCatchUp(planning: Planning, object: ObjectOf<"column">, steps: ColumnSteps): void {
  const { id, default: counter } = object.value;
  const node = (counterId: string): StepNode => nodeOf({ action: "catchUp", object }, [], needing(counterId));
  if (counter?.kind === "identity" && isComing(planning, identityIdOf(id))) steps.catchUps.push(node(identityIdOf(id)));
  if (counter?.kind === "sequence" && isComing(planning, counter.sequenceId)) {
    steps.requirements.push(node(counter.sequenceId));
  }
}

function planColumn(planning: Planning, object: ObjectOf<"column">, steps: ColumnSteps): void {
  const { after, diff } = planning;
  const { id, value, owner } = object;
  const change = diff.kept.get(id);
  const isNew = isComing(planning, id);
  const leader = leaderOf(planning, value, after);
  const using = planning.using.get(id);
  const conversion = planning.conversions.get(id);
  const start = startOf(planning, value);
  const needs = needsOfUsing(planning, object, using);

  // A parent that drops a column takes it from its children, so one that they keep is left for the safety net.
  const formerLeader = leaderOf(planning, start, planning.before);
  if (!formerLeader || !diff.dropped.has(formerLeader.id)) change?.settle("inheritedFrom");
  change?.settle("nullable");

  const isFilled = using !== undefined && (isNew || !!conversion);
  if (using !== undefined && (leader || value.generated || !(isFilled || (start.nullable && !value.nullable)))) {
    planning.problems.push({
      message: `The expression for ${labelOf(object, after)} would not be used: it applies to a column that is added, changes its type or becomes required, and is neither generated nor inherited.`,
    });
  }
  if (isNew && isFilled) steps.fills.push(nodeOf({ action: "fill", object, rows: "all", using }, [id], needs));
  // A column that comes from the parent brings the parent's default along.
  if (isNew && leader && start.default && start.default.kind !== "identity" && !value.default) {
    const inherited = { ...object, kind: "default", id: defaultIdOf(id) } as const;
    steps.requirements.push(nodeOf({ action: "drop", object: inherited, members: [] }, [], needing(id)));
  }
  if (conversion && !leader) {
    const step = { action: "convert", object, before: start, conversion, using } as const;
    steps.conversions.push(nodeOf(step, [id, columnListIdOf(owner.id)], [...dependenciesOf(object, after), ...needs]));
  }
  if (!leader && (!isNew || isFilled)) planCatchUp(planning, object, steps);
  planNullability(planning, object, steps, isFilled);
}

export function columnSteps(planning: Planning): ColumnSteps {
  const steps: ColumnSteps = { fills: [], conversions: [], requirements: [], catchUps: [] };
  for (const object of objectsOf(planning.after.design).values()) {
    if (object.kind === "column" && !isComing(planning, object.owner.id)) planColumn(planning, object, steps);
  }
  return steps;
}
