import type { Id } from "@/lib/schema/model";
import type { Imports } from "../code/layout";
import { python } from "../code/python";
import type { Field, Model, View } from "../orm/model";

export interface Context {
  view: View;
  imports: Imports;
  /** Definitions that the classes rely on, each once. */
  preamble: Set<string>;
  /** The variable of each enum's type, each sequence, and each table that has no class, by its id. */
  variables: Map<Id, string>;
}

/** SQLAlchemy reads `:name` as a parameter, even between quotes. */
export function sqlString(sql: string): string {
  return python.string(sql.replace(/(?<![:\p{L}\p{N}_$]):(?=[\p{L}\p{N}_$]+(?![:\p{L}\p{N}_$]))/gu, "\\:"));
}

export const sqlText = (sql: string): string => `sa.text(${sqlString(sql)})`;

/** How constraints name a column. A reference is split at its dots, so a name that has one gets a key. */
export const keyOf = ({ column, name }: Field): string => (column.name.includes(".") ? name : column.name);
export const keysOf = (fields: readonly Field[]): string[] => fields.map((field) => python.string(keyOf(field)));

export function referenceTo({ namespace, table }: Model, field: Field): string {
  return python.string([...(namespace === undefined ? [] : [namespace]), table.name, keyOf(field)].join("."));
}
