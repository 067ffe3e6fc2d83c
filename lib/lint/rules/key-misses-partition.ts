import { putIndex, putUnique, setPrimaryKey, indexOn } from "@/lib/schema/edits/constraints";
import type { Edit } from "@/lib/schema/edits/edit";
import { columnNames } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";
import type { TableSite } from "../context";
import type { Hit, LintRule } from "../rule";

export const keyMissesPartition: LintRule = {
  id: "key-misses-partition",
  title: "Key without the partition column",
  reason: "Each partition checks uniqueness on its own, so every key must include what the table is split by.",
  stage: "relations",
  level: "error",
  fixesLocally: true,
  check: ({ keys, indexes, lookup }) => {
    const judge = ({ where, label, table, engine }: TableSite, has: Id[], add: (ids: Id[]) => Edit): Hit[] => {
      const missing = [...new Set(idsInSql(table.partitionBy))].filter((id) => lookup.column(id) && !has.includes(id));
      if (missing.length === 0 || engine === "sqlserver") return [];
      const names = columnNames(lookup, missing).join(", ");
      const message = `The ${label} lacks ${names}, which the table is partitioned by.`;
      return [{ ...where, message, fix: { label: `Add ${names}`, edit: add(missing) } }];
    };
    return [
      ...keys.flatMap((site) =>
        judge(site, site.key.columnIds, (ids) => {
          const columnIds = [...site.key.columnIds, ...ids];
          return site.primary
            ? setPrimaryKey(site.table.id, columnIds)
            : putUnique(site.table.id, { ...site.key, columnIds });
        }),
      ),
      ...indexes
        .filter(({ index }) => index.unique)
        .flatMap((site) => {
          const { table, index } = site;
          const has = index.parts.flatMap((part) => (part.kind === "column" ? [part.columnId] : []));
          return judge(site, has, (ids) =>
            putIndex(table.id, { ...index, parts: [...index.parts, ...indexOn(index.id, ids).parts] }),
          );
        }),
    ];
  },
};
