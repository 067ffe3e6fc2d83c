import type { ObjectOf, TableSetting } from "@/lib/dialects/migration";
import { targetTableId } from "@/lib/schema/lookup";
import type { Id, Table } from "@/lib/schema/model";
import { attachmentsIdOf, needing } from "../dependencies";
import { type Change, keptOfKind } from "../diff";
import { attachmentOf, isIndexLike, isLocalIndex, objectsOf, parentIdsOf, partIdsOf } from "../objects";
import { isComing, isGoing, nodeOf, type Planning, restates, steadyParentIds, type StepNode } from "../planning";

const TABLE_SETTINGS: TableSetting[] = ["unlogged", "rowSecurity", "forceRowSecurity"];
const COUNTER_SETTINGS = ["type", "always", "start", "increment", "min", "max", "cache", "cycle"];

function standing<Item extends Change>(planning: Planning, changes: Item[]): Item[] {
  return changes.filter(({ after }) => !planning.rebuilt.has(after.id));
}

export function upgradeSteps(planning: Planning): StepNode[] {
  return keptOfKind(planning.diff, "extension").flatMap((change) =>
    change.settle("version") && change.after.value.version ? [nodeOf({ action: "upgrade", object: change.after })] : [],
  );
}

/** Each new value goes after the one before it, which is there by then. */
export function* newValueSteps(planning: Planning): Generator<StepNode> {
  for (const { after } of standing(planning, keptOfKind(planning.diff, "enum"))) {
    const owner = after.value;
    const lastOld = owner.values.findLastIndex(({ id }) => !isComing(planning, id));
    const firstOld = owner.values.find(({ id }) => !isComing(planning, id));
    for (const [place, value] of owner.values.entries()) {
      if (!isComing(planning, value.id)) continue;
      const previous = owner.values[place - 1];
      const name = (previous ?? firstOld)?.name;
      const side = previous ? "after" : "before";
      const neighbour = place > lastOld || name === undefined ? undefined : ({ side, name } as const);
      const object = { kind: "enumValue", id: value.id, value, owner } as const;
      yield nodeOf({ action: "addValue", object, neighbour }, [value.id]);
    }
  }
}

export function counterSteps(planning: Planning, kind: "sequence" | "identity"): StepNode[] {
  return standing(planning, keptOfKind(planning.diff, kind)).flatMap((change) => {
    if (!change.settle(...COUNTER_SETTINGS)) return [];
    const { before, after } = change;
    const needs = needing(after.kind === "identity" ? after.value.id : undefined);
    return [nodeOf({ action: "alterCounter", object: after, before }, [after.id], needs)];
  });
}

/** `apart` holds the new sequences that a column's declaration does not bring along. */
export function ownershipSteps(planning: Planning, apart: readonly StepNode[]): StepNode[] {
  const changesHands = (change: Change<ObjectOf<"sequence">>): boolean =>
    change.settle("ownedBy") || isGoing(planning, change.before.value.ownedBy ?? "");
  const kept = keptOfKind(planning.diff, "sequence").filter(changesHands);
  return [...apart.map(({ step }) => step.object), ...kept.map(({ after }) => after)].flatMap((object) => {
    if (object.kind !== "sequence" || !object.value.ownedBy) return [];
    return [nodeOf({ action: "own", object, columnId: object.value.ownedBy }, [], needing(object.value.ownedBy))];
  });
}

const loggingIdOf = (tableId: Id | undefined): Id => `${tableId}/logging`;

/** A logged table cannot refer to an unlogged one, not even for a moment. */
function switchedFirst({ before }: Planning, { id, unlogged }: Table): Id[] {
  const others = unlogged
    ? before.relationsTo(id).map(({ tableId }) => tableId)
    : before.relationsFrom(id).map(targetTableId);
  return others.map(loggingIdOf);
}

export function* settingSteps(planning: Planning): Generator<StepNode> {
  const { diff } = planning;
  for (const change of keptOfKind(diff, "domain")) {
    if (planning.rebuilt.has(change.after.id) || !change.settle("nullable")) continue;
    yield nodeOf({ action: "setNullable", object: change.after });
  }
  for (const change of keptOfKind(diff, "table")) {
    for (const setting of TABLE_SETTINGS) {
      if (!change.settle(setting)) continue;
      const step = { action: "switch", object: change.after, setting } as const;
      if (setting !== "unlogged") yield nodeOf(step);
      else yield nodeOf(step, [loggingIdOf(change.after.id)], needing(...switchedFirst(planning, change.after.value)));
    }
  }
  for (const change of standing(planning, keptOfKind(diff, "table", "column", "sequence"))) {
    if (!change.settle("options", ...(restates(planning) ? ["touchedBy", "partitionBy"] : []))) continue;
    const { primaryKey, uniques = [], indexes = [] } = planning.after.table(change.after.id) ?? {};
    const needs = needing(primaryKey?.id, ...[...uniques, ...indexes].map(({ id }) => id));
    yield nodeOf({ action: "setOptions", object: change.after, before: change.before.value.options ?? {} }, [], needs);
  }
}

/** A table joins its parent once both have their final columns and checks. */
export function* arrivalSteps(planning: Planning): Generator<StepNode> {
  for (const change of keptOfKind(planning.diff, "table")) {
    change.settle("partitionOf", "inherits");
    const table = change.after.value;
    const steady = steadyParentIds(planning, table.id);
    for (const parent of parentIdsOf(table).flatMap((id) =>
      steady.includes(id) ? [] : (planning.after.table(id) ?? []),
    )) {
      const ready = partIdsOf(table).filter((id) => !isLocalIndex(objectsOf(planning.after.design).get(id)));
      const needs = needing(parent.id, ...partIdsOf(parent), ...ready);
      yield nodeOf({ action: "attach", object: change.after, parent }, [attachmentsIdOf(table.id)], needs);
    }
  }
}

/** A new partition gets its share of the parent's indexes by itself. One that was there has them attached. */
export function* indexAttachmentSteps(planning: Planning): Generator<StepNode> {
  const objects = objectsOf(planning.after.design);
  for (const object of objects.values()) {
    const parent = objects.get(attachmentOf(object) ?? "");
    if (!parent || !isIndexLike(object) || isComing(planning, object.owner.id)) continue;
    const isLoose = isComing(planning, object.id) || isComing(planning, parent.id);
    if (!isLoose && !planning.diff.kept.get(object.id)?.differences.has("partitionOf")) continue;
    const needs = needing(parent.id, attachmentsIdOf(object.id), attachmentsIdOf(object.owner.id));
    yield nodeOf({ action: "attachIndex", object, parent }, [attachmentsIdOf(parent.id)], needs);
  }
}

export function validationSteps(planning: Planning): StepNode[] {
  return standing(planning, keptOfKind(planning.diff, "check", "domainCheck", "foreignKey")).flatMap((change) =>
    change.settle("notValid")
      ? [nodeOf({ action: "validate", object: change.after }, [], finalColumns(planning, change))]
      : [],
  );
}

function finalColumns(planning: Planning, { after }: Change): StepNode["needs"] {
  return needing(...(planning.after.table(after.owner?.id ?? "")?.columns ?? []).map(({ id }) => id));
}

export function commentSteps(planning: Planning): StepNode[] {
  const isChanged = (change: Change): boolean => change.settle("comment") && !planning.rebuilt.has(change.after.id);
  return [...planning.diff.kept.values()]
    .filter(isChanged)
    .map(({ after }) => nodeOf({ action: "comment", object: after }));
}
