import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Format } from "../format";

const DDL =
  /^[ \t]*(CREATE\s+(OR\s+\w+\s+)?(\w+\s+){0,2}(TABLE|VIEW|INDEX|TYPE|DOMAIN|SCHEMA|SEQUENCE|EXTENSION|FUNCTION|PROCEDURE|TRIGGER)|ALTER\s+TABLE)[\s"`[]/im;
/** Other formats, and programs, may quote DDL in a string or a note. */
const OTHER_SOURCE = /^(import\s.*\sfrom\s+["']|(Table|model|datasource)\s.*\{\s*$|ActiveRecord::Schema)/m;

export const sqlFormat: Format = {
  id: "sql",
  label: "SQL",
  description: "The script that builds the database, in the dialect of its store.",
  storeKinds: DIALECT_IDS,
  reader: {
    endings: [".sql", ".ddl", ".pgsql", ".psql"],
    recognises: (text) => DDL.test(text) && !/^\s*\{/.test(text) && !OTHER_SOURCE.test(text.slice(0, 4096)),
    read: async (files, options) => (await import("./read")).readSql(files, options),
  },
  write: async (design) => (await import("./write")).writeSql(design),
  proof: {
    level: "run",
    how: "PostgreSQL, MariaDB and SQLite build it, and the catalogs are compared. Scripts for MySQL 8 and SQL Server are only read back.",
  },
};
