import type { ObjectKind, ObjectOf } from "@/lib/dialects/migration";
import { createSync, dropSync, type SyncedTable } from "@/lib/dialects/postgresql/migrate/online/sync";
import { displayName, lookupOf } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";
import type { Outcome } from "@/lib/schema/outcome";
import { labelOf } from "../describe";
import { hazard, type HazardCode } from "../hazard-list";
import type { Hazard, MigrationScript, MigrationStep } from "../migration";
import { objectsOf } from "../objects";
import type { Leg } from "../phases";
import type { Scope } from "./scope";
import type { Stages } from "./stages";

export const DEPLOY = {
  up: "Before this phase, deploy the code that uses the new schema, and wait until none of the old code runs.",
  down: "Once this is reverted, deploy the old code again before you revert any earlier phase.",
};

/** What the phases share while they are planned. */
export interface Course {
  leg: Leg;
  scope: Scope;
  stages: Stages;
  tables: SyncedTable[];
  /** The plain migration's steps up, by their object. */
  plainSteps: ReadonlyMap<Id, MigrationStep[]>;
}

/** The plain planner has refused the way from one stage to the next. */
export class NoWayOnline extends Error {}

export function planned<Value>(outcome: Outcome<Value>): Value {
  if (!outcome.ok) throw new NoWayOnline(outcome.problems[0]?.message);
  return outcome.value;
}

export function ownStep(action: string, objectId: Id, summary: string, statements: string[]): MigrationStep {
  return { id: `${action}:${objectId}`, objectId, summary, statements, hazards: [] };
}

export function mapSteps(
  script: MigrationScript,
  change: (step: MigrationStep) => MigrationStep | [],
): MigrationScript {
  return { ...script, steps: script.steps.flatMap(change) };
}

/** The stand-ins of these kinds that a stage has. */
export function standInsOf<Kind extends ObjectKind>(
  { stages }: Course,
  stage: Design,
  ...kinds: Kind[]
): ObjectOf<Kind>[] {
  const wanted = new Set<ObjectKind>(kinds);
  return [...objectsOf(stage).values()].filter(
    (object): object is ObjectOf<Kind> => wanted.has(object.kind) && stages.originals.has(object.id),
  );
}

/** The risks to rows remain when the locks are gone. `codes` gives each its online form, or itself. */
export function carriedHazards(
  { plainSteps, leg }: Course,
  id: Id,
  codes: Partial<Record<HazardCode, HazardCode>>,
): Hazard[] {
  const object = objectsOf(leg.to).get(id);
  return (plainSteps.get(id) ?? [])
    .flatMap((step) => step.hazards)
    .flatMap((plain) => {
      const code = codes[plain.code as HazardCode];
      if (!code || !object) return [];
      return code === plain.code ? plain : hazard(code, labelOf(object, lookupOf(leg.to)), plain.probe);
    });
}

export function syncSteps({ stages, tables }: Course, action: "create" | "drop"): MigrationStep[] {
  const lookup = lookupOf(stages.expanded);
  return tables.map((synced) => {
    const columns = synced.columns.map(({ column }) => column.name).join(", ");
    const trigger = `the trigger that keeps ${columns} in step in ${displayName(lookup, synced.table)}`;
    return action === "create"
      ? ownStep("sync", synced.table.id, `Create ${trigger}.`, createSync(lookup, synced))
      : ownStep("unsync", synced.table.id, `Drop ${trigger}.`, dropSync(lookup, synced));
  });
}
