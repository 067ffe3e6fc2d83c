// Queries that tell whether a hazard affects a database. They only read. Every argument is SQL, quoted already.
import type { ColumnType } from "@/lib/schema/model";
import { countRows } from "../../ddl/migrate/probes";
import type { Conversion } from "../../migration";
import { quoteText } from "../quoting";
import { isNumberType } from "../write/columns";

const relation = (name: string): string => `to_regclass(${quoteText(name)})`;

export { countNulls, countOrphans, countRows, countValues, countViolations } from "../../ddl/migrate/probes";

export function measureTable(table: string): string {
  return `SELECT greatest(reltuples, 0)::bigint AS estimated_rows, pg_size_pretty(pg_total_relation_size(oid)) AS size FROM pg_class WHERE oid = ${relation(table)};`;
}

export function countDuplicates(
  table: string,
  parts: readonly string[],
  { where, nullsCollide }: { where?: string; nullsCollide?: boolean },
): string {
  const conditions = [
    ...(nullsCollide ? [] : parts.map((part) => `${part} IS NOT NULL`)),
    ...(where ? [`(${where})`] : []),
  ];
  const filter = conditions.length > 0 ? ` WHERE ${conditions.join(" AND ")}` : "";
  return `SELECT count(*) AS duplicated_values FROM (SELECT FROM ${table}${filter} GROUP BY ${parts.join(", ")} HAVING count(*) > 1) AS duplicates;`;
}

/** The values that an enum will not have. A column of arrays is looked into. */
export function countStrays(table: string, column: string, isArray: boolean, kept: readonly string[]): string {
  const allowed = `ARRAY[${kept.map(quoteText).join(", ")}]::text[]`;
  return countRows(
    table,
    "strays",
    isArray ? `NOT ${column}::text[] <@ ${allowed}` : `${column}::text <> ALL (${allowed})`,
  );
}

/** The extremes, where they tell whether the values fit. Otherwise it tries `converted`, and fails as the step would. */
export function tryConversion(
  table: string,
  column: string,
  to: ColumnType,
  effect: Conversion["effect"],
  converted: string,
): string {
  if (effect !== "cast" && (to.kind === "varchar" || to.kind === "char")) {
    return `SELECT max(char_length(${column}::text)) AS longest FROM ${table};`;
  }
  if (effect !== "cast" && isNumberType(to))
    return `SELECT min(${column}) AS smallest, max(${column}) AS largest FROM ${table};`;
  return `SELECT count(${converted}) AS converted FROM ${table};`;
}

export function countScans(index: string): string {
  return `SELECT idx_scan AS scans FROM pg_stat_all_indexes WHERE indexrelid = ${relation(index)};`;
}

/** Only the database's own code can be searched. `name` is not quoted. */
export function findMentions(name: string): string {
  return `SELECT oid::regprocedure AS routine FROM pg_proc WHERE oid >= 16384 AND strpos(lower(prosrc), lower(${quoteText(name)})) > 0;`;
}

export const FIND_LONG_TRANSACTIONS =
  "SELECT pid, now() - xact_start AS age, query FROM pg_stat_activity WHERE datname = current_database() AND xact_start < now() - interval '5 seconds';";
