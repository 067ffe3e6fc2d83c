import { indexOn, putIndex } from "@/lib/schema/edits/constraints";
import { derivedId } from "@/lib/schema/ids";
import { isIndexed, isUnique } from "@/lib/schema/keys";
import { isMysql, isOwnTable, type RelationSite } from "../context";
import type { LintRule } from "../rule";
import { WITH_INDEXES } from "../store-kinds";

function isServed({ table, engine, enforced, relation: { columnIds } }: RelationSite): boolean {
  // MySQL makes an index for each foreign key by itself.
  if (enforced && isMysql(engine)) return true;
  // An index that skips only nulls misses no reference.
  const skipsOnlyNulls = table.indexes.some(({ parts: [first], where = [] }) => {
    const rest = where.filter((part) => typeof part === "string").join("");
    const leads = first?.kind === "column" && columnIds.includes(first.columnId);
    return (
      leads &&
      where.every((part) => typeof part === "string" || part.id === first.columnId) &&
      /^[\s(]*is not null[\s)]*$/i.test(rest)
    );
  });
  return skipsOnlyNulls || isUnique(table, columnIds) || isIndexed(table, columnIds);
}

export const unindexedForeignKey: LintRule = {
  id: "unindexed-foreign-key",
  title: "Foreign key with no index",
  reason: "Each join along it, and each delete of its target, reads the whole table.",
  stage: "indexes",
  level: "warning",
  fixesLocally: true,
  storeKinds: WITH_INDEXES,
  check: ({ relations }) =>
    relations
      .filter((site) => isOwnTable(site) && !site.relation.nesting && site.columns.length > 0 && !isServed(site))
      .map(({ table, label, relation: { id, columnIds } }) => ({
        at: id,
        tableId: table.id,
        message: `No index begins with ${label}.`,
        fix: {
          label: "Add an index",
          edit: putIndex(table.id, { ...indexOn(derivedId("index", ...columnIds), columnIds), relationId: id }),
        },
      })),
};
