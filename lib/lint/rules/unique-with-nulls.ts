import { putIndex, putUnique } from "@/lib/schema/edits/constraints";
import type { LintRule } from "../rule";
import { WITH_SQL } from "../store-kinds";
import { uniquesOf } from "../uniques";

export const uniqueWithNulls: LintRule = {
  id: "unique-with-nulls",
  title: "Composite unique with an optional column",
  reason: "Nulls never equal each other, so rows that leave the column empty can repeat.",
  stage: "relations",
  level: "info",
  fixesLocally: true,
  storeKinds: WITH_SQL,
  check: (context) =>
    uniquesOf(context).flatMap((site) => {
      const { where, label, table, engine, columnIds } = site;
      const optional = columnIds.map(context.lookup.column).find((column) => column?.nullable);
      const settled = engine === "sqlserver" || site.index?.where || (site.key ?? site.index).nullsNotDistinct;
      if (!optional || columnIds.length < 2 || settled) return [];
      const edit = site.key
        ? putUnique(table.id, { ...site.key, nullsNotDistinct: true })
        : putIndex(table.id, { ...site.index, nullsNotDistinct: true });
      return {
        ...where,
        message: `The ${label} lets rows repeat while ${optional.name} is null.`,
        fix: engine === "postgresql" ? { label: "Treat nulls as equal", edit } : undefined,
      };
    }),
};
