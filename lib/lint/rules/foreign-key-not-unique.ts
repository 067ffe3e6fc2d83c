import { putUnique } from "@/lib/schema/edits/constraints";
import { derivedId } from "@/lib/schema/ids";
import { isIndexed, uniqueColumnSets } from "@/lib/schema/keys";
import { cached } from "@/lib/schema/lookup";
import type { Id, Table } from "@/lib/schema/model";
import { withinTables } from "../bulk";
import { isMysql } from "../context";
import type { LintRule } from "../rule";

const asSet = (ids: readonly Id[]): string => ids.toSorted().join();

/** A deferrable key cannot be the target of a foreign key. */
const referableSetsOf = cached((table: Table) => {
  const primaryKey = table.primaryKey?.deferral ? undefined : table.primaryKey;
  const uniques = table.uniques.filter(({ deferral }) => !deferral);
  return new Set(uniqueColumnSets({ ...table, primaryKey, uniques }).map(asSet));
});

export const foreignKeyNotUnique: LintRule = {
  id: "foreign-key-not-unique",
  title: "Foreign key to columns that are not unique",
  reason:
    "A foreign key must identify one row, so its target needs a primary key or a unique on exactly those columns.",
  stage: "relations",
  level: "error",
  check: ({ relations }) =>
    relations.flatMap(({ where, label, engine, enforced, target, targetColumns }) => {
      const columnIds = targetColumns.map(({ id }) => id);
      if (!target || columnIds.length === 0 || referableSetsOf(target).has(asSet(columnIds))) return [];
      // SQLite objects only once rows are written, and MySQL settles for any index.
      const builds = !enforced || engine === "sqlite" || (isMysql(engine) && isIndexed(target, columnIds));
      const names = `${target.name} (${targetColumns.map(({ name }) => name).join(", ")})`;
      return {
        ...where,
        level: builds ? "warning" : "error",
        message: `${label} refers to ${names}, which has no primary key or unique of its own.`,
        fix: {
          label: `Make ${names} unique`,
          edit: withinTables([target.id], putUnique(target.id, { id: derivedId("unique", ...columnIds), columnIds })),
        },
      };
    }),
};
