import type { ObjectKind, ObjectOf, SchemaObject } from "@/lib/dialects/migration";
import { cached, groupBy } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";
import { objectsOf } from "./objects";

type Property<Kind extends ObjectKind> = keyof ObjectOf<Kind>["value"] & string;

const NEVER_COMPARED = ["id", "storeId", "formats"];

/**
 * What the database does not hold, and what is compared as an object of its own. Every other property counts,
 * so one that is added to the model is refused until a step takes it on.
 */
const NOT_COMPARED: { [Kind in ObjectKind]?: Property<Kind>[] } = {
  namespace: ["external"],
  enum: ["modelName"],
  enumValue: ["fieldName", "comment"],
  domain: ["default", "checks"],
  table: [
    ...(["modelName", "purpose", "lifecycle", "owner", "expectedRows", "tenancy", "junction"] as const),
    ...(["columns", "primaryKey", "uniques", "checks", "exclusions", "indexes"] as const),
  ],
  column: ["fieldName", "immutable", "sensitive", "forRelation", "default"],
  index: ["queryIds", "reason", "relationId"],
  foreignKey: ["snapshot"],
  source: ["dependsOn"],
};

type Facts = Record<string, unknown>;

function factsOf({ kind, value }: SchemaObject): Facts {
  if (kind === "domainDefault") return { default: value.default };
  if (kind === "default") {
    // In SQL Server it is a constraint, with a name and a description.
    const { defaultName, defaultComment } = value.options ?? {};
    return { default: value.default, defaultName, defaultComment };
  }
  if (kind === "enum") return { ...value, values: value.values.map(({ id }) => id) };
  if (kind !== "identity" || value.default?.kind !== "identity") return value;
  const { sequenceName, ...settings } = value.default;
  return { ...settings, name: sequenceName };
}

function isBlank(fact: unknown): boolean {
  return fact === undefined || (typeof fact === "object" && fact !== null && Object.values(fact).every(isBlank));
}

/** Deep equality in which the order of keys is no difference, and neither is an empty list against none. */
export function isSame(first: unknown, second: unknown): boolean {
  if (first === second) return true;
  if (typeof first !== "object" || typeof second !== "object" || !first || !second) {
    return isBlank(first) && isBlank(second);
  }
  const [left, right] = [first, second] as [Facts, Facts];
  return (
    Object.keys(left).every((key) => isSame(left[key], Object.hasOwn(right, key) ? right[key] : undefined)) &&
    Object.keys(right).every((key) => Object.hasOwn(left, key) || isBlank(right[key]))
  );
}

/** Stays empty, since differences are only ever taken away. */
const NONE = new Set<string>();

function differencesOf(before: SchemaObject, after: SchemaObject): Set<string> {
  if (before === after) return NONE;
  const [old, fresh] = [factsOf(before), factsOf(after)];
  const ignored: readonly string[] = NOT_COMPARED[after.kind] ?? [];
  const differs = (key: string): boolean =>
    old[key] !== fresh[key] && !NEVER_COMPARED.includes(key) && !ignored.includes(key) && !isSame(old[key], fresh[key]);
  const keys = [...Object.keys(old), ...Object.keys(fresh)].filter(differs);
  return keys.length > 0 ? new Set(keys) : NONE;
}

/** An object that both designs have. Each difference stays open until the planner says how it is dealt with. */
export class Change<Item extends SchemaObject = SchemaObject> {
  readonly differences: ReadonlySet<string>;
  readonly open: Set<string>;

  constructor(
    readonly before: Item,
    readonly after: Item,
  ) {
    this.differences = differencesOf(before, after);
    this.open = this.differences === NONE ? NONE : new Set(this.differences);
  }

  /** Takes these properties on, and tells whether any of them differs. */
  settle(...properties: string[]): boolean {
    if (this.differences === NONE) return false;
    for (const property of properties) this.open.delete(property);
    return properties.some((property) => this.differences.has(property));
  }
}

export interface Diff {
  /** What only the earlier design has. An id that stands for another kind of object now is dropped and added. */
  dropped: ReadonlyMap<Id, SchemaObject>;
  added: ReadonlyMap<Id, SchemaObject>;
  kept: ReadonlyMap<Id, Change>;
}

export function diffDesigns(before: Design, after: Design): Diff {
  const old = objectsOf(before);
  const dropped = new Map<Id, SchemaObject>();
  const added = new Map<Id, SchemaObject>();
  const kept = new Map<Id, Change>();
  for (const object of objectsOf(after).values()) {
    const { id } = object;
    const earlier = old.get(id);
    if (earlier?.kind === object.kind && earlier.owner?.id === object.owner?.id) {
      kept.set(id, new Change(earlier, object));
    } else {
      added.set(id, object);
    }
  }
  for (const object of old.values()) if (!kept.has(object.id)) dropped.set(object.id, object);
  return { dropped, added, kept };
}

const keptByKind = cached(({ kept }: Diff) => groupBy(kept.values(), ({ after }) => after.kind));

/** Kind by kind, and within each in the order of the design. */
export function keptOfKind<Kind extends ObjectKind>(diff: Diff, ...kinds: Kind[]): Change<ObjectOf<Kind>>[] {
  const lists = kinds.map((kind) => (keptByKind(diff).get(kind) ?? []) as Change<ObjectOf<Kind>>[]);
  return ([] as Change<ObjectOf<Kind>>[]).concat(...lists);
}
