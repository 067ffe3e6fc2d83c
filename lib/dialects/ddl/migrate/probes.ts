// Queries that tell whether a hazard affects a database. They only read. Every argument is SQL, quoted already.
import type { Column } from "@/lib/schema/model";
import type { Engine } from "../engine";
import { isTextType } from "../values";
import { enumValuesOf, renamedValues } from "./enum-values";

export function countRows(table: string, as = "row_count", condition?: string): string {
  return `SELECT count(*) AS ${as} FROM ${table}${condition ? ` WHERE ${condition}` : ""};`;
}

export const countNulls = (table: string, column: string): string => countRows(table, "nulls", `${column} IS NULL`);

export const countValues = (table: string, column: string): string =>
  countRows(table, "values_lost", `${column} IS NOT NULL`);

export const countViolations = (table: string, check: string): string =>
  countRows(table, "violations", `NOT (${check})`);

export function countDuplicates(engine: Engine, table: string, parts: readonly string[], where?: string): string {
  // To SQL Server, two nulls are duplicates.
  const filled = engine.id === "sqlserver" ? [] : parts.map((part) => `${part} IS NOT NULL`);
  const conditions = [...filled, ...(where ? [`(${where})`] : [])];
  const filter = conditions.length > 0 ? ` WHERE ${conditions.join(" AND ")}` : "";
  const groups = `SELECT count(*) AS copies FROM ${table}${filter} GROUP BY ${parts.join(", ")} HAVING count(*) > 1`;
  return countRows(`(${groups}) AS duplicates`, "duplicated_values");
}

/** What follows `FROM` in a query for the rows that a foreign key would refuse. */
export function orphansOf(table: string, columns: readonly string[], target: string, keys: readonly string[]): string {
  const isSet = columns.map((column) => `child.${column} IS NOT NULL`).join(" AND ");
  const matches = columns.map((column, at) => `parent.${keys[at]} = child.${column}`).join(" AND ");
  return `${table} AS child WHERE ${isSet} AND NOT EXISTS (SELECT 1 FROM ${target} AS parent WHERE ${matches})`;
}

export const countOrphans = (...link: Parameters<typeof orphansOf>): string => countRows(orphansOf(...link), "orphans");

/** The values that would not fit the column's new definition, or the extremes by which to tell. */
export function measureValues(engine: Engine, table: string, column: string, to: Column, from?: Column): string {
  const values = enumValuesOf(to)?.concat([...renamedValues(from, to).keys()]);
  if (values) return countRows(table, "strays", `${column} NOT IN (${values.map(engine.quoteText).join(", ")})`);
  const length = engine.id === "sqlserver" ? "len" : engine.id === "sqlite" ? "length" : "char_length";
  if (isTextType(to.type)) return `SELECT max(${length}(${column})) AS longest FROM ${table};`;
  const { type } = to;
  if (engine.id === "sqlserver" && type.kind !== "enum" && type.kind !== "domain")
    return countRows(
      table,
      "strays",
      `${column} IS NOT NULL AND TRY_CAST(${column} AS ${engine.formatType(type)}) IS NULL`,
    );
  return `SELECT min(${column}) AS smallest, max(${column}) AS largest FROM ${table};`;
}
