import type { DialectId } from "@/lib/schema/kinds";
import type { Id, Index } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";

export interface Side {
  plan: string;
  /** In the planner's own units. SQLite gives none. */
  cost?: number;
}

export interface ServedQuery {
  id: Id;
  name: string;
  sql: string;
  calls: number;
  /** With the indexes that the schema has, and with all of the new ones too. Absent where nothing was measured. */
  before?: Side;
  after?: Side;
}

export interface NewIndex {
  tableId: Id;
  table: string;
  name: string;
  /** As it goes into the design, with its reason. */
  index: Index;
  /** `orders (customer_id, created_at DESC)`. */
  definition: string;
  /** What creates it, after any extension that it needs. */
  sql: string;
  /** The same for a table that is in use, as far as the engine has a way. */
  onlineSql: string;
  queries: ServedQuery[];
  isMeasured: boolean;
  /** The sums over its queries. */
  costBefore?: number;
  costAfter?: number;
  /** In a trial, as measured on `rows` rows. */
  size?: { bytes: number; rows?: number };
  /** The write-ahead log that an inserted row causes: for this index, and for the row itself. */
  logBytes?: { index: number; row: number };
}

export interface UnneededIndex {
  tableId: Id;
  indexId: Id;
  table: string;
  name: string;
  cause: "duplicate" | "prefix" | "no-query" | "never-scanned";
  reason: string;
  sql: string;
  /** The index that does its work. If that is a new one, it must exist before this one goes. */
  coveredBy?: Id;
}

export interface Tip {
  kind: "function" | "wildcard" | "offset" | "n-plus-one" | "array" | "partition";
  /** The query or the table that it is about. */
  subject: string;
  message: string;
  sql?: string;
}

export interface TrialTable {
  table: string;
  rows: number;
  expectedRows: number;
  /** The design gives no expected rows. */
  isGuessed: boolean;
}

export interface Advice {
  designName: string;
  dialect: DialectId;
  /** How the advice was checked, or that it was not. */
  evidence: string;
  trial: TrialTable[];
  queryCount: number;
  /** The workload's cost, with each query counted as often as it runs. */
  total?: { before: number; after: number };
  create: NewIndex[];
  drop: UnneededIndex[];
  tips: Tip[];
  notices: Notice[];
}

export interface AdviceProgress {
  step: "rows" | "candidates" | "plans" | "upkeep";
  done: number;
  of: number;
}
