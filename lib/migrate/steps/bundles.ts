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

/** `carrierOf` names the object that takes another one along; it counts only if that object is itself `chosen`. */
export function bundlesOf(
  lookup: Lookup,
  isChosen: (id: Id) => boolean,
  carrierOf: (object: SchemaObject) => readonly (Id | undefined)[],
): Bundle[] {
  const objects = objectsOf(lookup.design);
  const rootOf = (object: SchemaObject): SchemaObject => {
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
