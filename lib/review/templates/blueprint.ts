import type { ReferentialAction } from "@/lib/schema/kinds";
import type { BuiltInType, Column, ColumnDefault, Decision, OpenQuestion } from "@/lib/schema/model";

// The short form that templates are written in: objects go by name, and `buildDesign` gives them ids.

type Traits = Partial<Pick<Column, "nullable" | "comment" | "immutable" | "sensitive" | "touchedBy">> & {
  /** Text is a literal, or the name of one of the enum's values. */
  default?: string | ColumnDefault;
};

export interface ColumnPlan extends Traits {
  type: BuiltInType | { kind: "enum"; name: string };
  references?: { table: string; onDelete: ReferentialAction; snapshot?: true };
}

export interface IndexPlan {
  /** Column names, each with ` desc` after it if need be. */
  on: string[];
  unique?: true;
  where?: string;
  /** The query that it serves, in words. */
  query: string;
}

export interface TablePlan {
  purpose: string;
  lifecycle: string;
  /** A scoped table is scoped by its first column. */
  tenancy?: "root" | "shared" | "scoped";
  /** The primary key of a junction table. Any other table gets a UUID named `id`. */
  joins?: [string, string];
  columns: Record<string, ColumnPlan>;
  uniques?: string[][];
  /** SQL by constraint name, which follows the table's. */
  checks?: Record<string, string>;
  indexes?: IndexPlan[];
}

export interface Blueprint {
  scope: string;
  assumptions: string[];
  decisions: Omit<Decision, "id">[];
  openQuestions: Omit<OpenQuestion, "id">[];
  enums: Record<string, string[]>;
  tables: Record<string, TablePlan>;
}

function ofType(type: BuiltInType): (traits?: Traits) => ColumnPlan {
  return (traits) => ({ type, ...traits });
}

export const text = ofType({ kind: "text" });
export const integer = ofType({ kind: "integer" });
export const bigint = ofType({ kind: "bigint" });
export const date = ofType({ kind: "date" });
export const moment = ofType({ kind: "timestamptz" });
export const json = ofType({ kind: "json" });
export const money = ofType({ kind: "decimal", precision: 12, scale: 2 });
export const currency: ColumnPlan = { type: { kind: "varchar", length: 3 }, comment: "ISO 4217 code." };
export const email: ColumnPlan = text({ sensitive: true, comment: "Stored in lower case." });

export function oneOf(name: string, traits?: Traits): ColumnPlan {
  return { type: { kind: "enum", name }, ...traits };
}

/** The column is optional exactly when a delete clears it, unless `traits` says otherwise. */
export function belongsTo(
  table: string,
  onDelete: ReferentialAction,
  traits: Traits & { snapshot?: true } = {},
): ColumnPlan {
  const { snapshot, ...rest } = traits;
  return {
    type: { kind: "uuid" },
    nullable: onDelete === "setNull",
    references: { table, onDelete, ...(snapshot && { snapshot }) },
    ...rest,
  };
}

export const created = { created_at: moment({ default: { kind: "now" }, immutable: true }) };
export const audited = { ...created, updated_at: moment({ default: { kind: "now" }, touchedBy: "application" }) };
