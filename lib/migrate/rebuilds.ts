import type { Conversion, Disturbance, ObjectKind, ObjectOf, SchemaObject } from "@/lib/dialects/migration";
import { groupBy, targetTableId } from "@/lib/schema/lookup";
import type { Id, Table } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";
import { columnListIdOf, dependenciesOf, inType, isRoutine, outsideIdsOf } from "./dependencies";
import { labelOf } from "./describe";
import { type Change, isSame, keptOfKind } from "./diff";
import { rebuildLookalikes, refuseLookalikes } from "./lookalikes";
import { nameOf, objectsOf, withName } from "./objects";
import { leaderOf, type Planning, restates, steadyAttachmentOf } from "./planning";

/** These hold no data, so any change to one can be made by dropping it and creating it again. */
const DEFINITIONS: ObjectKind[] = [
  ...(["primaryKey", "unique", "check", "exclusion", "index", "foreignKey"] as const),
  ...(["domainCheck", "source", "default", "domainDefault"] as const),
];
const CHANGED_IN_PLACE = ["name", "comment", "notValid"];

/** Into a type that was rebuilt under the same name. */
const RECAST: Conversion = { effect: "cast", sameBase: false, rewritesTable: true };

/** Both are spelled with the later names, so that a rename underneath is no difference. */
function keepsDefinition({ renderer, after }: Planning, change: Change): boolean {
  const old = { ...withName(change.before, nameOf(change.after)), owner: change.after.owner } as SchemaObject;
  return renderer.sameDefinition(old, change.after, [after, after]);
}

function isReplaceable(planning: Planning, { before, after }: Change): boolean {
  const { renderer, after: lookup } = planning;
  if ("script" in renderer && !restates(planning)) return false;
  if (before.kind !== "source" || after.kind !== "source")
    return after.kind === "default" || after.kind === "domainDefault";
  return isRoutine(after.value) && renderer.canReplace(before.value, after.value, lookup);
}

function mustStartAfresh(planning: Planning, { before, differences }: Change): boolean {
  // No statement takes an index away from its parent.
  if (steadyAttachmentOf(planning, before)) return differences.has("partitionOf");
  if (!differences.has("name")) return false;
  if (before.kind !== "foreignKey") return before.kind === "source";
  // Each partition has a copy of the foreign key, which a rename does not reach.
  return !!(before.owner.partitionBy ?? planning.before.table(targetTableId(before.value) ?? "")?.partitionBy);
}

function judgeDefinition(planning: Planning, change: Change): void {
  const { after } = change;
  if (change.differences.size === 0) return;
  const isEdited =
    change.settle(...[...change.differences].filter((property) => !CHANGED_IN_PLACE.includes(property))) &&
    !keepsDefinition(planning, change);
  const isDistrusted = "notValid" in after.value && after.value.notValid && change.settle("notValid");
  if (isEdited && isReplaceable(planning, change)) {
    planning.redefined.add(after.id);
  } else if (isEdited || isDistrusted) {
    planning.rebuilt.add(after.id);
  }
  if (mustStartAfresh(planning, change)) planning.rebuilt.add(after.id);
}

function judgeEnum(planning: Planning, change: Change<ObjectOf<"enum">>): void {
  const old = change.before.value.values.map(({ id }) => id);
  const survivors = change.after.value.values.map(({ id }) => id).filter((id) => planning.diff.kept.has(id));
  if (change.settle("values") && !isSame(old, survivors)) planning.rebuilt.add(change.after.id);
}

function judgeGeneration(planning: Planning, change: Change<ObjectOf<"column">>): void {
  const [old, fresh] = [change.before.value, change.after.value];
  const keepsValues = !fresh.generated && (old.generated?.stored || restates(planning));
  if (!change.settle("generated") || keepsValues) return;
  const isRespelled = (): boolean => {
    const before = { ...change.after, value: { ...fresh, generated: old.generated } };
    return planning.renderer.sameDefinition(before, change.after, [planning.after, planning.after]);
  };
  if (old.generated && fresh.generated && isRespelled()) return;
  if (old.generated || planning.direction === "down" || restates(planning) || !("script" in planning.renderer)) {
    planning.rebuilt.add(fresh.id);
    return;
  }
  planning.problems.push({
    message: `Cannot make ${labelOf(change.after, planning.after)} generated: its stored values would be thrown away. Add the generated column under another name, and drop this one.`,
  });
}

function judgeType(planning: Planning, change: Change<ObjectOf<"column" | "domain">>): void {
  const { renderer, before, after, using } = planning;
  // MySQL's character set is among a column's options.
  if (!change.settle("type", "array", "collation") && !change.differences.has("options")) return;
  const conversion = renderer.conversion(change.before.value, change.after.value, before, after);
  if (!conversion) return;
  const { id } = change.after;
  const isGenerated = before.column(id)?.generated && after.column(id)?.generated;
  if (change.after.kind === "domain" || isGenerated) planning.rebuilt.add(id);
  else planning.conversions.set(id, using.has(id) ? RECAST : conversion);
}

