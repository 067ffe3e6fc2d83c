// The model's closed lists. They stand apart from the Zod schemas so that a page can use them without loading Zod.

export const FORMAT_VERSION = 1;

export const DIALECT_IDS = ["postgresql", "mysql", "mariadb", "sqlite", "sqlserver"] as const;
export type DialectId = (typeof DIALECT_IDS)[number];

export const STORE_KINDS = [...DIALECT_IDS, "mongodb", "firestore", "redis", "elasticsearch", "typesense"] as const;
export type StoreKind = (typeof STORE_KINDS)[number];

export const STORE_LABELS: Record<StoreKind, string> = {
  postgresql: "PostgreSQL",
  mysql: "MySQL",
  mariadb: "MariaDB",
  sqlite: "SQLite",
  sqlserver: "SQL Server",
  mongodb: "MongoDB",
  firestore: "Firestore",
  redis: "Redis",
  elasticsearch: "Elasticsearch",
  typesense: "Typesense",
};

/** What a Redis key holds, besides the usual hash. */
export const VALUE_KINDS = ["string", "json", "list", "set", "sortedSet", "stream"] as const;
export type ValueKind = "hash" | (typeof VALUE_KINDS)[number];

export const REFERENTIAL_ACTIONS = ["noAction", "restrict", "cascade", "setNull", "setDefault"] as const;
export type ReferentialAction = (typeof REFERENTIAL_ACTIONS)[number];

export const SOURCE_KINDS = [
  "view",
  "materializedView",
  "function",
  "procedure",
  "aggregate",
  "trigger",
  "policy",
  "rule",
  "type",
  "index",
  "virtualTable",
  "other",
] as const;
export type SourceKind = (typeof SOURCE_KINDS)[number];

export const COLORS = ["slate", "blue", "teal", "green", "amber", "orange", "rose", "violet"] as const;
export type Color = (typeof COLORS)[number];

export const STAGES = ["entities", "fields", "relations", "indexes"] as const;
export type Stage = (typeof STAGES)[number];

export const LIMITS = {
  uploadBytes: 50 * 1024 * 1024,
  tables: 10_000,
  columnsPerTable: 1_600,
  expressionDepth: 200,
  rehearsalMs: 60_000,
  rehearsalBytes: 1024 * 1024 * 1024,
} as const;
