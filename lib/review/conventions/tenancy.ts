import { noCase } from "change-case";
import { indexOn } from "@/lib/schema/edits/constraints";
import { changeTables, combine, mapShared, patched, type Edit, type Patch } from "@/lib/schema/edits/edit";
import { removeObjects } from "@/lib/schema/edits/removal";
import { updateTable } from "@/lib/schema/edits/tables";
import { derivedId } from "@/lib/schema/ids";
import { isIndexed, plainIndexColumns } from "@/lib/schema/keys";
import { lookupOf, targetTableId } from "@/lib/schema/lookup";
import type { Column, Design, Id, Index, Key, Relation, Table } from "@/lib/schema/model";
import { freeName, rowName } from "@/lib/schema/naming";
import { addedId, columnName, eachTable, isLink, tablesIn, type Convention } from "./convention";
import { newTable } from "./new-table";
import { retractColumns } from "./retract";
import { retractRowSecurity, rowSecurity, usesRowSecurity } from "./row-security";
import { isRelationTarget } from "./soft-delete";

const ROOT_ID = derivedId("guide", "organization");
const TENANT_KEY = "tenant key";
const TENANT_NAMES = ["tenant", "organization", "organisation", "org", "workspace"];
const SHARED_NAMES = ["country", "currency", "language", "locale", "time zone", "timezone", "plan"];

/** The table whose rows are the tenants: the one marked so, or else the one named so. */
export function tenantRootOf({ tables }: Design): Table | undefined {
  const keyed = tables.filter(({ primaryKey }) => primaryKey?.columnIds.length === 1);
  const byName = new Map(keyed.map((table) => [noCase(rowName(table)), table]));
  return (
    keyed.find(({ tenancy }) => tenancy?.kind === "root") ?? TENANT_NAMES.flatMap((name) => byName.get(name) ?? [])[0]
  );
}

const organization = newTable({
  id: ROOT_ID,
  words: "organization",
  purpose: "One customer of the service: the tenant that the other rows belong to.",
  lifecycle: "Made at sign-up. It cannot be deleted while it has rows.",
  columns: { name: {} },
});

const withRoot: Edit = (design) => {
  const found = tenantRootOf(design);
  const mark = updateTable(found?.id ?? ROOT_ID, { tenancy: { kind: "root" } });
  return found?.tenancy?.kind === "root" ? design : mark(found ? design : organization(design));
};

/** Uniques and indexes begin with the tenant key, except those that a relation needs as they are. */
function ledBy(design: Design, table: Table, tenantId: Id): Pick<Table, "uniques" | "indexes"> {
  const links = lookupOf(design).relationsFrom(table.id);
  const stays = (ids: Id[] | undefined): boolean =>
    !!ids &&
    (ids.includes(tenantId) ||
      isRelationTarget(design, table, ids) ||
      links.some(({ columnIds }) => columnIds[0] === ids[0]));
  const leadKey = (key: Key): Key => (stays(key.columnIds) ? key : { ...key, columnIds: [tenantId, ...key.columnIds] });
  const leadIndex = (index: Index): Index =>
    index.method || stays(plainIndexColumns(index))
      ? index
      : { ...index, parts: [{ kind: "column", columnId: tenantId }, ...index.parts] };
  return { uniques: mapShared(table.uniques, leadKey), indexes: mapShared(table.indexes, leadIndex) };
}