/** Whether the engine would refuse, or quietly rewrite, this object when a column under it changes its type. */
function mindsConversion({ kind, value, owner }: SchemaObject, { sameBase }: Conversion): boolean {
  if (kind === "source" || kind === "column") return true;
  // The engine rebuilds the partitions' indexes under names of its own.
  if (kind === "index" || kind === "primaryKey" || kind === "unique") {
    if (owner.partitionBy) return true;
    if (kind !== "index") return false;
    const isPlain = value.parts.every((part) => part.kind === "column" && !part.operatorClass && !part.collation);
    return !sameBase && (!isPlain || !!value.where);
  }
  return !sameBase && kind !== "identity";
}

function isDisturbed({ renderer }: Planning, user: SchemaObject, cause: Disturbance): boolean {
  if ("script" in renderer) return renderer.isDisturbed(user, cause);
  return typeof cause === "string" ? cause === "removal" : mindsConversion(user, cause);
}

function listsOtherColumns({ before, after }: Change<ObjectOf<"table">>): boolean {
  if (before === after) return false;
  const [old, fresh] = [before, after].map(({ value }) => value.columns.map(({ id, name }) => id + name).sort());
  return !isSame(old, fresh);
}

/** Follows each drop, rebuild and conversion to everything that stands on it. */
function spread(planning: Planning): void {
  const { before, after, diff, rebuilt, conversions } = planning;
  const uses: { id: Id; user: SchemaObject }[] = [];
  // Nothing can happen under the parts of a table that is unchanged, and stands on nothing else.
  const isSettled = (table: Table): boolean => table === after.table(table.id) && !outsideIdsOf(table, before).length;
  const settled = new Set<unknown>(before.design.tables.filter(isSettled));
  for (const { before: user } of diff.kept.values()) {
    if (user.kind !== "foreignKey" && settled.has(user.owner)) continue;
    for (const { id, strength } of dependenciesOf(user, before)) if (strength !== "whenRun") uses.push({ id, user });
  }
  // An attached index can only be dropped through its parent.
  for (const object of objectsOf(before.design).values()) {
    const parent = diff.kept.get(steadyAttachmentOf(planning, object) ?? "");
    if (parent) uses.push({ id: object.id, user: parent.before });
  }
  const usersOf = groupBy(uses, ({ id }) => id);
  const relisted = keptOfKind(diff, "table").filter(listsOtherColumns);
  const causes = [...diff.dropped.keys(), ...rebuilt, ...conversions.keys()];
  causes.push(...relisted.map((change) => columnListIdOf(change.after.id)));
  for (const { after: column, differences } of keptOfKind(diff, "column")) {
    for (const { user } of differences.size > 0 ? (usersOf.get(column.id) ?? []) : []) {
      const minds =
        (differences.has("name") && isDisturbed(planning, user, "rename")) ||
        (differences.has("nullable") && isDisturbed(planning, user, "nullability"));
      if (!minds || rebuilt.has(user.id)) continue;
      rebuilt.add(user.id);
      causes.push(user.id);
    }
  }

  for (const id of causes) {
    if (objectsOf(before.design).get(id)?.kind === "namespace") continue;
    const conversion = rebuilt.has(id) ? undefined : conversions.get(id);
    for (const { user } of usersOf.get(id) ?? []) {
      if (user.kind === "table" || rebuilt.has(user.id) || !isDisturbed(planning, user, conversion ?? "removal"))
        continue;
      if (user.kind === "column" && !(user.value.generated && after.column(user.id)?.generated)) {
        const isItsType = inType(user.value, before).some((type) => type.id === id);
        if (!isItsType || conversions.get(user.id)?.sameBase === false) continue;
        conversions.set(user.id, RECAST);
      } else if (user.kind === "column" && user.value.inheritedFrom === id && !leaderOf(planning, user.value, before)) {
        continue;
      } else {
        rebuilt.add(user.id);
      }
      causes.push(user.id);
    }
  }
}

function refuseConvertedPartitionKeys(planning: Planning): void {
  for (const { before } of keptOfKind(planning.diff, "table")) {
    for (const id of idsInSql(before.value.partitionBy).filter((key) => planning.conversions.has(key))) {
      const column = planning.after.column(id)?.name;
      planning.problems.push({
        message: `Cannot change the type of ${column}: ${labelOf(before, planning.before)} is partitioned by it. Create a new table and copy the rows.`,
      });
    }
  }
}

/** Decides what is rebuilt, what is redefined in place, and which columns are converted. */
export function decideRebuilds(planning: Planning): void {
  const { diff } = planning;
  for (const change of keptOfKind(diff, ...DEFINITIONS)) judgeDefinition(planning, change);
  for (const change of keptOfKind(diff, "enum")) judgeEnum(planning, change);
  for (const change of keptOfKind(diff, "column")) judgeGeneration(planning, change);
  for (const change of keptOfKind(diff, "column", "domain")) judgeType(planning, change);
  rebuildLookalikes(planning);
  spread(planning);
  refuseLookalikes(planning);
  if (!restates(planning)) refuseConvertedPartitionKeys(planning);
  for (const id of planning.rebuilt) {
    diff.kept.get(id)?.open.clear();
    planning.redefined.delete(id);
    planning.conversions.delete(id);
  }
}
