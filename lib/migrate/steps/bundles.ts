import type { SchemaObject } from "@/lib/dialects/migration";
import { groupBy, type Lookup } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { columnListIdOf, dependenciesOf } from "../dependencies";
import { objectsOf } from "../objects";
import { nodeOf, type StepNode } from "../planning";

/** An object, and the objects that come or go in the same statement. */
export interface Bundle {
  object: SchemaObject;
  members: SchemaObject[];
}

/** A default or a check may call a function that itself needs the table or the domain. It then has a step of its own. */
function callsBack(object: SchemaObject, lookup: Lookup): boolean {
  if (!["default", "check", "domainDefault", "domainCheck"].includes(object.kind)) return false;
  const reached = new Set([object]);
  for (const user of reached) {
    for (const { id, strength } of dependenciesOf(user, lookup)) {
      const used = strength === "whenRun" ? undefined : objectsOf(lookup.design).get(id);
      if (user !== object && used?.id === object.owner?.id) return true;
      if (used?.kind === "source") reached.add(used);
    }
  }
  return false;
}

/** `carrierOf` names the object that takes another one along; it counts only if that object is itself `chosen`. */
export function bundlesOf(
  lookup: Lookup,
  isChosen: (id: Id) => boolean,
  carrierOf: (object: SchemaObject) => readonly (Id | undefined)[],
): Bundle[] {
  const objects = objectsOf(lookup.design);
  const rootOf = (object: SchemaObject): SchemaObject => {
    if (object.owner && isChosen(object.owner.id) && callsBack(object, lookup)) return object;
    const carrierId = carrierOf(object).find((id) => id !== undefined && isChosen(id) && objects.has(id));
    const carrier = carrierId === undefined ? undefined : objects.get(carrierId);
    return carrier ? rootOf(carrier) : object;
  };
  const chosen = [...objects.values()].filter(({ id }) => isChosen(id));
  const groups = groupBy(chosen, rootOf);
  return chosen.flatMap((object) => {
    const group = groups.get(object);
    return group ? [{ object, members: group.filter((member) => member !== object) }] : [];
  });
}

export function bundleNode(action: "create" | "drop", { object, members }: Bundle, lookup: Lookup): StepNode {
  const all = [object, ...members];
  const lists = all.flatMap(({ kind, owner }) => (kind === "column" ? [columnListIdOf(owner.id)] : []));
  const provides = new Set([...all.map(({ id }) => id), ...lists]);
  const needs = all.flatMap((item) => dependenciesOf(item, lookup)).filter(({ id }) => !provides.has(id));
  return nodeOf({ action, object, members }, [...provides], needs);
}
