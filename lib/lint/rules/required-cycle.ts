import { edgesOnCycles } from "@/lib/schema/cycles";
import { updateColumn } from "@/lib/schema/edits/columns";
import { combine } from "@/lib/schema/edits/edit";
import { updateRelation } from "@/lib/schema/edits/relations";
import type { RelationSite } from "../context";
import type { Fix, LintRule } from "../rule";

function wayIn({ engine, table, target, relation, columns }: RelationSite): Fix | undefined {
  if (table !== target && (engine === "postgresql" || engine === "sqlite")) {
    return { label: "Check it at commit", edit: updateRelation(relation.id, { deferral: "deferred" }) };
  }
  const free = columns.filter(({ id }) => !table.primaryKey?.columnIds.includes(id));
  const edit = combine(...free.map(({ id }) => updateColumn(id, { nullable: true })));
  return free.length ? { label: "Make it optional", edit } : undefined;
}

export const requiredCycle: LintRule = {
  id: "required-cycle",
  title: "Cycle of required relations",
  reason: "Each row needs another to exist first, so there is no plain way to insert the first.",
  stage: "relations",
  level: "warning",
  fixesLocally: true,
  check: ({ relations }) => {
    const edges = relations.flatMap((site) => {
      const binding = site.enforced && !site.relation.deferral && site.columns.every(({ nullable }) => !nullable);
      return binding && site.target ? [{ from: site.table, to: site.target, site }] : [];
    });
    return edgesOnCycles(edges).map(({ from, to, site }) => ({
      ...site.where,
      message: `${site.label} requires a row of ${from === to ? "its own table" : `${to.name}, which in turn needs one of ${from.name}`}.`,
      fix: wayIn(site),
    }));
  },
};
