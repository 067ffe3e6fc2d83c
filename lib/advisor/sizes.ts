import { noCase } from "change-case";
import { targetTableId, type Lookup } from "@/lib/schema/lookup";
import type { Column, Id, Table } from "@/lib/schema/model";

/** Tables that list a few things which others refer to. */
const SHORT_LIST =
  /(^| )(categor(y|ies)|countr(y|ies)|currenc(y|ies)|languages?|locales?|roles?|status(es)?|types?|kinds?|plans?|regions?|departments?|warehouses?|genres?|priorit(y|ies)|territor(y|ies)|carriers?|shippers?|stores?)$/;
const TENANTS = /^(organi[sz]ation|org|tenant|workspace)s?$/;
const LONG_LIST = /^(tag|label|team)s?$/;
const TENANT_KEY = /^(organi[sz]ation|org|tenant|workspace) id$/;
const LOG = /(^| )(events?|logs?|history|audits?|metrics|measurements|readings|views|clicks)$/;

const GUESSES = { shortList: 200, tenants: 1000, root: 50_000, log: 1_000_000, childrenEach: 5 };
/** Tables up to this size are measured at their own. */
const FULL_SIZE = 4000;
const MOST_TRIAL_ROWS = 20_000;
/** Shared between the tables of a workload that reads very many. */
const ALL_TRIAL_ROWS = 500_000;

/** The column that holds the tenant's id: the one that the design says, or else one that is named so. */
export function tenantColumnOf({ tenancy, columns }: Table): Column | undefined {
  const path =
    tenancy?.kind === "scoped" ? tenancy.paths.find(({ relationIds }) => relationIds.length === 0) : undefined;
  return columns.find(({ id, name }) => (path ? id === path.columnId : TENANT_KEY.test(noCase(name))));
}

export function isAppendOnly({ name, lifecycle = "", columns }: Table): boolean {
  return (
    /append.only/i.test(lifecycle) || (LOG.test(noCase(name)) && !columns.some((item) => /updated/i.test(item.name)))
  );
}

/** A table's expected rows. Without them it is taken to be a few times as large as the largest that it refers to. */
export function sizerOf(lookup: Lookup, known: (table: Table) => number | undefined): (table: Table) => number {
  const sizes = new Map<Id, number>();
  const guess = (table: Table, depth: number): number => {
    const name = noCase(table.name);
    if (table.tenancy?.kind === "root" || TENANTS.test(name) || LONG_LIST.test(name)) return GUESSES.tenants;
    const parents = lookup
      .relationsFrom(table.id)
      .flatMap((relation) => lookup.table(targetTableId(relation) ?? "") ?? []);
    const others = parents.filter((parent) => parent !== table);
    const isReferredTo = lookup.relationsTo(table.id).length > 0;
    if (SHORT_LIST.test(name) && isReferredTo && others.every((parent) => SHORT_LIST.test(noCase(parent.name)))) {
      return GUESSES.shortList;
    }
    if (isAppendOnly(table) || table.partitionBy) return GUESSES.log;
    // Three levels reach the most that is guessed, which also ends a circle of relations.
    const largest = depth > 3 ? 0 : Math.max(0, ...others.map((parent) => sizeOf(parent, depth + 1)));
    return Math.min(Math.max(GUESSES.root, largest * GUESSES.childrenEach), GUESSES.log);
  };
  const sizeOf = (table: Table, depth = 0): number => {
    const size = known(table) ?? sizes.get(table.id) ?? guess(table, depth);
    sizes.set(table.id, size);
    return size;
  };
  return (table) => sizeOf(table);
}

/** Scaling all tables by one factor would leave the smaller ones too small for any index, so large ones shrink most. */
export function trialRowsOf({ partitionBy }: Table, expected: number, tableCount: number): number {
  const most = Math.max(FULL_SIZE, Math.min(MOST_TRIAL_ROWS, ALL_TRIAL_ROWS / tableCount));
  // Each partition is planned by itself, and needs rows enough of its own.
  const rows = partitionBy ? most * 2 : Math.min(most, FULL_SIZE * (expected / FULL_SIZE) ** 0.3);
  return expected <= FULL_SIZE ? expected : Math.min(expected, Math.round(rows / 100) * 100);
}
