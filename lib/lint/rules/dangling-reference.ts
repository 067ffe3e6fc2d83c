import { updateColumn } from "@/lib/schema/edits/columns";
import { updateTable } from "@/lib/schema/edits/tables";
import type { Id } from "@/lib/schema/model";
import { idsInDefault, idsInIndex, idsInRelation, idsInSource, idsInSql, idsInType } from "@/lib/schema/references";
import { remove, retype } from "../bulk";
import type { LintContext } from "../context";
import { allIdsOf } from "../ids";
import type { Fix, Hit, LintRule } from "../rule";
import { SOURCE_STAGES, stageOfColumn } from "../stage-of";

type Where = Pick<Hit, "at" | "tableId" | "stage">;

function findDangling({ design, lookup, tables, keys, indexes, relations }: LintContext): Hit[] {
  const known = new Set(allIdsOf(design));
  const hits: Hit[] = [];
  const need = (ids: (Id | undefined)[], where: Where, what: string, fix?: Fix): void => {
    if (ids.every((id) => id === undefined || known.has(id))) return;
    hits.push({ ...where, message: `The ${what} refers to something that is no longer in the design.`, fix });
  };
  const removal = ({ at }: Where): Fix => ({ label: "Remove it", edit: remove(at) });
  const needOrGo = (ids: (Id | undefined)[], where: Where, what: string): void =>
    need(ids, where, what, removal(where));

  for (const { table, label, where } of tables) {
    const { id, storeId, namespaceId, partitionOf, inherits = [], partitionBy, tenancy } = table;
    const clear = (text: string, property: string): Fix => ({
      label: text,
      edit: updateTable(id, { [property]: undefined }),
    });
    need([storeId, partitionOf?.tableId, ...inherits], where, `table ${label}`);
    need([namespaceId], where, `namespace of ${label}`, clear("Use the default namespace", "namespaceId"));
    need(idsInSql(partitionBy), where, `partition key of ${label}`);
    const paths = tenancy?.kind === "scoped" ? tenancy.paths : [];
    const steps = paths.flatMap((path) => [...path.relationIds, path.columnId]);
    need(steps, where, `tenant scope of ${label}`, clear("Clear the scope", "tenancy"));

    for (const column of table.columns) {
      const at = { ...where, at: column.id, stage: stageOfColumn(table, column) };
      const name = `${label}.${column.name}`;
      need(idsInType(column.type), at, `type of ${name}`, {
        label: "Use text",
        edit: retype(column.id, { kind: "text" }),
      });
      need(idsInDefault(column.default), at, `default of ${name}`, {
        label: "Remove the default",
        edit: (current) => updateColumn(column.id, { default: undefined })(current),
      });
      needOrGo([...idsInSql(column.generated?.sql), column.inheritedFrom], at, `column ${name}`);
    }
    for (const check of [...table.checks, ...table.exclusions]) {
      needOrGo(
        idsInSql(check.sql),
        { ...where, at: check.id, stage: "relations" },
        `constraint ${check.name ? `${check.name} ` : ""}on ${label}`,
      );
    }
  }
  for (const { key, label, where } of keys) needOrGo([...key.columnIds, ...(key.include ?? [])], where, label);
  for (const { index, label, where } of indexes) needOrGo([...idsInIndex(index), index.partitionOf], where, label);

  const whole = new Set(relations.map(({ relation }) => relation));
  for (const relation of design.relations) {
    const table = lookup.table(relation.tableId);
    const where = { at: relation.id, tableId: table?.id, stage: "relations" } as const;
    const message = `A relation from ${table?.name ?? "a deleted table"} refers to a table or column that is no longer there.`;
    const ids = [...idsInRelation(relation), ...(relation.onDeleteColumnIds ?? [])];
    if (!whole.has(relation) || !ids.every((id) => known.has(id)))
      hits.push({ ...where, message, fix: removal(where) });
  }
  for (const item of [
    ...design.enums,
    ...design.domains,
    ...design.sequences,
    ...design.extensions,
    ...design.sources,
  ]) {
    need([item.storeId, item.namespaceId], { at: item.id, stage: "entities" }, `store or namespace of ${item.name}`);
  }
  for (const { id, name, type, default: value, checks } of design.domains) {
    const ids = [...idsInType(type), ...idsInDefault(value), ...checks.flatMap(({ sql }) => idsInSql(sql))];
    need(ids, { at: id, stage: "fields" }, `domain ${name}`);
  }
  for (const { id, name, ownedBy } of design.sequences)
    needOrGo([ownedBy], { at: id, stage: "fields" }, `sequence ${name}`);
  for (const source of design.sources) {
    needOrGo(idsInSource(source), { at: source.id, stage: SOURCE_STAGES[source.kind] }, `definition of ${source.name}`);
  }
  return hits;
}

export const danglingReference: LintRule = {
  id: "dangling-reference",
  title: "Reference to something deleted",
  reason: "When one person deletes what another has just used, the SQL names an object that does not exist.",
  stage: "relations",
  level: "error",
  check: findDangling,
};
