import type { MigrationRenderer } from "@/lib/dialects/migration";
import { findDialect } from "@/lib/dialects/registry";
import { designOfStores } from "@/lib/dialects/store-design";
import { primaryStore } from "@/lib/schema/create";
import { lookupOf } from "@/lib/schema/lookup";
import { matchById } from "@/lib/schema/match";
import type { Design, Id, Store } from "@/lib/schema/model";
import { fail, type Notice, type Outcome, type Problem, succeed } from "@/lib/schema/outcome";
import { matchAcrossCase } from "./case-matches";
import { diffDesigns } from "./diff";
import type { Migration, MigrationScript, Phase } from "./migration";
import { renderers } from "./renderers";
import { planScript, type ScriptRequest } from "./script";

export interface PlanOptions {
  /** For a column of the later design, by its id: the SQL expression that gives existing rows their value. */
  using?: Readonly<Record<Id, string>>;
}

type Leg = Omit<ScriptRequest, "direction">;

/** The stores that the primary store's engine holds, which is what its schema file builds. */
function migratedPart(design: Design): Design {
  const isAlike = (store: Store): boolean => store.kind === primaryStore(design).kind;
  return designOfStores(design, design.stores.filter(isAlike));
}

function noticesOfOtherStores(before: Design, after: Design): Notice[] {
  const stores = new Map([...before.stores, ...after.stores].map((store) => [store.id, store]));
  const others = [...stores.values()].filter(({ kind }) => kind !== primaryStore(after).kind);
  return others.flatMap((store): Notice[] => {
    const { added, dropped, kept } = diffDesigns(designOfStores(before, [store]), designOfStores(after, [store]));
    const hasChanged =
      added.size + dropped.size > 0 || [...kept.values()].some(({ differences }) => differences.size > 0);
    const message = `The store ${store.name} has changed too, and this migration does not cover it.`;
    return hasChanged ? [{ level: "warning", objectId: store.id, message }] : [];
  });
}

function faultsInUsing(
  using: ReadonlyMap<Id, string>,
  from: Design,
  to: Design,
  renderer: MigrationRenderer,
): Problem[] {
  return [...using].flatMap(([id, sql]) => {
    const table = lookupOf(to).tableOfColumn(id);
    if (!table) return [{ message: `The expression ${sql} is for a column that the design does not have.` }];
    const fault = lookupOf(from).table(table.id)
      ? renderer.faultInExpression(sql)
      : "The table is new, and has no rows.";
    return fault
      ? [{ message: `The expression for ${table.name}.${lookupOf(to).column(id)?.name} cannot be used. ${fault}` }]
      : [];
  });
}

/** A required column that a down brings back needs some value, or the down would only run on an empty table. */
function placeholders({ from, to, renderer }: Leg): Map<Id, string> {
  const found = new Map<Id, string>();
  for (const table of to.tables.filter(({ id }) => lookupOf(from).table(id))) {
    for (const column of table.columns) {
      const isBare = !column.nullable && !column.default && !column.generated && !column.inheritedFrom;
      const value = isBare && !lookupOf(from).column(column.id) && renderer.placeholder(column, lookupOf(to));
      if (value) found.set(column.id, value);
    }
  }
  return found;
}

/** Within one transaction, an enum can only gain a value that is used by being rebuilt. */
function planTransaction(request: ScriptRequest): Outcome<MigrationScript> {
  let planned = planScript(request);
  const rebuiltEnums = new Set<Id>();
  while (planned.ok && planned.value.impatientEnums.length > 0) {
    for (const id of planned.value.impatientEnums) rebuiltEnums.add(id);
    planned = planScript({ ...request, rebuiltEnums });
  }
  return planned.ok ? succeed(planned.value.script) : planned;
}

function planPhase(leg: Leg, label?: string, planned?: MigrationScript): Outcome<Phase[]> {
  const up = planned ? succeed(planned) : planTransaction({ ...leg, direction: "up" });
  if (!up.ok) return up;
  const back = { ...leg, from: leg.to, to: leg.from };
  const down = planTransaction({ ...back, using: placeholders(back), direction: "down" });
  if (!down.ok) return fail(...down.problems.map(({ message }) => ({ message: `No down can be written. ${message}` })));
  const isEmpty = up.value.steps.length + down.value.steps.length === 0;
  return succeed(isEmpty ? [] : [{ ...(label && { label }), up: up.value, down: down.value }]);
}

/** The earlier design with the later one's new values, in those of the enums where their names are free already. */
function withNewValues({ from, to }: Leg, enumIds: readonly Id[]): Design {
  const enums = from.enums.map((item) => {
    const later = enumIds.includes(item.id) ? lookupOf(to).enum(item.id) : undefined;
    const values = later?.values.map((value) => lookupOf(from).enumValue(value.id) ?? value);
    return values && new Set(values.map(({ name }) => name)).size === values.length ? { ...item, values } : item;
  });
  return { ...from, enums };
}

function planPhases(leg: Leg): Outcome<Phase[]> {
  const whole = planScript({ ...leg, direction: "up" });
  if (!whole.ok) return whole;
  if (whole.value.impatientEnums.length === 0) return planPhase(leg, undefined, whole.value.script);
  const halfway = withNewValues(leg, whole.value.impatientEnums);
  const first = planPhase({ ...leg, to: halfway, using: new Map() }, "enum values");
  const second = planPhase({ ...leg, from: halfway });
  return !first.ok ? first : !second.ok ? second : succeed([...first.value, ...second.value]);
}

/**
 * The steps, up and down, between two versions of a design's primary database. The same id is the same object.
 * A first release is planned from `emptyDesign`. A change that no step can make is refused by name.
 */
export async function planMigration(
  before: Design,
  after: Design,
  options: PlanOptions = {},
): Promise<Outcome<Migration>> {
  const [earlierKind, kind] = [primaryStore(before).kind, primaryStore(after).kind];
  const labelOf = (store: Store["kind"]): string => findDialect(store)?.label ?? store;
  const entry = renderers.find(({ dialect }) => dialect === kind);
  if (!entry) {
    const known = renderers.map(({ dialect }) => labelOf(dialect)).join(", ");
    return fail({ message: `Migrations cannot be written for ${labelOf(kind)}, only for ${known}.` });
  }
  if (earlierKind !== kind && before.tables.length > 0) {
    return fail({ message: `No migration leads from ${labelOf(earlierKind)} to ${labelOf(kind)}.` });
  }
  const renderer = await entry.load();
  const from = renderer.normalise(migratedPart(before));
  const target = renderer.normalise(migratedPart(after));
  const matched = matchById(from, "script" in renderer ? matchAcrossCase(from, target) : target);
  if (!matched.ok) return matched;

  // Matching can give a column another id, but leaves it in its place.
  const to = matched.value;
  const given = new Map(Object.entries(options.using ?? {}));
  const [oldIds, newIds] = [target, to].map(({ tables }) =>
    tables.flatMap(({ columns }) => columns.map(({ id }) => id)),
  );
  const using = new Map([...given].map(([id, sql]) => [newIds?.[oldIds?.indexOf(id) ?? -1] ?? id, sql]));
  const faults = faultsInUsing(using, from, to, renderer);
  if (faults.length > 0) return fail(...faults);

  const phases = planPhases({ from, to, renderer, using });
  return phases.ok
    ? succeed({ dialect: entry.dialect, phases: phases.value, notices: noticesOfOtherStores(before, after) })
    : phases;
}
