import { updateColumn } from "@/lib/schema/edits/columns";
import { isIndexed } from "@/lib/schema/keys";
import { isMysql, type ColumnSite } from "../context";
import type { LintRule } from "../rule";

function mayCount({ table, column, engine }: ColumnSite): boolean {
  if (engine === "sqlite") return table.primaryKey?.columnIds.join() === column.id;
  // MyISAM and Aria also count within the later columns of a key.
  return (
    !isMysql(engine) || isIndexed(table, [column.id]) || /myisam|aria/i.test(Object.values(table.options ?? {}).join())
  );
}

export const counterNotKey: LintRule = {
  id: "counter-not-key",
  title: "Auto-increment outside a key",
  reason: "MySQL counts only in a column that leads a key, and SQLite only in the primary key.",
  stage: "fields",
  level: "error",
  fixesLocally: true,
  check: ({ columns }) =>
    columns
      .filter((site) => site.column.default?.kind === "autoIncrement" && !mayCount(site))
      .map(({ where, label }) => ({
        ...where,
        message: `${label} auto-increments, and is not a key.`,
        fix: { label: "Remove the auto-increment", edit: updateColumn(where.at, { default: undefined }) },
      })),
};
