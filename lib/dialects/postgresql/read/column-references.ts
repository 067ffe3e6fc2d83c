import type { ColumnRef } from "libpg-query";
import type { Table } from "@/lib/schema/model";
import { is } from "../lexer";
import type { Output } from "./entries";
import { nodeAs, stringsOf } from "./nodes";
import { levelsOf, qualifierOf, type Range, type Scope } from "./scope";
import type { Statement } from "./statement";

export function findRange(scope: Scope, name: string | undefined): Range | undefined {
  for (const level of levelsOf(scope)) {
    const range = level.ranges.find((item) => item.name === name);
    if (range) return range;
  }
  return undefined;
}

function findBare(scope: Scope, name: string | undefined): Output | undefined {
  for (const level of levelsOf(scope)) {
    const column = level.columns.find((item) => item.name === name);
    if (column ?? level.hasStranger) return column;
  }
  return undefined;
}

export function isStar({ fields }: ColumnRef): boolean {
  return !!nodeAs("A_Star", fields?.at(-1));
}

function readOwnColumn(statement: Statement, table: Table, reference: ColumnRef, first: number): Output | undefined {
  const names = stringsOf(reference.fields);
  const name = names.at(-1) ?? "";
  if (isStar(reference) || (name === table.name && !statement.session.findColumn(table, name))) {
    statement.replace(first, first + 2 * (names.length - 1), { kind: "table", id: table.id, bare: true });
    return undefined;
  }
  if (name === "tableoid") return undefined;
  const { id, type, array } = statement.session.column(table, name, reference.location).item;
  statement.refer(first, { kind: "column", id });
  return { name, columnId: id, typed: { type, array } };
}

/** Refers to the column, and to the table before it. With `keepsName` the column is exposed under today's name. */
export function readColumn(
  statement: Statement,
  reference: ColumnRef,
  scope: Scope,
  keepsName = false,
): Output | undefined {
  const first = statement.at(reference.location);
  if (scope.table) return readOwnColumn(statement, scope.table, reference, first);
  const names = stringsOf(reference.fields);
  const name = isStar(reference) ? undefined : names.pop();
  const range = names.length ? findRange(scope, names.at(-1)) : undefined;
  const column = names.length ? range?.columns.find((item) => item.name === name) : findBare(scope, name);
  if (first < 0) return column;

  const last = first + 2 * names.length;
  if (range?.id) statement.replace(first, last - 2, qualifierOf(range));
  if (column?.columnId) {
    statement.replace(last, last, { kind: "column", id: column.columnId, ...(keepsName && { as: column.name }) });
  }
  const wholeRow = !column && !names.length && !is(statement.tokens[first], "*") ? findRange(scope, name) : undefined;
  if (wholeRow?.id) statement.replace(first, first, qualifierOf(wholeRow));
  return column;
}
