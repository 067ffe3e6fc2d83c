import { partList } from "@/lib/dialects/ddl/write/clauses";
import { spellerOf } from "@/lib/dialects/ddl/write/speller";
import { mariadbEngine, mysqlEngine } from "@/lib/dialects/mysql/engine";
import { createIndex } from "@/lib/dialects/postgresql/write/constraints";
import { qualifiedName } from "@/lib/dialects/sql-text";
import { sqliteEngine } from "@/lib/dialects/sqlite/engine";
import { createIndex as createSqliteIndex } from "@/lib/dialects/sqlite/statements";
import { findById, groupBy, lookupOf } from "@/lib/schema/lookup";
import type { Id, Index } from "@/lib/schema/model";
import type { TableIndex } from "./index-fit";
import type { Target } from "./target";

/** The new indexes as the database would hold them: named by its rule, and with the prefixes that MySQL needs. */
export function asBuilt({ design, dialect }: Target, indexes: readonly TableIndex[]): Map<Id, Index> {
  const added = groupBy(indexes, ({ table }) => table.id);
  const tables = design.tables.map((table) => {
    const own = added.get(table.id)?.map(({ index }) => index);
    return own ? { ...table, indexes: [...table.indexes, ...own] } : table;
  });
  const lookup = lookupOf(dialect.physical({ ...design, tables }));
  return new Map(
    indexes.map(({ table, index }) => [index.id, findById(lookup.table(table.id)?.indexes ?? [], index.id) ?? index]),
  );
}

export function needsTrigrams({ parts }: Index): boolean {
  return parts.some(({ operatorClass }) => operatorClass?.includes("trgm"));
}

/** Without a terminator. `online` keeps the table open for writes, which a partitioned table does not allow. */
export function createStatement({ design, dialect }: Target, { table, index }: TableIndex, online = false): string {
  if (dialect.id === "postgresql")
    return createIndex(lookupOf(design), table, index, { concurrently: online && !table.partitionBy });
  if (dialect.id === "sqlite") return createSqliteIndex(spellerOf(sqliteEngine, design), table, index);
  const speller = spellerOf(dialect.id === "mysql" ? mysqlEngine : mariadbEngine, design);
  const kind = index.method === "fulltext" ? "FULLTEXT INDEX" : "INDEX";
  const manner = online && !index.method ? " ALGORITHM=INPLACE LOCK=NONE" : "";
  return `CREATE ${kind} ${speller.quote(index.name)} ON ${speller.name(table)} ${partList(speller, index.parts)}${manner}`;
}

export function dropStatement({ design, dialect }: Target, { table, index }: TableIndex): string {
  const lookup = lookupOf(design);
  const name = qualifiedName(dialect, lookup, { name: index.name ?? "", namespaceId: table.namespaceId });
  if (dialect.id === "postgresql") return `DROP INDEX ${table.partitionBy ? "" : "CONCURRENTLY "}IF EXISTS ${name}`;
  return dialect.id === "sqlite"
    ? `DROP INDEX IF EXISTS ${name}`
    : `DROP INDEX ${name} ON ${qualifiedName(dialect, lookup, table)}`;
}
