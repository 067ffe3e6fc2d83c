import type { SchemaObject } from "@/lib/dialects/migration";
import { cached, groupBy } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";
import { columnListIdOf, dependenciesOf } from "../dependencies";
import { nameOf, objectsOf, parentIdsOf } from "../objects";
import type { Planning } from "../planning";

const namesIn = cached((design: Design) => {
  const objects = [...objectsOf(design).values()];
  return new Set(objects.filter(({ kind }) => kind !== "column" && kind !== "enumValue").map(nameOf));
});

/** Whether the earlier design leaves the name to this object. It errs towards no. */
export function isNameFree({ before }: Planning, object: SchemaObject): boolean {
  const name = nameOf(object);
  if (object.kind !== "column" && object.kind !== "enumValue")
    return name === undefined || !namesIn(before.design).has(name);
  const siblings = before.table(object.owner.id)?.columns ?? before.enum(object.owner.id)?.values ?? [];
  return siblings.every((sibling) => sibling.name !== name);
}

/** Whether something that both designs have can be built on before the contract phase, and still be there after it. */
export function isSteady(planning: Planning, id: Id): boolean {
  const { diff, rebuilt, redefined, conversions, after } = planning;
  if (!diff.kept.has(id) || rebuilt.has(id) || redefined.has(id)) return false;
  const conversion = conversions.get(id);
  if (conversion) return conversion.sameBase && !conversion.rewritesTable;
  return (after.enum(id)?.values ?? []).every((value) => {
    const object = diff.added.get(value.id);
    return object ? isNameFree(planning, object) : diff.kept.get(value.id)?.differences.size === 0;
  });
}

function isCandidate(planning: Planning, object: SchemaObject): boolean {
  const isNew = (id: Id | undefined): boolean => id === undefined || planning.diff.added.has(id);
  switch (object.kind) {
    case "enumValue":
      return isSteady(planning, object.owner.id);
    case "table":
      return parentIdsOf(object.value).every(isNew);
    case "source":
      // A trigger or a policy on a table in use would change what the running code does.
      return object.value.kind !== "other" && isNew(object.value.onId);
    default:
      return !object.owner;
  }
}

/**
 * The new tables, types, routines and views that the expand phase can create, with their parts: those whose names are
 * free, and that stand only on one another and on what is steady. Foreign keys and new columns are decided later.
 */
export function earlyArrivals(planning: Planning): Set<Id> {
  const { diff, after } = planning;
  const added = [...diff.added.values()].filter(({ kind }) => kind !== "foreignKey");
  const partsOf = groupBy(added, ({ id, owner }) => (owner && diff.added.has(owner.id) ? owner.id : id));
  const lists = new Set(planning.before.design.tables.map(({ id }) => columnListIdOf(id)));
  const early = new Set<Id>();
  const waiting: { on: Id; unit: Id }[] = [];
  const late = new Set(added.map(({ id }) => id));

  for (const [unit, parts] of partsOf) {
    const [object] = parts;
    if (!object || !isCandidate(planning, object) || !parts.every((part) => isNameFree(planning, part))) continue;
    const needs = parts.flatMap((part) => dependenciesOf(part, after).map(({ id }) => id));
    if (object.kind === "sequence" && object.value.ownedBy) needs.push(object.value.ownedBy);
    // Source text may spell out the new name of whatever it uses.
    const holds = (id: Id): boolean =>
      isSteady(planning, id) && (object.kind !== "source" || diff.kept.get(id)?.differences.size === 0);
    if (needs.some((id) => lists.has(id) || (diff.kept.has(id) && !holds(id)))) continue;
    for (const { id } of parts) {
      early.add(id);
      late.delete(id);
    }
    waiting.push(...needs.map((on) => ({ on, unit })));
  }
  const waitingOn = groupBy(waiting, ({ on }) => on);
  for (const id of late) {
    early.delete(id);
    for (const { unit } of waitingOn.get(id) ?? []) for (const part of partsOf.get(unit) ?? []) late.add(part.id);
  }
  return early;
}
