import { outwaitVacuum, withShortWait } from "@/lib/dialects/postgresql/migrate/online/swap";
import type { SyncedTable } from "@/lib/dialects/postgresql/migrate/online/sync";
import { groupBy, lookupOf, targetTableId } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";
import { BLOCKS_TABLE, hazard } from "../hazard-list";
import { tableOf } from "../hazards";
import { type Migration, type MigrationScript, type MigrationStep, type Phase, stepsOf } from "../migration";
import { objectsOf } from "../objects";
import type { Leg } from "../phases";
import { startPlanning } from "../script";
import { repartitionedTables } from "../successors";
import { earlyArrivals } from "./arrivals";
import { planColumns } from "./columns";
import { planConstraints } from "./constraints";
import { contractPhases } from "./contract";
import { type Course, DEPLOY, mapSteps, NoWayOnline } from "./course";
import { planInPlace } from "./in-place";
import { updateTriggersOn } from "./obstacles";
import { backfillPhases, constraintPhases, expandPhases, indexPhases } from "./preparation";
import type { Scope } from "./scope";
import { proofIdOf, stagesOf } from "./stages";

function scopeOf(leg: Leg): Scope {
  const planning = startPlanning({ ...leg, direction: "up" });
  const scope: Scope = {
    planning,
    early: earlyArrivals(planning),
    expanded: new Map(),
    shadows: new Map(),
    synced: new Map(),
    proven: new Set(),
    prebuilt: new Set(),
    obstacles: new Map(),
  };
  for (const table of leg.from.tables) {
    const later = planning.after.table(table.id);
    if (later) planColumns(scope, table, later);
  }
  planConstraints(scope);
  return scope;
}

function syncedTables({ planning: { before, after }, synced }: Scope, expanded: Design): SyncedTable[] {
  const byTable = groupBy(synced, ([id]) => after.tableOfColumn(id)?.id);
  return expanded.tables.flatMap((table) => {
    const columns = byTable.get(table.id)?.map(([, column]) => column);
    return columns ? { table, columns, triggerNames: updateTriggersOn(before, table.id).map(({ name }) => name) } : [];
  });
}

function withVerdict({ planning, obstacles }: Scope, step: MigrationStep): MigrationStep {
  const object = objectsOf(planning.after.design).get(step.objectId);
  const isDisruptive = step.hazards.some(({ code }) => BLOCKS_TABLE.has(code) || code === "rename");
  const isLate =
    planning.diff.added.has(step.objectId) &&
    step.id.startsWith("create:") &&
    ["table", "column"].includes(object?.kind ?? "");
  if (!isDisruptive && !isLate) return step;
  const reason =
    obstacles.get(step.objectId) ??
    obstacles.get((object && tableOf(object)?.id) ?? "") ??
    (isDisruptive ? "it has no online form" : "its name, or something that it needs, is not there any earlier");
  return { ...step, hazards: [...step.hazards, hazard("not-online", reason)] };
}

/** Every up starts with the tables under their old names. */
function withEarlyLocks({ from, to }: Leg, script: MigrationScript): MigrationScript {
  if (script.begin.length === 0) return script;
  const ids = new Set(
    script.steps.flatMap(({ objectId }) => {
      const object = objectsOf(to).get(objectId) ?? objectsOf(from).get(objectId);
      return object
        ? [tableOf(object)?.id, object.kind === "foreignKey" ? targetTableId(object.value) : undefined]
        : [];
    }),
  );
  const tables = from.tables.filter(({ id }) => ids.has(id));
  return { ...script, begin: [...script.begin, ...outwaitVacuum(lookupOf(from), tables)] };
}

function phasesOf(course: Course, plain: Migration): Phase[] {
  const { scope, stages } = course;
  const proofIds = new Set([...scope.proven].map(proofIdOf));
  const finish = (script: MigrationScript, label: string | undefined, direction = "up"): MigrationScript => ({
    ...mapSteps(script, (step) => ({
      ...step,
      id: `${label}/${step.id}`,
      objectId: stages.originals.get(step.objectId) ?? step.objectId,
      // A down adds such a check while the column is still required, so no row can break it.
      hazards: direction === "down" && proofIds.has(step.objectId) ? [] : step.hazards,
    })),
    begin: withShortWait(script.begin),
  });
  const backup = plain.phases.at(-1)?.up.backup;
  const originalOf = (id: Id): Id => stages.originals.get(id) ?? id;
  const contract = contractPhases(course).map((phase) => ({
    ...phase,
    up: {
      ...mapSteps(phase.up, (step) => withVerdict(scope, { ...step, objectId: originalOf(step.objectId) })),
      backup,
    },
  }));
  const before = [...expandPhases(course), ...backfillPhases(course), ...indexPhases(course)];
  const [first, ...rest] = [...constraintPhases(course), ...contract];
  const after = first ? [{ ...first, gate: DEPLOY }, ...rest] : [];
  return [...before, ...after].map((phase) => ({
    ...phase,
    up: withEarlyLocks(course.leg, finish(phase.up, phase.label)),
    down: finish(phase.down, phase.label, "down"),
  }));
}

/**
 * The same change as the plain migration, in phases that hold no lock for long: expand, backfill, build the indexes,
 * and after a deploy constrain, validate and contract. What has no such form stays a plain step of the contract phase.
 */
function planWithShadows(leg: Leg, plain: Migration): Migration {
  const [copied] = repartitionedTables(leg);
  if (copied) throw new NoWayOnline(`Table ${copied.name} is partitioned anew, which copies it.`);
  const scope = scopeOf(leg);
  const stages = stagesOf(scope);
  const plainSteps = groupBy(stepsOf(plain, "up"), ({ objectId }) => objectId);
  const course = { leg, scope, stages, plainSteps, tables: syncedTables(scope, stages.expanded) };
  return { ...plain, online: true, phases: phasesOf(course, plain) };
}

export function planOnline(leg: Leg, plain: Migration): Migration {
  try {
    return plain.dialect === "postgresql" ? planWithShadows(leg, plain) : planInPlace(leg, plain);
  } catch (error) {
    if (!(error instanceof NoWayOnline)) throw error;
    const message = `No online phases were found, so this is the plain migration. ${error.message}`;
    return { ...plain, notices: [...plain.notices, { level: "warning", message }] };
  }
}
