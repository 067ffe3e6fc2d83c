import type { BuiltInType, Column, Table } from "@/lib/schema/model";
import type { Dialect } from "../dialect";

export type NamedKind = "primaryKey" | "unique" | "index" | "check" | "foreignKey";

/** A key, index, check or foreign key that needs a name. */
export interface Unnamed {
  kind: NamedKind;
  table: string;
  columns: string[];
  /** A MariaDB check that stands in its column's definition. */
  inColumn?: boolean;
  /** An index whose first part is an expression. */
  onExpression?: boolean;
}

export interface NamingRule {
  /** Attempts count from 1, and the first name that is free is the one given. */
  propose: (object: Unnamed, attempt: number) => string;
  /** Objects in one scope cannot share a name. Tables are in the scope that their namespace's id, or "", names. */
  scope: (kind: NamedKind, table: Table) => string;
}

/** What the shared reader and writer need to know about an engine. None of it needs the parser. */
export interface Engine extends Pick<
  Dialect,
  | "id"
  | "label"
  | "defaultNamespace"
  | "maxNameLength"
  | "indexMethods"
  | "isReserved"
  | "quoteName"
  | "quoteText"
  | "formatType"
> {
  /** The type that a well-formed spelling stands for. */
  typeOf: (text: string) => BuiltInType;
  naming: NamingRule;
  /** The name of a default that has none, where defaults have names. */
  defaultName?: (table: string, column: string) => string;
  /** The default that gives a column of this type the current time. */
  now: (type: Column["type"]) => string;
  uuid: string;
  /** How `false` and `true` are written. */
  booleans: readonly [string, string];
}

export function isMysql(kind: string): boolean {
  return kind === "mysql" || kind === "mariadb";
}

/** `stem`, then `stem_2` and so on, cut to fit. */
export function numbered(stem: string, attempt: number, maxLength: number): string {
  const suffix = attempt > 1 ? `_${attempt}` : "";
  return [...stem].slice(0, maxLength - suffix.length).join("") + suffix;
}

/** Keeps a spelling as `native` where the portable type would be written otherwise. */
export function spelled(type: BuiltInType, text: string, format: (type: BuiltInType) => string): BuiltInType {
  return format(type).toLowerCase() === text.toLowerCase() ? type : { ...type, native: text };
}

export function sized(name: string, ...sizes: (number | undefined)[]): string {
  const given = sizes.filter((size) => size !== undefined);
  return given.length ? `${name}(${given.join(",")})` : name;
}
