import { plainIndexColumns } from "@/lib/schema/keys";
import type { Lookup } from "@/lib/schema/lookup";
import type { Id, Index, Key } from "@/lib/schema/model";
import type { LintContext, TableSite } from "./context";

/** A unique constraint, or a unique index on plain columns. */
export type UniqueSite = TableSite & { columnIds: Id[] } & (
    { key: Key; index?: undefined } | { key?: undefined; index: Index }
  );

export function uniquesOf({ keys, indexes }: LintContext): UniqueSite[] {
  const constraints = keys
    .filter(({ primary }) => !primary)
    .map((site) => ({ ...site, columnIds: site.key.columnIds }));
  const indexed = indexes.flatMap((site) => {
    const columnIds = site.index.unique && plainIndexColumns(site.index);
    return columnIds ? [{ ...site, label: `unique ${site.label}`, columnIds }] : [];
  });
  return [...constraints, ...indexed].filter(({ table, columnIds }) => !table.partitionOf && columnIds.length > 0);
}

/** Whether a relation depends on it, so that it cannot be changed alone. */
export function isReferredTo(lookup: Lookup, { table, columnIds }: UniqueSite): boolean {
  return lookup
    .relationsTo(table.id)
    .some(
      ({ target }) =>
        target.kind === "table" &&
        target.columnIds.length === columnIds.length &&
        target.columnIds.every((id) => columnIds.includes(id)),
    );
}
