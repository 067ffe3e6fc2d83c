import type { SchemaObject } from "@/lib/dialects/migration";
import { isRoutine, isView } from "../dependencies";

/** The order in which people expect to read a schema. Dependencies overrule it. */
const GROUPS = [
  "namespace",
  "extension",
  "enum",
  "enumValue",
  "sequence",
  "type",
  "domain",
  "domainDefault",
  "domainCheck",
  "routine",
  "table",
  "column",
  "default",
  "identity",
  "generated",
  "primaryKey",
  "unique",
  "check",
  "exclusion",
  "index",
  "foreignKey",
  "view",
  "source",
] as const;
export type Group = (typeof GROUPS)[number];

export function groupOf({ kind, value }: SchemaObject): Group {
  if (kind === "column" && value.generated) return "generated";
  if (kind !== "source") return kind;
  if (value.kind === "type" || /^(COLLATION|TEXT SEARCH)/.test(value.options?.object ?? "")) return "type";
  return isRoutine(value) ? "routine" : isView(value) ? "view" : "source";
}

export function byKind(first: SchemaObject, second: SchemaObject): number {
  return GROUPS.indexOf(groupOf(first)) - GROUPS.indexOf(groupOf(second));
}
