import { numbered, type Engine } from "../ddl/engine";
import { wordSet } from "../ddl/text/token";
import { formatType, typeOf } from "./types";

const RESERVED =
  wordSet(`add all alter and any as asc authorization backup begin between break browse bulk by cascade case
  check checkpoint close clustered coalesce collate column commit compute constraint contains containstable continue convert
  create cross current current_date current_time current_timestamp current_user cursor database dbcc deallocate declare
  default delete deny desc distinct distributed double drop else end errlvl escape except exec execute exists exit external
  fetch file fillfactor for foreign freetext freetexttable from full function goto grant group having holdlock identity
  identity_insert identitycol if in index inner insert intersect into is join key kill left like lineno merge national
  nocheck nonclustered not null nullif of off offsets on open opendatasource openquery openrowset openxml option or order
  outer over percent pivot plan primary print proc procedure public raiserror read readtext reconfigure references
  replication restore restrict return revert revoke right rollback rowcount rowguidcol rule save schema select
  session_user set setuser shutdown some statistics system_user table tablesample textsize then to top tran transaction
  trigger truncate try_convert tsequal union unique unpivot update updatetext use user values varying view waitfor when
  where while with writetext`);
const MAX_NAME_LENGTH = 128;
const PREFIXES = { primaryKey: "PK", unique: "UQ", index: "IX", check: "CK", foreignKey: "FK" };

export const sqlserverEngine: Engine = {
  id: "sqlserver",
  label: "SQL Server",
  defaultNamespace: "dbo",
  maxNameLength: MAX_NAME_LENGTH,
  indexMethods: ["columnstore"],
  isReserved: (name) => RESERVED.has(name.toLowerCase()),
  quoteName: (name) => `[${name.replaceAll("]", "]]")}]`,
  // In a T-SQL string a backslash swallows the line break after it, so a second pair is added for it to swallow.
  quoteText: (text) => `N'${text.replaceAll("'", "''").replace(/\\(\r?\n)/g, "\\\\$1$1")}'`,
  formatType,
  typeOf,
  // SQL Server's own names end in a random number, so these follow the common convention instead.
  naming: {
    propose: ({ kind, table, columns }, attempt) => {
      const named = kind === "primaryKey" || (kind === "check" && columns.length > 1) ? [] : columns;
      return numbered([PREFIXES[kind], table, ...named].join("_"), attempt, MAX_NAME_LENGTH);
    },
    scope: (kind, table) => (kind === "index" ? table.id : (table.namespaceId ?? "")),
  },
  defaultName: (table, column) => numbered(`DF_${table}_${column}`, 1, MAX_NAME_LENGTH),
  now: (type) => (type.kind === "timestamptz" ? "SYSDATETIMEOFFSET()" : "CURRENT_TIMESTAMP"),
  uuid: "newid()",
  booleans: ["0", "1"],
};
