import { targetTableId } from "@/lib/schema/lookup";
import type { Id, Relation, Table } from "@/lib/schema/model";
import { flag, type DesignBuilder } from "../design-builder";
import { foreignKeyNameOf } from "./naming";
import type { EntityEntry } from "./read-entity";
import { recall, remember } from "./remembered";

/** Turns each `scopeBy` into paths of relations, and marks the tables whose rows are the tenants. */
export function readScopes(builder: DesignBuilder, entries: readonly (EntityEntry & { table: Table })[]): void {
  const tables = new Map(builder.design.tables.map((table) => [table.id, table]));
  const relations = new Map(builder.design.relations.map((relation) => [relation.columnIds[0], relation]));
  const targetOf = (relation: Relation | undefined): Table | undefined =>
    relation && tables.get(targetTableId(relation) ?? "");

  const follow = (start: Table, path: string): { relationIds: Id[]; columnId: Id }[] => {
    const steps = path.split(".");
    const relationIds: Id[] = [];
    let table = start;
    for (const step of steps.slice(0, -1)) {
      const relation = relations.get(builder.findColumn(table, foreignKeyNameOf(step))?.id);
      const next = targetOf(relation);
      if (!relation || !next) return [];
      relationIds.push(relation.id);
      table = next;
    }
    const column = builder.findColumn(table, steps.at(-1) ?? "");
    return column ? [{ relationIds, columnId: column.id }] : [];
  };

  for (const { entity, table, placeOf } of entries) {
    const written = [entity.scopeBy ?? []].flat();
    if (written.length === 0) continue;
    const paths = written.flatMap((path) => follow(table, path));
    if (paths.length < written.length) {
      table.formats = remember({ ...recall(table), unresolvedScope: entity.scopeBy });
      const reason = "These scopes lead to no column, so they are kept for Apso alone";
      builder.losses.add("warning", reason, {
        ...placeOf("scopeBy"),
        id: table.id,
        name: `${entity.name} (${written.join(", ")})`,
      });
      continue;
    }
    table.tenancy = { kind: "scoped", paths };
    table.formats = remember({
      ...recall(table),
      scopeIsList: flag(Array.isArray(entity.scopeBy) && paths.length === 1),
    });
    for (const { columnId } of paths) {
      const tenants = targetOf(relations.get(columnId));
      if (tenants) tenants.tenancy ??= { kind: "root" };
    }
  }
}
