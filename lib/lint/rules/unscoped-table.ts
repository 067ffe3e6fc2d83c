import { updateTable } from "@/lib/schema/edits/tables";
import { groupBy } from "@/lib/schema/lookup";
import type { Tenancy } from "@/lib/schema/model";
import type { RelationSite } from "../context";
import type { Fix, LintRule } from "../rule";

/** The scope that a table would get through one of its relations. */
function scopeThrough({ table, relation, columns, target }: RelationSite): Fix[] {
  const [column] = columns;
  const tenancy = target?.tenancy;
  if (!column || !tenancy || tenancy.kind === "shared" || columns.some(({ nullable }) => nullable)) return [];
  const paths =
    tenancy.kind === "root"
      ? [{ relationIds: [], columnId: column.id }]
      : tenancy.paths.map((path) => ({ ...path, relationIds: [relation.id, ...path.relationIds] }));
  const scoped: Tenancy = { kind: "scoped", paths };
  return [{ label: `Scope it by ${column.name}`, edit: updateTable(table.id, { tenancy: scoped }) }];
}

export const unscopedTable: LintRule = {
  id: "unscoped-table",
  title: "Table with no tenant scope",
  reason: "Among tenants, a table that is neither scoped nor declared shared is where data leaks.",
  stage: "entities",
  level: "warning",
  fixesLocally: true,
  check: ({ tables, relations }) => {
    if (!tables.some(({ table }) => table.tenancy?.kind === "root")) return [];
    const toRoot = ({ target }: RelationSite): number => Number(target?.tenancy?.kind === "root");
    const directFirst = groupBy(
      relations.toSorted((a, b) => toRoot(b) - toRoot(a)),
      ({ table }) => table,
    );
    return tables
      .filter(({ table }) => !table.tenancy && !table.junction && !table.partitionOf)
      .map(({ where, label, table }) => ({
        ...where,
        message: `${label} is neither scoped to a tenant nor marked as shared.`,
        fix: directFirst.get(table)?.flatMap(scopeThrough)[0],
      }));
  },
};
