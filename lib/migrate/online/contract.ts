import { withoutTriggers } from "@/lib/dialects/postgresql/migrate/online/backfill";
import {
  addKeyUsingIndex,
  dropConstraint,
  handOverCounter,
  insistOn,
  isIndexValid,
  isValidated,
} from "@/lib/dialects/postgresql/migrate/online/swap";
import { converted, isBackfilled, markBackfill } from "@/lib/dialects/postgresql/migrate/online/sync";
import { nameOf } from "@/lib/dialects/postgresql/write/spelling";
import { displayName, type Lookup, lookupOf } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { labelOf } from "../describe";
import { hazard } from "../hazard-list";
import type { MigrationScript, MigrationStep, Phase } from "../migration";
import { objectsOf } from "../objects";
import { placeholders, planTransaction } from "../phases";
import { type Course, mapSteps, ownStep, planned, standInsOf, syncSteps } from "./course";
import { updateTriggersOn } from "./obstacles";
import { proofIdOf, stagedIdOf } from "./stages";

/** A client that goes on after an error would otherwise drop a column whose copy is not whole. */
function guard(course: Course): MigrationStep[] {
  const { validated } = course.stages;
  const lookup = lookupOf(validated);
  const constraints = standInsOf(course, validated, "check", "foreignKey").filter(({ value }) => !value.notValid);
  const conditions = [
    ...course.tables.map((synced) => ({
      sql: isBackfilled(lookup, synced),
      otherwise: `The backfill of ${displayName(lookup, synced.table)} has not finished.`,
    })),
    ...standInsOf(course, validated, "index").map((index) => ({
      sql: isIndexValid(lookup, index),
      otherwise: `The ${labelOf(index, lookup)} is missing or invalid.`,
    })),
    ...constraints.map((constraint) => ({
      sql: isValidated(lookup, constraint),
      otherwise: `The ${labelOf(constraint, lookup)} is not validated.`,
    })),
  ];
  const summary = "Stop unless the earlier phases have finished.";
  return conditions.length > 0 ? [ownStep("guard", "phases", summary, [insistOn(conditions)])] : [];
}

/** Carries each identity's position from the column that goes to the one that stays, in place of a search for the highest. */
function withCounters(script: MigrationScript, lookups: [Lookup, Lookup], pairs: [Id, Id][]): MigrationScript {
  const saves: MigrationStep[] = [];
  const restores = new Map<string, string[]>();
  for (const [oldId, freshId] of pairs) {
    const [old, fresh] = [lookups[0].column(oldId), lookups[1].column(freshId)];
    const handOver = old && fresh && handOverCounter(lookups, [old, fresh]);
    if (!handOver) continue;
    saves.push(ownStep("saveCounter", oldId, `Note the position of the counter of ${old.name}.`, handOver.save));
    restores.set(`catchUp:${freshId}`, handOver.restore);
  }
  const steps = script.steps.map((step) => ({ ...step, statements: restores.get(step.id) ?? step.statements }));
  return { ...script, steps: [...saves, ...steps] };
}

/** The steps that the earlier phases have made quick, without the hazards that they would have on their own. */
function prepared({ scope, stages }: Course, step: MigrationStep): MigrationStep | [] {
  const lookup = lookupOf(stages.final);
  const object = objectsOf(stages.final).get(step.objectId);
  const id = stages.originals.get(step.objectId) ?? step.objectId;
  const [action] = step.id.split(":");
  const isShadowed = scope.shadows.has(id);
  if (action === "fill" && scope.proven.has(id)) return [];
  if (action === "drop" && isShadowed) {
    const old = objectsOf(stages.validated).get(id);
    const hazards = old ? [hazard("swap-column", labelOf(old, lookupOf(stages.validated)))] : [];
    return { ...step, summary: step.summary.replace(/\.$/, ", which its copy replaces."), hazards };
  }
  if (action === "create" && scope.prebuilt.has(id) && (object?.kind === "primaryKey" || object?.kind === "unique")) {
    const index = objectsOf(stages.validated).get(stagedIdOf(id))?.value.name ?? "";
    const summary = step.summary.replace(/\.$/, ", using the index that is built.");
    return { ...step, summary, statements: addKeyUsingIndex(lookup, object, index), hazards: [] };
  }
  const isHiddenRename =
    action === "rename" && isShadowed && scope.planning.before.column(id)?.name === object?.value.name;
  const isQuick = (action === "setNullable" && scope.proven.has(id)) || (action === "drop" && scope.prebuilt.has(id));
  return isHiddenRename || isQuick
    ? { ...step, hazards: step.hazards.filter(({ code }) => code === "stale-routine") }
    : step;
}

