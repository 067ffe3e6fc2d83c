import { findDialect } from "@/lib/dialects/registry";
import { combine, mapShared, patched, type Edit } from "@/lib/schema/edits/edit";
import { removeObjects } from "@/lib/schema/edits/removal";
import { lookupOf } from "@/lib/schema/lookup";
import type { Check, Column, ColumnDefault, Design, Id, SqlText, Table } from "@/lib/schema/model";
import { idsInSql, idsInType, needsOf } from "@/lib/schema/references";
import { addedId, eachTable, engineOf, type Convention } from "./convention";

const SHORTEST_VARCHAR = 32;

function literalFor(design: Design, value: ColumnDefault | undefined): ColumnDefault | undefined {
  const named = (id: Id): { kind: "literal"; value: string } => ({
    kind: "literal",
    value: lookupOf(design).enumValue(id)?.name ?? "",
  });
  if (value?.kind === "enumValue") return named(value.valueId);
  if (value?.kind !== "list") return value;
  return { ...value, items: value.items.map((item) => (item.kind === "enumValue" ? named(item.valueId) : item)) };
}

function withCheckedText(table: Table, design: Design): Partial<Table> {
  const lookup = lookupOf(design);
  const engine = engineOf(design, table);
  const dialect = findDialect(engine);
  if (!dialect || !table.columns.some(({ type }) => type.kind === "enum")) return {};

  const added: Check[] = [];
  const asText = (column: Column): Column => {
    const values = column.type.kind === "enum" && lookup.enum(column.type.enumId)?.values.map(({ name }) => name);
    if (!values || values.length === 0) return column;
    const list = values.map(dialect.quoteText).join(", ");
    const test = column.array ? ` <@ ARRAY[${list}]` : ` IN (${list})`;
    added.push({ id: addedId(column, "values"), sql: [{ kind: "column", id: column.id }, test] });
    // The other engines cannot index, or give a default to, text of unbounded length.
    const length = values.reduce((most, value) => Math.max(most, value.length), SHORTEST_VARCHAR);
    return patched(column, {
      type: engine === "postgresql" ? { kind: "text" } : { kind: "varchar", length },
      default: literalFor(design, column.default),
    });
  };
  const spelledOut = (sql: SqlText): SqlText =>
    mapShared(sql, (part) => {
      if (typeof part === "string") return part;
      if (part.kind === "type" && lookup.enum(part.id)) return "text";
      return part.kind === "enumValue" ? dialect.quoteText(lookup.enumValue(part.id)?.name ?? "") : part;
    });
  const columns = mapShared(table.columns, asText);
  if (added.length === 0) return {};
  return {
    columns,
    checks: [...table.checks.map((check) => patched(check, { sql: spelledOut(check.sql) })), ...added],
    exclusions: mapShared(table.exclusions, (item) => patched(item, { sql: spelledOut(item.sql) })),
    indexes: mapShared(table.indexes, (index) => patched(index, { where: index.where && spelledOut(index.where) })),
  };
}

function usedIds(design: Design): Set<Id> {
  const valueIds = new Set(design.enums.flatMap(({ values }) => values.map(({ id }) => id)));
  return new Set([
    ...design.tables.flatMap(({ columns }) =>
      columns.flatMap(({ type, generated }) => [...idsInType(type), ...idsInSql(generated?.sql)]),
    ),
    ...[...needsOf(design)].flatMap(({ id, needs }) => (valueIds.has(id) ? [] : needs)),
  ]);
}

function dropEnumsFreedSince(before: Design): Edit {
  return (design) => {
    if (design === before) return design;
    const [was, is] = [usedIds(before), usedIds(design)];
    const freed = design.enums.filter(
      ({ id, values }) => was.has(id) && ![{ id }, ...values].some((item) => is.has(item.id)),
    );
    return removeObjects(freed.map(({ id }) => id))(design);
  };
}

/** Stores each enum as text, with a check that lists its values. */
export const checkedText: Convention = (only) => (design) =>
  combine(eachTable(withCheckedText)(only), dropEnumsFreedSince(design))(design);
