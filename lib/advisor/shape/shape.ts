import type { Token } from "@/lib/dialects/ddl/text/token";
import type { Column, Id, SqlReference, SqlText, Table } from "@/lib/schema/model";
import type { Expression } from "../sql/syntax";

/** What an index could hold: a column, or an expression over the columns of one table. */
export interface Term {
  /** Equal for terms that one index part serves. */
  key: string;
  sql: SqlText;
  columns: Column[];
  /** Set where the term is the column itself. */
  column?: Column;
  collation?: string;
  /** Its value depends on more than the row, so no index can hold it. */
  isUnstable?: boolean;
}

export type ConditionKind =
  | "equal"
  | "list"
  | "null"
  | "range"
  /** `LIKE 'abc%'`. */
  | "prefix"
  /** Any other `LIKE`, a regular expression, or similarity. */
  | "pattern"
  /** An array or a document holds, or shares, values. */
  | "contains"
  /** A document has a key. */
  | "key"
  | "search"
  /** Ranges, shapes, networks and paths that overlap or enclose. */
  | "overlap"
  /** `$1 = ANY (tags)`, which no index serves. */
  | "member"
  /** `<>`, `NOT IN` and `IS NOT NULL`, which only a partial index serves. */
  | "exclude";

export interface Condition {
  kind: ConditionKind;
  term: Term;
  /** As if the term stood on its left. */
  operator: string;
  values: Expression[];
  /** The value comes from another table's row. */
  isJoin?: boolean;
  /** The whole condition, where it holds only constants and so could be a partial index's. */
  predicate?: SqlText;
}

export interface SortKey {
  term: Term;
  descending: boolean;
  nulls?: "first" | "last";
}

/** One reading of one table. A query that joins a table to itself has two. */
export interface Access {
  table: Table;
  /** All of these hold. */
  conditions: Condition[];
  /** For each `OR`, the conditions of each of its sides. */
  alternatives: Condition[][][];
  order: SortKey[];
  /** Only the first rows of that order are read. */
  isLimited: boolean;
  groups: Term[];
  columnIds: Set<Id>;
}

export interface Write {
  table: Table;
  verb: "insert" | "update" | "delete";
  columnIds: Id[];
}

/** A run of tokens, filed under its first, and what stands in its place. */
export type Replacements<Value> = Map<Token, { length: number; value: Value }>;

/** What a query asks of each table. */
export interface Shape {
  tokens: Token[];
  accesses: Access[];
  writes: Write[];
  references: Replacements<SqlReference>;
  /** Every expression in the statement's own text. */
  expressions: Expression[];
  pages: { limit?: Expression; offset?: Expression; access?: Access }[];
  /** The views that it reads. */
  sourceIds: Set<Id>;
}

export function conditionsOf({ conditions, alternatives }: Access): Condition[] {
  return [...conditions, ...alternatives.flat(2)];
}
