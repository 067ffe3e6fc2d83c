import { cached, type Lookup } from "@/lib/schema/lookup";
import type { Id, Table } from "@/lib/schema/model";

import type { SchemaObject } from "../../migration";
import { quoteName } from "../quoting";
import { counterSequence } from "../write/columns";
import { sourceTarget } from "../write/comments";
import { nameOf } from "../write/spelling";

/** An index is in its table's schema. */
export function indexName(lookup: Lookup, { value, owner }: SchemaObject): string {
  return nameOf(lookup, { name: value.name ?? "", namespaceId: owner?.namespaceId });
}

/** The object as `ALTER`, `DROP` and `COMMENT ON` name it: `TABLE orders`. Nothing for what has no such name. */
export function targetOf(object: SchemaObject, lookup: Lookup): string | undefined {
  const { kind, value, owner } = object;
  switch (kind) {
    case "namespace":
      return `SCHEMA ${quoteName(value.name)}`;
    case "extension":
      return `EXTENSION ${quoteName(value.name)}`;
    case "enum":
      return `TYPE ${nameOf(lookup, value)}`;
    case "domain":
    case "sequence":
    case "table":
      return `${kind.toUpperCase()} ${nameOf(lookup, value)}`;
    case "identity":
      return `SEQUENCE ${nameOf(lookup, counterSequence(owner, value))}`;
    case "index":
      return `INDEX ${indexName(lookup, object)}`;
    case "column":
      return `COLUMN ${nameOf(lookup, owner)}.${quoteName(value.name)}`;
    case "source":
      return sourceTarget(lookup, value);
    case "default":
    case "domainDefault":
    case "enumValue":
      return undefined;
    default:
      return `CONSTRAINT ${quoteName(value.name ?? "")} ON ${kind === "domainCheck" ? "DOMAIN " : ""}${nameOf(lookup, owner)}`;
  }
}

/** `ALTER TABLE orders` for a member of a table, and likewise for a domain's or an enum's. */
export function alterOwner({ owner }: SchemaObject & { owner: object }, lookup: Lookup): string {
  return `ALTER ${"columns" in owner ? "TABLE" : "values" in owner ? "TYPE" : "DOMAIN"} ${nameOf(lookup, owner)}`;
}

const parentIdsIn = cached(
  (tables: Table[]) => new Set<Id>(tables.flatMap((table) => table.partitionOf?.tableId ?? table.inherits ?? [])),
);

/** For what each table in a family has for itself, such as a default. */
export function alterTableAlone(table: Table, lookup: Lookup): string {
  return `ALTER TABLE ${parentIdsIn(lookup.design.tables).has(table.id) ? "ONLY " : ""}${nameOf(lookup, table)}`;
}
