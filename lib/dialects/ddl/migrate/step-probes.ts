import type { Lookup } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { idsInIndex, idsInRelation, idsInSql } from "@/lib/schema/references";
import type { SchemaObject, Step } from "../../migration";
import type { Engine } from "../engine";
import { type Speller, spellerOf } from "../write/speller";
import {
  countDuplicates,
  countNulls,
  countOrphans,
  countRows,
  countValues,
  countViolations,
  measureValues,
} from "./probes";

/** A probe runs before the migration, so it can only speak of what is there already, under its old name. */
function ofConstraint(speller: Speller, { kind, value }: SchemaObject, table: string): string | undefined {
  const { engine, lookup } = speller;
  const areThere = (ids: readonly Id[]): boolean => ids.every((id) => lookup.column(id) ?? lookup.table(id));
  const names = (ids: readonly Id[]): string[] => ids.map((id) => speller.columns([id]));
  if (kind === "check" && areThere(idsInSql(value.sql))) return countViolations(table, speller.sql(value.sql));
  if ((kind === "primaryKey" || kind === "unique") && areThere(value.columnIds))
    return countDuplicates(engine, table, names(value.columnIds));
  if (kind === "index" && areThere(idsInIndex(value))) {
    const parts = value.parts.map((part) => {
      if (part.kind !== "column") return `(${speller.sql(part.sql)})`;
      const name = speller.columns([part.columnId]);
      return part.prefixLength ? `left(${name}, ${part.prefixLength})` : name;
    });
    return countDuplicates(engine, table, parts, value.where && speller.sql(value.where));
  }
  if (kind !== "foreignKey" || value.target.kind !== "table" || !areThere(idsInRelation(value))) return undefined;
  const target = lookup.table(value.target.tableId);
  return target && countOrphans(table, names(value.columnIds), speller.name(target), names(value.target.columnIds));
}

export function probe(engine: Engine, code: string, step: Step, before: Lookup): string | undefined {
  const { object } = step;
  const owner = before.table((object.owner ?? object).id);
  if (!owner) return undefined;
  const speller = spellerOf(engine, before.design);
  const [table, column] = [speller.name(owner), before.column(object.id) && speller.columns([object.id])];
  switch (code) {
    case "drop-table":
    case "required-column":
    case "rewrite-table":
    case "volatile-default":
    case "index-blocks-writes":
    case "backfill":
      return countRows(table);
    case "drop-column":
      return column && countValues(table, column);
    case "make-required":
      return column ? countNulls(table, column) : countRows(table);
    case "narrow-type":
    case "cast-type":
      return step.action === "convert" && column && step.using === undefined
        ? measureValues(engine, table, column, step.object.value, step.before)
        : countRows(table);
    case "key-over-rows":
    case "constraint-over-rows":
      return ofConstraint(speller, object, table) ?? countRows(table);
    default:
      return undefined;
  }
}