function scoped(design: Design, table: Table, root: Table, key: Column): { patch: Patch<Table>; relation?: Relation } {
  const lookup = lookupOf(design);
  const name = columnName(design, rowName(root), "id");
  const linked = lookup.relationsFrom(table.id).find((link) => targetTableId(link) === root.id);
  const present = table.columns.find((column) => (linked ? column.id === linked.columnIds[0] : column.name === name));
  const column: Column = present
    ? patched(present, { nullable: false, type: key.type })
    : {
        id: addedId(table, TENANT_KEY),
        name: freeName(name, table.columns),
        type: key.type,
        nullable: false,
        immutable: true,
        forRelation: true,
      };
  const relation: Relation = linked ?? {
    id: addedId(table, "tenant relation"),
    tableId: table.id,
    columnIds: [column.id],
    target: { kind: "table", tableId: root.id, columnIds: [key.id] },
    onDelete: "restrict",
    onUpdate: "cascade",
  };
  const led = ledBy(design, table, column.id);
  const support = { ...indexOn(addedId(table, "tenant index"), [column.id]), relationId: relation.id };
  const served = isIndexed({ ...table, ...led }, [column.id]);
  const patch: Patch<Table> = {
    columns: present
      ? mapShared(table.columns, (other) => (other === present ? column : other))
      : table.columns.toSpliced(1, 0, column),
    uniques: led.uniques,
    // An index on the tenant key alone is redundant once a key or a wider index begins with it.
    indexes: served ? withoutRedundant({ ...table, ...led }, relation.id, column.id) : [...led.indexes, support],
    tenancy: { kind: "scoped", paths: [{ relationIds: [], columnId: column.id }] },
  };
  return { patch, relation: linked ? undefined : relation };
}

function withoutRedundant(table: Table, relationId: Id, columnId: Id): Index[] {
  const indexes = table.indexes.filter((index) => index.relationId !== relationId);
  return isIndexed({ ...table, indexes }, [columnId]) ? indexes : table.indexes;
}

const scopeEntities: Convention = (only) => (design) => {
  const root = tenantRootOf(design);
  const key = lookupOf(design).column(root?.primaryKey?.columnIds[0] ?? "");
  if (!root || !key) return design;
  const open = tablesIn(design, only).filter((table) => table !== root && !table.tenancy && !isLink(table));
  const results = new Map(
    open.map((table): [Id, ReturnType<typeof scoped>] => [
      table.id,
      SHARED_NAMES.includes(noCase(rowName(table)))
        ? { patch: { tenancy: { kind: "shared" } } }
        : scoped(design, table, root, key),
    ]),
  );
  const added = [...results.values()].flatMap(({ relation }) => relation ?? []);
  return changeTables(({ id }) => results.get(id)?.patch ?? {})(
    added.length ? { ...design, relations: [...design.relations, ...added] } : design,
  );
};

/** A junction has no tenant key: it belongs to the tenant of the rows that it joins. */
const scopeJunctions = eachTable((table, design) => {
  if (!isLink(table) || table.tenancy) return {};
  const lookup = lookupOf(design);
  const paths = lookup.relationsFrom(table.id).flatMap((relation) => {
    const tenancy = lookup.table(targetTableId(relation) ?? "")?.tenancy;
    if (tenancy?.kind === "root") return relation.columnIds.map((columnId) => ({ relationIds: [], columnId }));
    const [path] = tenancy?.kind === "scoped" ? tenancy.paths : [];
    return path ? [{ ...path, relationIds: [relation.id, ...path.relationIds] }] : [];
  });
  return paths.length ? { tenancy: { kind: "scoped", paths } } : {};
});

/** Gives each table a tenant key, making the tenants' table if there is none. */
export const tenantScoping: Convention = (only) => (design) => {
  const rooted = withRoot(design);
  const root = tenantRootOf(rooted);
  const isNew = root && root.tenancy !== lookupOf(design).table(root.id)?.tenancy;
  const withRootTable = only && isNew ? new Set([...only, root.id]) : only;
  return combine(scopeEntities(only), scopeJunctions(only), rowSecurity(withRootTable))(rooted);
};

/** For later tables. An application that never sets the tenant would see no rows under a policy, so none is brought in. */
export const likeOtherTenantTables: Convention = (only) => (design) =>
  (usesRowSecurity(design) ? tenantScoping(only) : combine(withRoot, scopeEntities(only), scopeJunctions(only)))(
    design,
  );

/** Takes back what `tenantScoping` added. Relations to the tenants' table that the team drew stay. */
export const retractTenancy: Edit = combine(
  retractRowSecurity,
  retractColumns(TENANT_KEY),
  (design) => (lookupOf(design).table(ROOT_ID) ? removeObjects([ROOT_ID])(design) : design),
  changeTables(() => ({ tenancy: undefined })),
);
