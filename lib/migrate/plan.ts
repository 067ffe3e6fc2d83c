import type { MigrationRenderer } from "@/lib/dialects/migration";
import { findDialect } from "@/lib/dialects/registry";
import { primaryPart } from "@/lib/dialects/store-design";
import { primaryStore } from "@/lib/schema/create";
import { lookupOf } from "@/lib/schema/lookup";
import { matchById } from "@/lib/schema/match";
import type { Design, Id, Store } from "@/lib/schema/model";
import { fail, type Notice, type Outcome, type Problem, succeed } from "@/lib/schema/outcome";
import { onlyStores } from "@/lib/schema/stores";
import { withoutBystanders } from "./bystanders";
import { matchAcrossCase } from "./case-matches";
import { diffDesigns } from "./diff";
import { type Migration, ONLINE_DIALECTS } from "./migration";
import { planPhases } from "./phases";
import { renderers } from "./renderers";

export interface PlanOptions {
  /** For a column of the later design, by its id: the SQL expression that gives existing rows their value. */
  using?: Readonly<Record<Id, string>>;
  /** Plans phases that keep the tables in use, with a deploy between them. */
  online?: boolean;
}

function noticesOfOtherStores(before: Design, after: Design): Notice[] {
  const stores = new Map([...before.stores, ...after.stores].map((store) => [store.id, store]));
  const others = [...stores.values()].filter(
    ({ id }) => id !== primaryStore(before).id && id !== primaryStore(after).id,
  );
  return others.flatMap((store): Notice[] => {
    const { added, dropped, kept } = diffDesigns(onlyStores(before, [store]), onlyStores(after, [store]));
    const hasChanged =
      added.size + dropped.size > 0 || [...kept.values()].some(({ differences }) => differences.size > 0);
    const message = `The store ${store.name} has changed, and this migration covers only ${primaryStore(after).name}.`;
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
  const whole = [renderer.normalise(primaryPart(before)), renderer.normalise(primaryPart(after))] as const;
  // An engine that rebuilds or restates tables has to see them all.
  const [from, target] = "script" in renderer ? whole : withoutBystanders(...whole, Object.keys(options.using ?? {}));
  const matched = matchById(from, "script" in renderer ? matchAcrossCase(from, target) : target);
  if (!matched.ok) return matched;

  // Matching can give a column another id, but leaves it in its place.
  const to = ("script" in renderer && renderer.keepUnsaid?.(from, matched.value)) || matched.value;
  const given = new Map(Object.entries(options.using ?? {}));
  const [oldIds, newIds] = [target, to].map(({ tables }) =>
    tables.flatMap(({ columns }) => columns.map(({ id }) => id)),
  );
  const using = new Map([...given].map(([id, sql]) => [newIds?.[oldIds?.indexOf(id) ?? -1] ?? id, sql]));
  const faults = faultsInUsing(using, from, to, renderer);
  if (faults.length > 0) return fail(...faults);

  const leg = { from, to, renderer, using };
  const phases = planPhases(leg);
  if (!phases.ok) return phases;
  const plain = { dialect: entry.dialect, phases: phases.value, notices: noticesOfOtherStores(before, after) };
  // Without tables, nothing is in use yet.
  if (!options.online || plain.phases.length === 0 || before.tables.length === 0) return succeed(plain);
  if (ONLINE_DIALECTS.includes(plain.dialect)) return succeed((await import("./online/plan")).planOnline(leg, plain));
  const message = `Online phases are planned for PostgreSQL, MySQL and MariaDB, so this is the plain migration for ${labelOf(kind)}.`;
  return succeed({ ...plain, notices: [...plain.notices, { level: "warning", message }] });
}
