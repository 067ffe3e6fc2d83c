import { indexOn, putIndex, putUnique } from "@/lib/schema/edits/constraints";
import type { Column } from "@/lib/schema/model";
import type { LintRule } from "../rule";
import { WITH_INDEXES } from "../store-kinds";
import { isReferredTo, uniquesOf } from "../uniques";

/** Tokens and generated ids are meant to be unique across all tenants. */
function isGlobal(column: Column | undefined): boolean {
  return (
    !column ||
    column.type.kind === "uuid" ||
    /(token|hash|secret|key)$/i.test(column.name) ||
    /(^|_)id$|Id$/.test(column.name)
  );
}

export const unscopedUnique: LintRule = {
  id: "unscoped-unique",
  title: "Unique across tenants",
  reason: "One tenant's value blocks another's, and the refusal reveals that it exists.",
  stage: "relations",
  level: "warning",
  fixesLocally: true,
  storeKinds: WITH_INDEXES,
  check: (context) =>
    uniquesOf(context).flatMap((site) => {
      const { lookup } = context;
      const { where, label, table, columnIds } = site;
      const paths = table.tenancy?.kind === "scoped" ? table.tenancy.paths : [];
      const tenant = lookup.column(paths.find(({ relationIds }) => relationIds.length === 0)?.columnId ?? "");
      if (!tenant || columnIds.some((id) => id === tenant.id || isGlobal(lookup.column(id)))) return [];
      const edit = site.key
        ? putUnique(table.id, { ...site.key, columnIds: [tenant.id, ...columnIds] })
        : putIndex(table.id, {
            ...site.index,
            parts: [...indexOn(site.index.id, [tenant.id]).parts, ...site.index.parts],
          });
      return {
        ...where,
        message: `The ${label} applies across all tenants.`,
        fix: isReferredTo(lookup, site) ? undefined : { label: `Lead it with ${tenant.name}`, edit },
      };
    }),
};
