import type { SchemaObject, Step } from "@/lib/dialects/migration";
import { derivedId } from "@/lib/schema/ids";
import { groupBy } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { nameOf, namespaceIdOf, objectsOf, withName } from "../objects";
import { isGoing, leaderOf, type Planning } from "../planning";

/** An object that is there while names change. Without `target`, it is waiting to be dropped. */
interface Tenant {
  object: SchemaObject;
  name: string;
  /** The schema that it is in once tables and types have moved. */
  namespaceId: Id | undefined;
  target?: string;
}

export interface Renaming {
  steps: Step[];
  /** The object under the name that it has after these steps. */
  current: <Item extends SchemaObject>(object: Item) => Item;
}

/** Short enough for any engine, and too odd to be anyone's own. */
function passingName({ id }: SchemaObject, name: string): string {
  return `${[...name].slice(0, 12).join("")}_old_${derivedId(id).slice(-6)}`;
}

function tenantsOf(planning: Planning): Tenant[] {
  const { before, diff, lingering } = planning;
  return [...objectsOf(before.design).values()].flatMap((object): Tenant[] => {
    const name = nameOf(object);
    const isLeaving = isGoing(planning, object.id);
    if (name === undefined || (isLeaving && !lingering.has(object.id))) return [];
    const change = diff.kept.get(object.id);
    // The values of an enum that is rebuilt take their new names first, since rows cross over by name.
    const final = isLeaving && object.kind !== "enumValue" ? undefined : change?.after;
    change?.settle("name", "namespaceId");
    if (object.kind === "column" && leaderOf(planning, object.value, before)) return [];
    return [{ object, name, namespaceId: namespaceIdOf(final ?? object), target: final && nameOf(final) }];
  });
}

function keyOf({ renderer }: Planning, name: string | undefined): string | undefined {
  return "script" in renderer ? name?.toLowerCase() : name;
}

function slotsOf(planning: Planning, object: SchemaObject, namespaceId: Id | undefined, name: string): string[] {
  return planning.renderer.nameScopes(object).map((scope) => {
    const within = scope === "member" || scope === "constraint" ? object.owner?.id : namespaceId;
    return JSON.stringify([scope, scope === "database" ? object.kind : within, keyOf(planning, name)]);
  });
}

/** Those that have to step aside first: another object wants their name, as in a swap, or has it where they are going. */
function inTheWay(planning: Planning, tenants: readonly Tenant[]): Tenant[] {
  const held = ({ object, name }: Tenant): string[] => slotsOf(planning, object, namespaceIdOf(object), name);
  const onArrival = ({ object, name, namespaceId }: Tenant): string[] => slotsOf(planning, object, namespaceId, name);
  const movers = tenants.filter(({ object, name, namespaceId, target }) =>
    // A domain that is waiting to be dropped takes the names of its checks along.
    target === undefined ? object.kind !== "domainCheck" : target !== name || namespaceId !== namespaceIdOf(object),
  );
  if (movers.length === 0) return [];
  const contested = new Set(movers.map(({ name }) => keyOf(planning, name)));
  const holders = tenants.filter(({ name }) => contested.has(keyOf(planning, name)));
  const heirs = [...objectsOf(planning.after.design).values()].filter((object) =>
    contested.has(keyOf(planning, nameOf(object))),
  );
  const claims = [
    ...holders.flatMap((tenant) =>
      [...held(tenant), ...onArrival(tenant)].map((slot) => ({ slot, id: tenant.object.id })),
    ),
    ...heirs.flatMap((object) => {
      const slots = slotsOf(planning, object, namespaceIdOf(object), nameOf(object) ?? "");
      const isSuccessor = planning.rebuilt.has(object.id) && object.kind !== "enumValue";
      return slots.map((slot) => ({ slot, id: isSuccessor ? undefined : object.id }));
    }),
  ];
  const claimants = groupBy(claims, ({ slot }) => slot);
  return movers.filter((tenant) => {
    const slots = [...held(tenant), ...onArrival(tenant)];
    return slots.some((slot) => claimants.get(slot)?.some(({ id }) => id !== tenant.object.id));
  });
}

/** Schemas first, then what stands in them, and last the members of tables and enums. */
export function renameSteps(planning: Planning): Renaming {
  const tenants = tenantsOf(planning);
  const steps: Step[] = [];
  const names = new Map<Id, string>();
  const moves = new Map<Id, Id | undefined>();
  const placed = <Holder extends { id: Id }>(holder: Holder): Holder =>
    moves.has(holder.id) ? { ...holder, namespaceId: moves.get(holder.id) } : holder;
  const current = <Item extends SchemaObject>(object: Item): Item => {
    const { owner } = object;
    const moved = owner
      ? { ...object, owner: { ...placed(owner), name: names.get(owner.id) ?? owner.name } }
      : { ...object, value: placed(object.value) };
    return withName(moved, names.get(object.id));
  };
  const rename = ({ object }: Tenant, to: string | undefined, aside: boolean): void => {
    if (to === undefined || to === (names.get(object.id) ?? nameOf(object))) return;
    steps.push({ action: "rename", object: current(object), to, aside });
    names.set(object.id, to);
  };
  const stepAside = (tenant: Tenant): void => rename(tenant, passingName(tenant.object, tenant.name), true);
  const isNamespace = ({ object }: Tenant): boolean => object.kind === "namespace";

  const obstacles = inTheWay(planning, tenants);
  obstacles.filter(isNamespace).forEach(stepAside);
  for (const tenant of tenants.filter(isNamespace)) rename(tenant, tenant.target, false);
  for (const object of planning.diff.added.values()) {
    if (object.kind === "namespace") steps.push({ action: "create", object, members: [] });
  }
  obstacles.filter((tenant) => !isNamespace(tenant)).forEach(stepAside);
  for (const { object, namespaceId } of tenants) {
    if (object.owner || namespaceId === namespaceIdOf(object)) continue;
    const change = planning.diff.kept.get(object.id);
    const followsItsTable = object.kind === "sequence" && object.value.ownedBy && !change?.differences.has("ownedBy");
    if (!followsItsTable) steps.push({ action: "move", object: current(object), namespaceId });
    if (!followsItsTable) moves.set(object.id, namespaceId);
  }
  for (const { object, namespaceId } of tenants) if (object.kind === "sequence") moves.set(object.id, namespaceId);
  for (const tenant of tenants) if (!tenant.object.owner) rename(tenant, tenant.target, false);
  for (const tenant of tenants) if (tenant.object.owner) rename(tenant, tenant.target, false);
  return { steps, current };
}
