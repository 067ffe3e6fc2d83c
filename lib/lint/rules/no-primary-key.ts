import { setPrimaryKey } from "@/lib/schema/edits/constraints";
import { uniqueColumnSets } from "@/lib/schema/keys";
import { columnNames } from "@/lib/schema/lookup";
import { isOwnTable } from "../context";
import { addKeyFix } from "../id-column";
import type { LintRule } from "../rule";
import { WITH_SQL } from "../store-kinds";

export const noPrimaryKey: LintRule = {
  id: "no-primary-key",
  title: "No primary key",
  reason: "Without one, a row cannot be safely updated, replicated or referred to.",
  stage: "fields",
  level: "warning",
  fixesLocally: true,
  storeKinds: WITH_SQL,
  check: ({ tables, lookup }) =>
    tables
      .filter(
        (site) => isOwnTable(site) && !site.table.primaryKey && !site.table.inherits && site.table.columns.length > 0,
      )
      .map((site) => {
        const { table, label } = site;
        const candidate =
          uniqueColumnSets(table).find((ids) => ids.every((id) => lookup.column(id)?.nullable === false)) ??
          table.columns.flatMap(({ id, name }) => (name.toLowerCase() === "id" ? [[id]] : []))[0];
        const fix = candidate
          ? {
              label: `Make ${columnNames(lookup, candidate).join(", ")} the primary key`,
              edit: setPrimaryKey(table.id, candidate),
            }
          : addKeyFix(site);
        // A partitioned table's key must include its partition columns, which is a choice to make by hand.
        return {
          at: table.id,
          tableId: table.id,
          message: `${label} has no primary key.`,
          fix: table.partitionBy ? undefined : fix,
        };
      }),
};
