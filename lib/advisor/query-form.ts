import { qualifiedName } from "@/lib/dialects/sql-text";
import { lookupOf } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import type { Target } from "./target";

export const FILTER_TESTS = {
  equals: { label: "equals", sql: "= ?" },
  oneOf: { label: "is one of", sql: "IN (?, ?, ?)" },
  between: { label: "is between", sql: "BETWEEN ? AND ?" },
  after: { label: "is more than", sql: "> ?" },
  before: { label: "is less than", sql: "< ?" },
  startsWith: { label: "starts with", sql: "LIKE ? || '%'" },
  contains: { label: "contains", sql: "LIKE '%' || ? || '%'" },
  isEmpty: { label: "is null", sql: "IS NULL" },
  isSet: { label: "is not null", sql: "IS NOT NULL" },
};
export type FilterTest = keyof typeof FILTER_TESTS;

export interface QueryForm {
  tableId: Id;
  /** With a `value`, the column always equals that one. */
  filters: { columnId: Id; test: FilterTest; value?: string }[];
  sort: { columnId: Id; descending: boolean }[];
  pageSize?: number;
}

/** The query that a form stands for. It is kept as SQL, like any other. */
export function sqlOfForm({ design, dialect }: Target, { tableId, filters, sort, pageSize }: QueryForm): string {
  const lookup = lookupOf(design);
  const nameOf = (id: Id): string => dialect.quoteName(lookup.column(id)?.name ?? "(deleted)");
  let parameters = 0;
  const condition = ({ columnId, test, value }: QueryForm["filters"][number]): string => {
    const column = lookup.column(columnId);
    if (test === "equals" && value) {
      const isBare = column?.type.kind === "boolean" && /^(true|false)$/.test(value);
      return `${nameOf(columnId)} = ${isBare ? value : dialect.quoteText(value)}`;
    }
    let { sql } = FILTER_TESTS[test];
    if (dialect.id === "postgresql") {
      if (test === "contains") sql = (column?.array ?? column?.type.kind === "json") ? "@> ?" : `I${sql}`;
      sql = sql.replaceAll("?", () => `$${++parameters}`);
    } else if (dialect.id !== "sqlite" && sql.includes("||"))
      sql = `LIKE CONCAT(${sql.slice("LIKE ".length).replaceAll(" ||", ",")})`;
    return `${nameOf(columnId)} ${sql}`;
  };
  return [
    `SELECT * FROM ${qualifiedName(dialect, lookup, lookup.table(tableId) ?? { name: "(deleted)" })}`,
    filters.length > 0 && `WHERE ${filters.map(condition).join(" AND ")}`,
    sort.length > 0 &&
      `ORDER BY ${sort.map(({ columnId, descending }) => nameOf(columnId) + (descending ? " DESC" : "")).join(", ")}`,
    pageSize && `LIMIT ${pageSize}`,
  ]
    .filter(Boolean)
    .join("\n");
}
