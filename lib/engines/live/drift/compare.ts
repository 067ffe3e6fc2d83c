import type { Dialect } from "@/lib/dialects/dialect";
import type { SchemaObject } from "@/lib/dialects/migration";
import { labelOf } from "@/lib/migrate/describe";
import { diffDesigns, type Change } from "@/lib/migrate/diff";
import { objectsOf } from "@/lib/migrate/objects";
import { cached, lookupOf } from "@/lib/schema/lookup";
import { matchByName } from "@/lib/schema/match";
import type { Design, Id } from "@/lib/schema/model";
import type { Difference, Fact } from "./drift";
import { propertyInWords } from "./facts";
import { isToolNamespace, isToolTable } from "./tool-tables";

/** A difference whose facts still go by the model's names for them. */
export interface Finding extends Difference {
  /** What only one side has. */
  single?: SchemaObject;
  change?: Change;
}

export interface Comparison {
  design: Design;
  /** With the design's ids. */
  database: Design;
  findings: Finding[];
}

/** MySQL has no enums of its own: each is a column's. */
const enumColumns = cached((design: Design) => {
  const columns = design.stores[0]?.kind === "postgresql" ? [] : design.tables.flatMap((table) => table.columns);
  return new Map(columns.flatMap(({ id, type }) => (type.kind === "enum" ? [[type.enumId, id]] : [])));
});

function holderIdOf({ kind, id, value, owner }: SchemaObject, design: Design): Id | undefined {
  if (kind === "default" || kind === "identity") return value.id;
  if (owner) return owner.id;
  const holder = kind === "sequence" ? value.ownedBy : kind === "source" ? value.onId : enumColumns(design).get(id);
  return holder ?? (kind === "namespace" ? undefined : value.namespaceId);
}

/** What an object goes with when that is dropped, the nearest first. */
function holdersOf(object: SchemaObject, design: Design): SchemaObject[] {
  const line = new Set([object]);
  for (const item of line) line.add(objectsOf(design).get(holderIdOf(item, design) ?? "") ?? item);
  return [...line].slice(1);
}

/** The names that stand before a dot: `auth`, for a foreign key to `auth.users` or a policy that calls `auth.uid()`. */
const qualifiersIn = cached((design: Design) => {
  const texts = design.sources.flatMap(({ sql }) => sql.filter((part) => typeof part === "string"));
  return new Set([
    ...design.relations.map(({ target }) => (target.kind === "external" ? target.namespace : undefined)),
    ...texts.flatMap((text) => Array.from(text.matchAll(/\b(\w+)"?\./g), ([, name]) => name)),
  ]);
});

function isTools({ kind, value }: SchemaObject): boolean {
  return kind === "table" ? isToolTable(value) : kind === "namespace" && isToolNamespace(value);
}

function factsOf(change: Change, designs: [Design, Design], dialect: Dialect): Fact[] {
  // An array is part of how a type is said.
  const properties = new Set([...change.differences].map((property) => (property === "array" ? "type" : property)));
  return [...properties]
    .flatMap((property): Fact[] => {
      const [design, database] = [change.before, change.after].map((object, side) =>
        propertyInWords(object, property, { ...dialect, lookup: lookupOf(designs[side] ?? designs[0]) }),
      );
      const [before, after] = [change.before.value, change.after.value];
      const storage = "generated" in before && "generated" in after && property === "generated";
      const stored = storage && [before, after].map(({ generated }) => (generated?.stored ? "yes" : "no"));
      return [
        { property, design, database },
        ...(stored ? [{ property: "stored", design: stored[0], database: stored[1] }] : []),
      ];
    })
    .filter(({ design, database }) => design !== database);
}

/** A table outside the design may be in the database. A foreign key that names no columns means its primary key. */
function isSameOutsideTarget({ before }: Change, { property, design, database }: Fact): boolean {
  const isOutside = property === "target" && before.kind === "foreignKey" && before.value.target.kind === "external";
  return isOutside && !!database?.startsWith(`${design} (`);
}

/** Both designs are as their engine stores them. A missing table is one finding, not one for each of its columns. */
export function compareDesigns(design: Design, found: Design, dialect: Dialect): Comparison {
  const matched = matchByName(design, found);
  const database = matched.ok ? matched.value : found;
  const { dropped, added, kept } = diffDesigns(design, database);
  const isForeign = ({ kind, id, value }: SchemaObject): boolean =>
    kind === "namespace" &&
    (lookupOf(design).namespace(id)?.external ?? (added.has(id) && qualifiersIn(design).has(value.name)));
  // The design knows the table of such a trigger or policy only by name, so nothing pairs the two but their own name.
  const addedSources = new Set(
    [...added.values()].map(({ kind, value }) => kind === "source" && value.onId && value.name),
  );
  const isOnOutsideTable = ({ kind, value }: SchemaObject): boolean =>
    kind === "source" && !!value.options?.on && addedSources.has(value.name);

  const alone = (type: "missing" | "extra", objects: ReadonlyMap<Id, SchemaObject>, side: Design): Finding[] =>
    [...objects.values()].flatMap((object): Finding[] => {
      const holders = holdersOf(object, side);
      const isSkipped =
        holders.some(({ id }) => objects.has(id)) ||
        [object, ...holders].some(isTools) ||
        (type === "extra" ? [object, ...holders].some(isForeign) : isForeign(object) || isOnOutsideTable(object));
      // An enum's values are told as one list, which also shows their order.
      if (isSkipped || object.kind === "enumValue") return [];
      return [{ type, object: labelOf(object, lookupOf(side)), facts: [], single: object }];
    });
  const changed = [...kept.values()].flatMap((change): Finding[] => {
    if (change.differences.size === 0 || [change.before, ...holdersOf(change.before, design)].some(isTools)) return [];
    const facts = factsOf(change, [design, database], dialect).filter((fact) => !isSameOutsideTarget(change, fact));
    return facts.length > 0
      ? [{ type: "changed", object: labelOf(change.before, lookupOf(design)), facts, change }]
      : [];
  });
  return {
    design,
    database,
    findings: [...alone("missing", dropped, design), ...changed, ...alone("extra", added, database)],
  };
}

/** The findings without the facts that turn out to be two spellings of one thing. */
export async function withoutFacts(
  findings: readonly Finding[],
  isAlike: (fact: Fact, change: Change, finding: Finding) => boolean | Promise<boolean>,
): Promise<Finding[]> {
  const remaining: Finding[] = [];
  for (const finding of findings) {
    const { change } = finding;
    const facts: Fact[] = [];
    for (const fact of finding.facts) if (!change || !(await isAlike(fact, change, finding))) facts.push(fact);
    if (!change || facts.length > 0) remaining.push({ ...finding, facts });
  }
  return remaining;
}

/** The properties that hold SQL, which an engine may store in other words than it was given. */
export function holdsSql({ property }: Fact): boolean {
  return ["default", "generated", "sql", "followUps", "parts", "where", "partitionBy", "partitionOf"].includes(
    property,
  );
}
