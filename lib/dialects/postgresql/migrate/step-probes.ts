import type { Lookup } from "@/lib/schema/lookup";
import type { Column, Id, Table } from "@/lib/schema/model";
import { idsInIndex, idsInRelation, idsInSql } from "@/lib/schema/references";
import type { SchemaObject, Step, StepOf } from "../../migration";
import { quoteName } from "../quoting";
import { baseType, typeSql } from "../write/columns";
import { nameOf, sqlOf, tableName } from "../write/spelling";
import { castExpression, conversion } from "./conversion";
import {
  countDuplicates,
  countNulls,
  countOrphans,
  countRows,
  countScans,
  countStrays,
  countValues,
  countViolations,
  findMentions,
  measureTable,
  tryConversion,
} from "./probes";
import { indexName } from "./targets";

/** A probe runs before the migration, so it can only speak of what is there already, under its old name. */
interface Sides {
  before: Lookup;
  after: Lookup;
}

function isComparable({ before, after }: Sides, ids: readonly Id[]): boolean {
  return ids.every((id) => {
    const [old, fresh] = [before.column(id), after.column(id)];
    if (!fresh)
      return !!(
        before.table(id) ??
        before.enumValue(id) ??
        before.enum(id) ??
        before.domain(id) ??
        before.sequence(id)
      );
    const change = old && conversion(old, fresh, before, after);
    return !!old && (!change || change.sameBase || (change.effect === "widen" && !/text|char/.test(fresh.type.kind)));
  });
}

function ofConstraint(sides: Sides, { kind, value }: SchemaObject, table: string): string | undefined {
  const { before } = sides;
  const names = (ids: readonly Id[]): string[] => ids.map((id) => sqlOf(before, [{ kind: "column", id }]));
  if (kind === "check" && isComparable(sides, idsInSql(value.sql)))
    return countViolations(table, sqlOf(before, value.sql));
  if ((kind === "primaryKey" || kind === "unique") && isComparable(sides, value.columnIds)) {
    return countDuplicates(table, names(value.columnIds), { nullsCollide: value.nullsNotDistinct });
  }
  if (kind === "index" && isComparable(sides, idsInIndex(value))) {
    const parts = value.parts.flatMap((part) =>
      part.kind === "column" ? names([part.columnId]) : `(${sqlOf(before, part.sql)})`,
    );
    return countDuplicates(table, parts, {
      where: value.where && sqlOf(before, value.where),
      nullsCollide: value.nullsNotDistinct,
    });
  }
  if (kind !== "foreignKey" || value.target.kind !== "table" || !isComparable(sides, idsInRelation(value)))
    return undefined;
  return countOrphans(
    table,
    names(value.columnIds),
    tableName(before, value.target.tableId),
    names(value.target.columnIds),
  );
}

function keptValues({ before, after }: Sides, old: Column, enumId: Id): string[] {
  const { type } = baseType(before, old);
  const isSameEnum = type.kind === "enum" && type.enumId === enumId;
  return (after.enum(enumId)?.values ?? []).flatMap(({ id, name }) =>
    isSameEnum ? (before.enumValue(id)?.name ?? []) : name,
  );
}

function ofConversion(sides: Sides, step: StepOf<"convert">, table: string, old: Column): string | undefined {
  const target = baseType(sides.after, step.object.value);
  const source = baseType(sides.before, old);
  const name = quoteName(old.name);
  if (step.using !== undefined) return undefined;
  if (target.type.kind === "enum")
    return countStrays(table, name, !!source.array, keptValues(sides, old, target.type.enumId));
  const cast = castExpression(old, step.object.value, sides.before, sides.after, name) ?? name;
  const effect = source.array || target.array ? "cast" : step.conversion.effect;
  return tryConversion(table, name, target.type, effect, `(${cast})::${typeSql(sides.after, target)}`);
}

function ofLostValues(sides: Sides, enumId: Id): string | undefined {
  const { before } = sides;
  const probes = before.design.tables.flatMap((table) =>
    table.columns.flatMap((column) => {
      const { type, array } = baseType(before, column);
      if (type.kind !== "enum" || type.enumId !== enumId || column.inheritedFrom) return [];
      return countStrays(nameOf(before, table), quoteName(column.name), !!array, keptValues(sides, column, enumId));
    }),
  );
  return probes.join("\n") || undefined;
}

function onTable(code: string, step: Step, sides: Sides, owner: Table): string | undefined {
  const { object } = step;
  const table = nameOf(sides.before, owner);
  const column = sides.before.column(object.id);
  switch (code) {
    case "drop-table":
    case "required-column":
    case "detach":
      return countRows(table);
    case "drop-column":
      return column && countValues(table, quoteName(column.name));
    case "make-required":
      return column ? countNulls(table, quoteName(column.name)) : countRows(table);
    case "narrow-type":
    case "cast-type":
      return (step.action === "convert" && column && ofConversion(sides, step, table, column)) || countRows(table);
    case "key-over-rows":
    case "constraint-over-rows":
      return ofConstraint(sides, object, table) ?? countRows(table);
    case "drop-index":
      return countScans(indexName(sides.before, object));
    case "rewrite-table":
    case "volatile-default":
    case "index-blocks-writes":
    case "backfill":
      return measureTable(table);
    default:
      return undefined;
  }
}

export function probe(code: string, step: Step, before: Lookup, after: Lookup): string | undefined {
  const { object } = step;
  if (code === "remove-enum-value") return ofLostValues({ before, after }, object.id);
  if (code === "rename" || code === "drop-object") return findMentions(object.value.name ?? "");
  const owner = before.table((object.owner ?? object).id);
  return owner && onTable(code, step, { before, after }, owner);
}
