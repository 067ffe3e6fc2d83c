import { kebabCase } from "change-case";
import { contextOf, type LintContext } from "@/lib/lint/context";
import { targetTableId } from "@/lib/schema/lookup";
import type { Design, Id, Table } from "@/lib/schema/model";
import { idsInSource, idsInType } from "@/lib/schema/references";

/** A part of the design that is reviewed by itself. */
export interface Feature {
  name: string;
  tableIds: readonly Id[];
}

export function featurePath({ name }: Feature): string {
  return `design/${kebabCase(name).slice(0, 80) || "feature"}/schema.md`;
}

/**
 * The feature's tables, with their partitions, the junctions between them and what they use. Its lookup still knows
 * the whole design, so a relation that leaves the feature names its target.
 */
export function featureContext(design: Design, { tableIds }: Feature): LintContext {
  const whole = contextOf(design);
  const chosen = new Set(tableIds);
  const joinsChosen = ({ id, junction }: Table): boolean =>
    !!junction && whole.lookup.relationsFrom(id).every((relation) => chosen.has(targetTableId(relation) ?? ""));
  const tables = design.tables.filter(
    (table) => chosen.has(table.id) || chosen.has(table.partitionOf?.tableId ?? "") || joinsChosen(table),
  );
  const ids = new Set(tables.map(({ id }) => id));
  const used = new Set(
    tables.flatMap(({ columns, indexes }) => [
      ...columns.flatMap(({ type }) => idsInType(type)),
      ...indexes.flatMap(({ queryIds = [] }) => queryIds),
    ]),
  );
  const inside = <Site extends { table: Table }>(sites: Site[]): Site[] =>
    sites.filter(({ table }) => ids.has(table.id));
  return {
    ...whole,
    design: {
      ...design,
      tables,
      enums: design.enums.filter(({ id }) => used.has(id)),
      domains: design.domains.filter(({ id }) => used.has(id)),
      relations: design.relations.filter(({ tableId }) => ids.has(tableId)),
      sources: design.sources.filter((source) => idsInSource(source).some((id) => ids.has(id))),
      review: { ...design.review, queries: design.review.queries.filter(({ id }) => used.has(id)) },
    },
    tables: inside(whole.tables),
    columns: inside(whole.columns),
    keys: inside(whole.keys),
    indexes: inside(whole.indexes),
    relations: inside(whole.relations),
  };
}