/** A view over `SELECT *` lists the new columns in another order unless it is created again, as in the plain migration. */
function rebuiltSources({ scope: { planning } }: Course): Id[] {
  return [...planning.rebuilt].filter((id) => planning.after.source(id));
}

function contractUp(course: Course): MigrationScript {
  const { leg, scope, stages } = course;
  const using = new Map([...leg.using].filter(([id]) => !scope.synced.has(id)));
  const request = {
    ...leg,
    from: stages.validated,
    to: stages.scaffolded,
    using,
    rebuiltEnums: rebuiltSources(course),
  };
  const script = mapSteps(planned(planTransaction({ ...request, direction: "up" })), (step) => prepared(course, step));
  const lookup = lookupOf(stages.scaffolded);
  const proofs = [...scope.proven].flatMap((id) => {
    const check = objectsOf(stages.scaffolded).get(proofIdOf(id));
    if (check?.kind !== "check") return [];
    const statement = dropConstraint(lookup, check.owner, check.value.name ?? "");
    return [
      ownStep("drop", check.id, `Drop ${labelOf(check, lookup)}, which has spared NOT NULL its scan.`, [statement]),
    ];
  });
  const pairs = [...scope.shadows].map(([id, shadow]): [Id, Id] => [id, shadow.id]);
  const { steps } = withCounters(script, [lookupOf(stages.validated), lookup], pairs);
  return { ...script, steps: [...guard(course), ...syncSteps(course, "drop"), ...steps, ...proofs] };
}

/** One transaction that brings the old columns back and fills them from their copies. It blocks as a plain down does. */
function contractDown(course: Course): MigrationScript {
  const { leg, scope, stages } = course;
  const [from, to] = [lookupOf(stages.final), lookupOf(stages.validated)];
  const back = { ...leg, from: stages.final, to: stages.validated, rebuiltEnums: rebuiltSources(course) };
  const using = placeholders(back);
  for (const [id, shadow] of scope.shadows) using.set(id, converted(to, shadow, to.column(id) ?? shadow));
  const script = planned(planTransaction({ ...back, using, direction: "down" }));
  const stepIds = new Set(script.steps.map(({ id }) => id));
  const refilled = mapSteps(script, (step) => {
    const table = scope.shadows.has(step.objectId) ? to.tableOfColumn(step.objectId) : undefined;
    if (!table || step.id !== `fill:${step.objectId}`) return step;
    const standing = updateTriggersOn(to, table.id).filter(({ id }) => !stepIds.has(`create:${id}`));
    const statements = withoutTriggers(
      nameOf(to, table),
      standing.map(({ name }) => name),
      step.statements,
    );
    const label = `column ${displayName(to, table)}.${to.column(step.objectId)?.name}`;
    const [copy, old] = [scope.shadows.get(step.objectId), to.column(step.objectId)];
    const effect = (copy && old && leg.renderer.conversion(copy, old, to, to)?.effect) ?? "widen";
    const risks = effect === "widen" ? [] : [hazard(`${effect}-type`, `${label} back to its old type`)];
    return { ...step, statements, hazards: [...risks, hazard("backfill", label)] };
  });
  const pairs = [...scope.shadows].map(([id, shadow]): [Id, Id] => [shadow.id, id]);
  const marks = course.tables.map((synced) => markBackfill(to, synced, true));
  const syncs = syncSteps(course, "create").map((step, at) => ({
    ...step,
    statements: [...step.statements, marks[at] ?? ""],
  }));
  return { ...script, steps: [...withCounters(refilled, [from, to], pairs).steps, ...syncs] };
}

export function contractPhases(course: Course): Phase[] {
  const [up, down] = [contractUp(course), contractDown(course)];
  return up.steps.every(({ id }) => id.startsWith("guard:")) ? [] : [{ label: "contract", up, down }];
}
