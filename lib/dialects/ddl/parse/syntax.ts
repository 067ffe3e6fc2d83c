import type { ReferentialAction } from "@/lib/schema/kinds";
import type { ColumnDefault, Relation } from "@/lib/schema/model";
import type { Name } from "../text/cursor";
import type { Token } from "../text/token";

export type Options = Record<string, string>;

export interface PartSyntax {
  /** A column's name, or an expression. */
  what: string | Token[];
  descending?: true;
  collation?: string;
  prefixLength?: number;
}

interface Named {
  name?: string;
  options: Options;
  start: number;
  ifNotExists?: boolean;
}

export interface IndexSyntax extends Named {
  kind: "primaryKey" | "unique" | "uniqueIndex" | "index";
  parts: PartSyntax[];
  method?: string;
  include?: string[];
  where?: Token[];
  comment?: string;
}

export interface CheckSyntax extends Named {
  kind: "check";
  expression: Token[];
  /** The column in whose definition it stands. */
  column?: string;
}

export interface ForeignKeySyntax extends Named {
  kind: "foreignKey";
  columns: string[];
  target: Name;
  targetColumns: string[];
  onDelete: ReferentialAction;
  onUpdate: ReferentialAction;
  deferral?: Relation["deferral"];
  /** MySQL's name for the index that comes with it. */
  indexName?: string;
  /** It stands in a column's definition. */
  inline?: true;
}

/** SQL Server's `DEFAULT … FOR column`. */
export interface DefaultSyntax extends Named {
  kind: "default";
  column: string;
  expression: Token[];
}

export interface PeriodSyntax extends Named {
  kind: "period";
  text: string;
}

export type ConstraintSyntax = IndexSyntax | CheckSyntax | ForeignKeySyntax | DefaultSyntax | PeriodSyntax;

export interface ColumnSyntax {
  kind: "column";
  name: string;
  start: number;
  type: Token[];
  /** Absent when the definition says neither NULL nor NOT NULL. */
  nullable?: boolean;
  default?: Token[];
  counter?: Extract<ColumnDefault, { kind: "autoIncrement" | "identity" }>;
  generated?: { expression: Token[]; stored: boolean };
  touched?: true;
  collation?: string;
  comment?: string;
  options: Options;
  constraints: ConstraintSyntax[];
  /** MySQL's `FIRST` or `AFTER column`. */
  position?: "first" | { after: string };
}

export type ElementSyntax = ColumnSyntax | ConstraintSyntax;

export interface TableOptionsSyntax {
  options: Options;
  comment?: string;
  partitionBy?: Token[];
}

export type DropKind = "column" | "primaryKey" | "index" | "foreignKey" | "check" | "constraint";

export type AlterationSyntax =
  | { kind: "add"; element: ElementSyntax; ifNotExists?: boolean; notValid?: boolean }
  /** MySQL's CHANGE and MODIFY, which restate the whole column. */
  | { kind: "restate"; name: string; column: ColumnSyntax; ifExists?: boolean }
  /** SQL Server's ALTER COLUMN, which leaves the default and the identity as they are. */
  | { kind: "retype"; column: ColumnSyntax }
  | { kind: "setDefault"; column: string; expression?: Token[] }
  | { kind: "setOption"; on: "column" | "index" | "constraint"; name?: string; option: string; value?: string }
  /** Without a name, all of the table's checks and foreign keys. */
  | { kind: "validate"; name?: string }
  | { kind: "drop"; what: DropKind; name: string; ifExists?: boolean }
  | { kind: "rename"; what: "column" | "index" | "constraint"; name: string; to: string; ifExists?: boolean }
  | { kind: "renameTable"; to: Name }
  | { kind: "tableOptions"; settings: TableOptionsSyntax; convert?: boolean }
  | { kind: "removeTableOption"; option: string }
  | { kind: "removePartitioning" }
  | { kind: "unsupported"; text: string };
