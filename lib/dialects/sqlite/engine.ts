import { numbered, type Engine } from "../ddl/engine";
import { wordSet } from "../ddl/text/token";
import { formatType, typeOf } from "./types";

/** The keywords that SQLite never takes as a bare name, or reads as something else in an expression. */
const RESERVED =
  wordSet(`add all alter and as autoincrement between case cast check collate commit constraint create cross
  current_date current_time current_timestamp default deferrable delete distinct drop else escape except exists foreign
  from full group having in index indexed inner insert intersect into is isnull join left limit natural not nothing notnull
  null on or order outer primary raise references returning right select set table then to transaction union unique update
  using values when where`);
const SUFFIXES = { primaryKey: "pkey", unique: "key", index: "idx", check: "check", foreignKey: "fkey" };

/** A version 4 UUID. SQLite has no function for one. */
const UUID =
  "lower(hex(randomblob(4)) || '-' || hex(randomblob(2)) || '-4' || substr(hex(randomblob(2)), 2) || '-' || " +
  "substr('89ab', 1 + (random() & 3), 1) || substr(hex(randomblob(2)), 2) || '-' || hex(randomblob(6)))";

export const sqliteEngine: Engine = {
  id: "sqlite",
  label: "SQLite",
  maxNameLength: Infinity,
  indexMethods: [],
  isReserved: (name) => RESERVED.has(name.toLowerCase()),
  quoteName: (name) => `"${name.replaceAll('"', '""')}"`,
  quoteText: (text) => `'${text.replaceAll("'", "''")}'`,
  formatType,
  typeOf,
  // SQLite names nothing itself, so these are the names that PostgreSQL would give.
  naming: {
    propose: ({ kind, table, columns }, attempt) => {
      const named = kind === "primaryKey" || (kind === "check" && columns.length > 1) ? [] : columns;
      return numbered([table, ...named, SUFFIXES[kind]].join("_"), attempt, Infinity);
    },
    scope: (kind, table) => (kind === "index" ? "" : table.id),
  },
  now: (type) => (type.kind === "date" ? "CURRENT_DATE" : type.kind === "time" ? "CURRENT_TIME" : "CURRENT_TIMESTAMP"),
  uuid: UUID,
  booleans: ["false", "true"],
};
