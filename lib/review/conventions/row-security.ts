import { postgresql } from "@/lib/dialects/postgresql";
import { baseTypeOf } from "@/lib/lint/context";
import { changeTables, combine, mapShared, patched, type Edit } from "@/lib/schema/edits/edit";
import { removeObjects } from "@/lib/schema/edits/removal";
import { lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Design, Id, SourceObject, SqlText, Table } from "@/lib/schema/model";
import { addedId, engineOf, tablesIn, type Convention } from "./convention";

const POLICY = "tenant_isolation";
const SETTING = "'app.tenant_id'";

/** A pooled connection reads a setting that has ended as empty text, which must match no row rather than fail. */
const CURRENT_TENANT = `nullif(current_setting(${SETTING}, true), '')`;

function isCurrentTenant(lookup: Lookup, columnId: Id): SqlText {
  const type = baseTypeOf(lookup, lookup.column(columnId)?.type ?? { kind: "text" });
  const cast = type.kind === "enum" || type.kind === "domain" ? "text" : postgresql.formatType(type);
  return [{ kind: "column", id: columnId }, ` = ${CURRENT_TENANT}::${cast}`];
}

function qualified(tableId: Id, columnId: Id): SqlText {
  return [{ kind: "table", id: tableId, bare: true }, ".", { kind: "column", id: columnId }];
}

function joined(tests: SqlText[]): SqlText {
  return tests.flatMap((test, at) => (at ? [" AND ", ...test] : test));
}

/** The target's own policy hides other tenants' rows from the subquery. */
function seesTarget(lookup: Lookup, relationId: Id): SqlText[] {
  const relation = lookup.relation(relationId);
  if (relation?.target.kind !== "table") return [];
  const { tableId, columnIds } = relation.target;
  const matches = columnIds.map((key, at): SqlText => [
    ...qualified(tableId, key),
    " = ",
    ...qualified(relation.tableId, relation.columnIds[at] ?? key),
  ]);
  return [["EXISTS (SELECT 1 FROM ", { kind: "table", id: tableId }, " WHERE ", ...joined(matches), ")"]];
}

function testsOf(lookup: Lookup, { tenancy, primaryKey }: Table): SqlText[] {
  if (tenancy?.kind === "root") return primaryKey?.columnIds.slice(0, 1).map((id) => isCurrentTenant(lookup, id)) ?? [];
  if (tenancy?.kind !== "scoped") return [];
  return tenancy.paths.flatMap(({ relationIds: [first], columnId }) =>
    first ? seesTarget(lookup, first) : [isCurrentTenant(lookup, columnId)],
  );
}

function policyFor(lookup: Lookup, table: Table): SourceObject | undefined {
  const tests = testsOf(lookup, table);
  if (tests.length === 0) return undefined;
  const { id, storeId, namespaceId } = table;
  return {
    id: addedId(table, POLICY),
    storeId,
    ...(namespaceId && { namespaceId }),
    kind: "policy",
    name: POLICY,
    onId: id,
    sql: [`CREATE POLICY ${POLICY} ON `, { kind: "table", id }, "\n  USING (", ...joined(tests), ")"],
    dependsOn: [],
  };
}

/** On PostgreSQL, limits each tenant's tables to the tenant in `app.tenant_id`. A table with policies keeps its own. */
export const rowSecurity: Convention = (only) => (design) => {
  const guarded = new Set(design.sources.filter(({ kind }) => kind === "policy").map(({ onId }) => onId));
  const policies = tablesIn(design, only)
    .filter((table) => engineOf(design, table) === "postgresql" && !guarded.has(table.id))
    .flatMap((table) => policyFor(lookupOf(design), table) ?? []);
  if (policies.length === 0) return design;
  const secured = new Set(policies.map(({ onId }) => onId));
  // Without FORCE, the tables' owner, which is the role that most applications connect as, sees every row.
  return changeTables(({ id }) => (secured.has(id) ? { rowSecurity: true, forceRowSecurity: true } : {}))({
    ...design,
    sources: [...design.sources, ...policies],
  });
};

export function usesRowSecurity({ sources }: Design): boolean {
  return sources.some(
    ({ kind, sql }) => kind === "policy" && sql.some((part) => typeof part === "string" && part.includes(SETTING)),
  );
}

/** A policy casts to the tenant key's type, so it is written again when that changes. */
export const refreshPolicies: Edit = (design) => {
  const lookup = lookupOf(design);
  const refreshed = (source: SourceObject): SourceObject => {
    const table = lookup.table(source.onId ?? "");
    const fresh = table && source.id === addedId(table, POLICY) ? policyFor(lookup, table) : undefined;
    return !fresh || JSON.stringify(fresh.sql) === JSON.stringify(source.sql) ? source : { ...source, sql: fresh.sql };
  };
  return patched(design, { sources: mapShared(design.sources, refreshed) });
};

export const retractRowSecurity: Edit = (design) => {
  const secured = design.tables.filter((table) => lookupOf(design).source(addedId(table, POLICY)));
  if (secured.length === 0) return design;
  const ids = new Set(secured.map(({ id }) => id));
  return combine(
    removeObjects(secured.map((table) => addedId(table, POLICY))),
    changeTables(({ id }) => (ids.has(id) ? { rowSecurity: undefined, forceRowSecurity: undefined } : {})),
  )(design);
};
