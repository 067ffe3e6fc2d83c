// Why a change cannot be made online. Each reason completes the sentence "This stays a plain step: ...".
import type { SchemaObject } from "@/lib/dialects/migration";
import { cached, groupBy, type Lookup } from "@/lib/schema/lookup";
import type { Column, Id, SourceObject, Table } from "@/lib/schema/model";
import { columnListIdOf, dependenciesOf } from "../dependencies";
import { objectsOf, parentIdsOf } from "../objects";
import type { Planning } from "../planning";
import { wordsIn } from "../words";

const usesIn = cached((lookup: Lookup) => {
  const objects = [...objectsOf(lookup.design).values()];
  const uses = objects.flatMap((user) => dependenciesOf(user, lookup).map(({ id }) => ({ id, user })));
  return groupBy(uses, ({ id }) => id);
});

export function usersOf(lookup: Lookup, id: Id): SchemaObject[] {
  return (usesIn(lookup).get(id) ?? []).map(({ user }) => user);
}

const familiesIn = cached(
  (tables: Table[]) =>
    new Set(
      tables.flatMap((table) => (table.partitionBy || parentIdsOf(table)[0] ? [table.id, ...parentIdsOf(table)] : [])),
    ),
);
const sourcesOn = cached((sources: SourceObject[]) => groupBy(sources, ({ onId }) => onId));

function saysAny({ sql }: Pick<SourceObject, "sql">, ...words: string[]): boolean {
  const said = wordsIn(sql.filter((part) => typeof part === "string").join(" ")).all;
  return words.some((word) => said.has(word));
}

function triggersOn(lookup: Lookup, tableId: Id): SourceObject[] {
  return (sourcesOn(lookup.design.sources).get(tableId) ?? []).filter(({ kind }) => kind === "trigger");
}

export function updateTriggersOn(lookup: Lookup, tableId: Id): SourceObject[] {
  return triggersOn(lookup, tableId).filter((trigger) => saysAny(trigger, "update"));
}

export function againstAnything({ before, after }: Planning, tableId: Id): string | undefined {
  const isInFamily = [before, after].some(({ design }) => familiesIn(design.tables).has(tableId));
  return isInFamily ? "the table is partitioned, or inherits or is inherited from" : undefined;
}

/** A view over `SELECT *` is created again with each new column, which only a simple one is sure to survive. */
export function againstNewColumns({ before, diff }: Planning, tableId: Id): string | undefined {
  const isFragile = ({ kind, id, value }: SchemaObject): boolean =>
    kind === "source" &&
    (value.kind === "materializedView" ||
      saysAny(value, "union", "intersect", "except", "insert") ||
      (saysAny(value, "join") && diff.kept.get(id)?.differences.size !== 0));
  const fragile = usersOf(before, columnListIdOf(tableId)).find(isFragile);
  return fragile && `${fragile.value.name} takes all of the table's columns`;
}

export function againstBackfill({ before }: Planning, table: Table): string | undefined {
  const unchecked = table.checks.find(({ notValid }) => notValid);
  if (unchecked) return `updating the rows would test them against ${unchecked.name}, which is not validated`;
  const rule = sourcesOn(before.design.sources)
    .get(table.id)
    ?.find(({ kind }) => kind === "rule");
  if (rule) return `rule ${rule.name} may rewrite the backfill`;
  const switched = triggersOn(before, table.id).find(({ followUps = [] }) =>
    followUps.some((sql) => saysAny({ sql }, "enable", "disable")),
  );
  return switched && `trigger ${switched.name} does not fire in the usual way`;
}

export function againstShadow({ before }: Planning, old: Column, fresh: Column): string | undefined {
  if (old.generated || fresh.generated) return "the column is generated";
  if (fresh.type.kind === "domain") return "adding a column of a domain may itself rewrite the table";
  const user = usersOf(before, old.id).find(({ kind }) => kind === "column" || kind === "exclusion");
  return user && `${user.value.name} stands on the column, and cannot be built online`;
}

/** What speaks against having a column under two names, beyond what speaks against any copy of it. */
export function againstTwoNames(planning: Planning, table: Table, old: Column): string | undefined {
  const [trigger] = triggersOn(planning.before, table.id);
  if (trigger) return `trigger ${trigger.name} would not see what is written under the new name`;
  const isCostly = ({ kind, value, owner }: SchemaObject): boolean =>
    (kind === "source" && value.kind === "materializedView") ||
    ((kind === "primaryKey" || kind === "unique") && !!value.deferral) ||
    (kind === "foreignKey" && !!againstAnything(planning, owner.id));
  const user = usersOf(planning.before, old.id).find(isCostly);
  return user && `${user.value.name} stands on the column, and cannot be built online`;
}
