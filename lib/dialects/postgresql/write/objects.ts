import type { Lookup } from "@/lib/schema/lookup";
import type { Domain, Enum, Extension, Namespace, Sequence, SourceObject } from "@/lib/schema/model";
import { DEFAULT_NAMESPACE, quoteName, quoteText } from "../quoting";
import { defaultSql, sequenceOptions, typeSql } from "./columns";
import { checkDefinition } from "./constraints";
import { clauses, collateClause, nameOf, sqlOf } from "./spelling";

export function createNamespace({ name, external }: Namespace): string {
  return clauses("CREATE SCHEMA", (external || name === DEFAULT_NAMESPACE) && "IF NOT EXISTS", quoteName(name));
}

export function createExtension(lookup: Lookup, { name, namespaceId, version }: Extension): string {
  const namespace = lookup.namespace(namespaceId);
  return clauses(
    `CREATE EXTENSION IF NOT EXISTS ${quoteName(name)}`,
    namespace && `WITH SCHEMA ${quoteName(namespace.name)}`,
    version && `VERSION ${quoteText(version)}`,
  );
}

export function createEnum(lookup: Lookup, item: Enum): string {
  const values = item.values.map(({ name }) => quoteText(name));
  const list = values.join(", ").length > 80 ? `\n  ${values.join(",\n  ")}\n` : values.join(", ");
  return `CREATE TYPE ${nameOf(lookup, item)} AS ENUM (${list})`;
}

/** A `NOT VALID` check is left out, since only `ALTER DOMAIN` can add one. */
export function createDomain(lookup: Lookup, domain: Domain): string {
  const value = defaultSql(lookup, domain);
  const head = clauses(
    `CREATE DOMAIN ${nameOf(lookup, domain)} AS ${typeSql(lookup, domain)}`,
    collateClause(domain.collation),
    !domain.nullable && "NOT NULL",
    value && `DEFAULT ${value}`,
  );
  const checks = domain.checks.filter((check) => !check.notValid).map((check) => checkDefinition(lookup, check));
  return [head, ...checks].join("\n  ");
}

export function createSequence(lookup: Lookup, sequence: Sequence): string {
  return clauses(
    sequence.options?.persistence === "unlogged" ? "CREATE UNLOGGED SEQUENCE" : "CREATE SEQUENCE",
    nameOf(lookup, sequence),
    sequence.type && `AS ${sequence.type}`,
    sequenceOptions(sequence),
  );
}

/** Ties a sequence to the column that it is dropped with, or frees it. */
export function ownSequence(lookup: Lookup, sequence: Sequence): string {
  const { ownedBy } = sequence;
  const table = ownedBy && lookup.tableOfColumn(ownedBy);
  const owner = table ? `${nameOf(lookup, table)}.${sqlOf(lookup, [{ kind: "column", id: ownedBy }])}` : "NONE";
  return `ALTER SEQUENCE ${nameOf(lookup, sequence)} OWNED BY ${owner}`;
}

/** The statement that creates a view, routine, trigger or the like, and those that complete it. */
export function createSource(lookup: Lookup, source: SourceObject): string[] {
  return [source.sql, ...(source.followUps ?? [])].map((sql) => sqlOf(lookup, sql));
}
