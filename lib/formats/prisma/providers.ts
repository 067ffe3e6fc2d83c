import type { Dialect } from "@/lib/dialects/dialect";
import { findDialect } from "@/lib/dialects/registry";
import type { Quoting } from "@/lib/dialects/sql-text";
import type { ReferentialAction, StoreKind } from "@/lib/schema/kinds";
import {
  COCKROACHDB_TYPES,
  MONGODB_TYPES,
  MYSQL_TYPES,
  POSTGRESQL_TYPES,
  SQLITE_TYPES,
  SQLSERVER_TYPES,
  type NativeType,
  type Scalar,
} from "./native-types";

/** A database as Prisma sees it, and what Prisma lets a schema for it say. */
export interface Provider {
  id: "postgresql" | "cockroachdb" | "mysql" | "sqlite" | "sqlserver" | "mongodb";
  label: string;
  kind: StoreKind;
  types: NativeType[];
  /** What a scalar is without `@db`, where that is not the first of its native types. */
  plainTypes: Partial<Record<Scalar, string>>;
  maxNameLength: number;
  /** Absent where Prisma has no `schemas`. */
  defaultNamespace?: string;
  lists?: true;
  enums?: true;
  namedPrimaryKeys?: true;
  namedForeignKeys?: true;
  partialIndexes?: true;
  /** SQL for a random UUID. */
  uuid?: string;
}

const postgresql: Provider = {
  id: "postgresql",
  label: "PostgreSQL",
  kind: "postgresql",
  types: POSTGRESQL_TYPES,
  plainTypes: { Int: "Integer", Float: "DoublePrecision", Decimal: "Decimal(65, 30)", DateTime: "Timestamp(3)" },
  maxNameLength: 63,
  defaultNamespace: "public",
  lists: true,
  enums: true,
  namedPrimaryKeys: true,
  namedForeignKeys: true,
  partialIndexes: true,
  uuid: "gen_random_uuid()",
};

const PROVIDERS: Provider[] = [
  postgresql,
  {
    ...postgresql,
    id: "cockroachdb",
    label: "CockroachDB",
    types: COCKROACHDB_TYPES,
    plainTypes: { ...postgresql.plainTypes, Int: "Int4", Float: "Float8" },
  },
  {
    id: "mysql",
    label: "MySQL",
    kind: "mysql",
    types: MYSQL_TYPES,
    plainTypes: {
      String: "VarChar(191)",
      Int: "Int",
      Float: "Double",
      Decimal: "Decimal(65, 30)",
      DateTime: "DateTime(3)",
    },
    maxNameLength: 64,
    enums: true,
    namedForeignKeys: true,
    uuid: "(uuid())",
  },
  {
    id: "sqlite",
    label: "SQLite",
    kind: "sqlite",
    types: SQLITE_TYPES,
    plainTypes: {},
    maxNameLength: 10_000,
    enums: true,
    partialIndexes: true,
  },
  {
    id: "sqlserver",
    label: "SQL Server",
    kind: "sqlserver",
    types: SQLSERVER_TYPES,
    plainTypes: {
      String: "NVarChar(1000)",
      Int: "Int",
      Float: "Float(53)",
      Decimal: "Decimal(32, 16)",
      Bytes: "VarBinary(Max)",
    },
    maxNameLength: 128,
    defaultNamespace: "dbo",
    namedPrimaryKeys: true,
    namedForeignKeys: true,
    partialIndexes: true,
    uuid: "newid()",
  },
  {
    id: "mongodb",
    label: "MongoDB",
    kind: "mongodb",
    types: MONGODB_TYPES,
    plainTypes: {},
    maxNameLength: 127,
    lists: true,
    enums: true,
  },
];

export const DEFAULT_PROVIDER = postgresql;
export const PROVIDER_IDS = PROVIDERS.map(({ id }) => id);

export function providerNamed(name: string | undefined): Provider | undefined {
  return PROVIDERS.find(({ id }) => id === (name === "postgres" ? "postgresql" : name));
}

export function providerOfStore(kind: StoreKind): Provider | undefined {
  const provider = providerNamed(kind === "mariadb" ? "mysql" : kind);
  return provider && { ...provider, kind };
}

export function dialectOf({ kind }: Provider): Dialect | undefined {
  return findDialect(kind);
}

const STANDARD_QUOTING: Quoting = {
  quoteName: (name) => `"${name.replaceAll('"', '""')}"`,
  quoteText: (text) => `'${text.replaceAll("'", "''")}'`,
};

export function quotingOf(provider: Provider): Quoting {
  return dialectOf(provider) ?? STANDARD_QUOTING;
}

export const ACTION_NAMES: Record<ReferentialAction, string> = {
  cascade: "Cascade",
  restrict: "Restrict",
  noAction: "NoAction",
  setNull: "SetNull",
  setDefault: "SetDefault",
};

/** What Prisma does on delete when the relation does not say. On update it cascades. */
export function impliedOnDelete(provider: Provider, emulated: boolean, allNullable: boolean): ReferentialAction {
  if (allNullable) return "setNull";
  return provider.id === "sqlserver" && !emulated ? "noAction" : "restrict";
}
