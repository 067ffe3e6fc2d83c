// The phases before the contract. The code that is running notices none of them, but for the new constraints.
import { backfill, batchKeyOf } from "@/lib/dialects/postgresql/migrate/online/backfill";
import { createConcurrently, dropConcurrently } from "@/lib/dialects/postgresql/migrate/online/swap";
import { markBackfill } from "@/lib/dialects/postgresql/migrate/online/sync";
import { displayName, lookupOf } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";
import { labelOf } from "../describe";
import type { MigrationScript, MigrationStep, Phase } from "../migration";
import { planPhases, planTransaction } from "../phases";
import { carriedHazards, type Course, mapSteps, ownStep, planned, standInsOf, syncSteps } from "./course";

const alone = (step: MigrationStep): MigrationScript => ({ begin: [], steps: [step], commit: [] });

/** The new code leaves nulls in a required column that it no longer knows. */
function refills({ leg, scope }: Course): Map<Id, string> {
  const lookup = lookupOf(leg.from);
  return new Map(
    [...scope.expanded].flatMap(([id, { nullable }]) => {
      const old = nullable && scope.planning.diff.dropped.has(id) ? lookup.column(id) : undefined;
      const value = old?.nullable === false && leg.renderer.placeholder(old, lookup);
      return value ? [[id, value] as const] : [];
    }),
  );
}

export function expandPhases(course: Course): Phase[] {
  const { leg, scope, stages } = course;
  const phases = planned(planPhases({ ...leg, to: stages.expanded, using: new Map() }, refills(course)));
  const values = phases.filter(({ label }) => label);
  const nothing = (): MigrationScript =>
    planned(planTransaction({ ...leg, to: leg.from, using: new Map(), direction: "up" }));
  const { up, down } = phases.find(({ label }) => !label) ?? { up: nothing(), down: nothing() };
  const explained = mapSteps(up, (step) => {
    const id = stages.originals.get(step.objectId);
    const original = id === undefined ? undefined : scope.planning.before.column(id);
    if (scope.planning.diff.dropped.has(step.objectId)) return { ...step, hazards: [] };
    if (!original) return step;
    const hazards = carriedHazards(course, original.id, {
      "narrow-type": "narrow-type",
      "cast-type": "cast-type",
      "widen-type": "widen-type",
    });
    return { ...step, summary: step.summary.replace(/\.$/, () => `, to take over from ${original.name}.`), hazards };
  });
  const expand = {
    label: "expand",
    up: { ...explained, steps: [...explained.steps, ...syncSteps(course, "create")] },
    down: {
      ...down,
      steps: [
        ...syncSteps(course, "drop"),
        ...down.steps.map((step) => (stages.originals.has(step.objectId) ? { ...step, hazards: [] } : step)),
      ],
    },
  };
  return [...values, ...(expand.up.steps.length > 0 ? [expand] : [])];
}

export function backfillPhases({ stages, tables }: Course): Phase[] {
  const lookup = lookupOf(stages.expanded);
  return tables.map((synced) => {
    const { table, columns } = synced;
    const name = displayName(lookup, table);
    const order = batchKeyOf(lookup, table)?.join(", ") ?? "page, since it has no key";
    const summary = `Fill ${columns.map(({ column }) => column.name).join(", ")} in ${name}, in batches by ${order}.`;
    const undoing = `Mark the backfill of ${name} as not done. The values stay.`;
    return {
      label: `backfill ${name}`,
      up: alone(ownStep("backfill", table.id, summary, [backfill(lookup, synced)])),
      down: alone(ownStep("backfill", table.id, undoing, [markBackfill(lookup, synced, false)])),
    };
  });
}

/** A phase for each, since a concurrent build cannot share a transaction with anything. */
export function indexPhases(course: Course): Phase[] {
  const lookup = lookupOf(course.stages.indexed);
  return standInsOf(course, course.stages.indexed, "index").map((index) => {
    const [label, drop] = [labelOf(index, lookup), dropConcurrently(lookup, index)];
    return {
      label: `index ${index.value.name}`,
      up: alone({
        ...ownStep("create", index.id, `Build ${label} concurrently.`, [createConcurrently(lookup, index)]),
        hazards: carriedHazards(course, course.stages.originals.get(index.id) ?? "", {
          "key-over-rows": "duplicate-rows",
        }),
        beforeRetry: drop,
      }),
      down: alone(ownStep("drop", index.id, `Drop ${label} concurrently.`, [drop])),
    };
  });
}

export function constraintPhases(course: Course): Phase[] {
  const { leg, stages } = course;
  const script = (from: Design, to: Design, direction: "up" | "down"): MigrationScript =>
    mapSteps(planned(planTransaction({ ...leg, from, to, using: new Map(), direction })), (step) => ({
      ...step,
      hazards: [],
    }));
  const originalOf = ({ objectId }: MigrationStep): Id => stages.originals.get(objectId) ?? objectId;
  const constrain = {
    label: "constrain",
    up: mapSteps(script(stages.indexed, stages.constrained, "up"), (step) => ({
      ...step,
      summary: step.summary.replace(/\.$/, ", for new rows only."),
      hazards: carriedHazards(course, originalOf(step), {
        "make-required": "nulls-remain",
        "required-column": "nulls-remain",
      }),
    })),
    down: script(stages.constrained, stages.indexed, "down"),
  };
  const validate = {
    label: "validate",
    up: mapSteps(script(stages.constrained, stages.validated, "up"), (step) => ({
      ...step,
      hazards: carriedHazards(course, originalOf(step), { "constraint-over-rows": "violating-rows" }),
    })),
    down: script(stages.validated, stages.constrained, "down"),
  };
  return [constrain, validate].filter(({ up }) => up.steps.length > 0);
}
