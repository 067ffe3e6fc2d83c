import { findDialect } from "@/lib/dialects/registry";
import { primaryStore } from "@/lib/schema/create";
import { isUnique } from "@/lib/schema/keys";
import { lookupOf } from "@/lib/schema/lookup";
import type { Column, Design, Id, Table } from "@/lib/schema/model";
import { fail, type Outcome, succeed } from "@/lib/schema/outcome";
import type { MigrationScript, Phase } from "./migration";
import { planScript, type ScriptRequest } from "./script";

export type Leg = Omit<ScriptRequest, "direction">;

/** For a column that the down makes required again, the SQL that replaces its nulls. */
type Refills = Iterable<readonly [Id, string]>;

/** One empty value for all rows would break a unique column. The primary key differs in each, if the column can hold it. */
function distinctValue(from: Design, to: Design, table: Table, column: Column): string | undefined {
  const [keyId = "", ...others] = table.primaryKey?.columnIds ?? [];
  const [old, key] = [lookupOf(from).column(keyId), lookupOf(to).column(keyId)];
  if (!key || old?.type.kind !== key.type.kind || others.length > 0 || column.array) return undefined;
  const fits = column.type.kind === key.type.kind || column.type.kind === "text" || column.type.kind === "varchar";
  const isLink = lookupOf(to)
    .relationsFrom(table.id)
    .some(({ columnIds }) => columnIds.includes(column.id));
  if (!fits || isLink || !isUnique(table, [column.id])) return undefined;
  return findDialect(primaryStore(to).kind)?.quoteName(key.name);
}

/** A required column that a down brings back needs some value, or the down would only run on an empty table. */
export function placeholders({ from, to, renderer }: Leg): Map<Id, string> {
  const found = new Map<Id, string>();
  for (const table of to.tables.filter(({ id }) => lookupOf(from).table(id))) {
    for (const column of table.columns) {
      const isBare = !column.nullable && !column.default && !column.generated && !column.inheritedFrom;
      if (!isBare || lookupOf(from).column(column.id)) continue;
      const value = distinctValue(from, to, table, column) ?? renderer.placeholder(column, lookupOf(to));
      if (value) found.set(column.id, value);
    }
  }
  return found;
}

/** Within one transaction, an enum can only gain a value that is used by being rebuilt. */
export function planTransaction(request: ScriptRequest): Outcome<MigrationScript> {
  let planned = planScript(request);
  const rebuiltEnums = new Set<Id>();
  while (planned.ok && planned.value.impatientEnums.length > 0) {
    for (const id of planned.value.impatientEnums) rebuiltEnums.add(id);
    planned = planScript({ ...request, rebuiltEnums });
  }
  return planned.ok ? succeed(planned.value.script) : planned;
}

function planPhase(leg: Leg, label?: string, planned?: MigrationScript, refills: Refills = []): Outcome<Phase[]> {
  const up = planned ? succeed(planned) : planTransaction({ ...leg, direction: "up" });
  if (!up.ok) return up;
  const back = { ...leg, from: leg.to, to: leg.from };
  const down = planTransaction({ ...back, using: new Map([...placeholders(back), ...refills]), direction: "down" });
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

export function planPhases(leg: Leg, refills?: Refills): Outcome<Phase[]> {
  const whole = planScript({ ...leg, direction: "up" });
  if (!whole.ok) return whole;
  if (whole.value.impatientEnums.length === 0) return planPhase(leg, undefined, whole.value.script, refills);
  const halfway = withNewValues(leg, whole.value.impatientEnums);
  const first = planPhase({ ...leg, to: halfway, using: new Map() }, "enum values");
  const second = planPhase({ ...leg, from: halfway }, undefined, undefined, refills);
  return !first.ok ? first : !second.ok ? second : succeed([...first.value, ...second.value]);
}
