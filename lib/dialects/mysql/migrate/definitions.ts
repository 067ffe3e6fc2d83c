import type { Column, Table } from "@/lib/schema/model";
import { foreignKeyDefinition } from "../../ddl/write/clauses";
import type { Speller } from "../../ddl/write/speller";
import type { SchemaObject } from "../../migration";
import {
  checkDefinition,
  columnDefault,
  columnDefinition,
  indexDefinition,
  primaryKeyDefinition,
  uniqueDefinition,
} from "../statements";
import { withoutTableCharset } from "./normalise";
import { USUAL_COLLATION } from "./open-charsets";

export function columnSql(speller: Speller, table: Table, column: Column): string {
  return columnDefinition(speller, table, withoutTableCharset(table, column));
}

const RESULT = /\bRETURNS\s+(\w+(?:\s*\([\d, ]+\))?(?:\s+unsigned)?)(\s+CHARSET utf8mb4(?: COLLATE (\w+))?)?/i;

/** The server spells a function's result in its own way, with the database's character set. */
function withStoredResult({ engine }: Speller, sql: string): string {
  return sql.replace(RESULT, (_whole, text: string, encoding: string | undefined, collation?: string) => {
    const isUsual = !collation || USUAL_COLLATION.test(collation);
    return `RETURNS ${engine.formatType(engine.typeOf(text))}${isUsual ? "" : encoding}`;
  });
}

export function definitionOf(speller: Speller, { kind, value }: SchemaObject): string {
  switch (kind) {
    case "column":
      return `(${speller.sql(value.generated?.sql ?? [])}) ${value.generated?.stored}`;
    case "default":
      return `DEFAULT ${columnDefault(speller, value) ?? value.default?.kind}`;
    case "primaryKey":
      return primaryKeyDefinition(speller, value);
    case "unique":
      return uniqueDefinition(speller, value);
    case "index":
      return indexDefinition(speller, value);
    case "check":
      return `${checkDefinition(speller, value)} ${value.options?.inColumn}`;
    case "foreignKey":
      // InnoDB has one behaviour for the two, and it is the default.
      return foreignKeyDefinition(speller, {
        ...value,
        onDelete: value.onDelete === "restrict" ? "noAction" : value.onDelete,
        onUpdate: value.onUpdate === "restrict" ? "noAction" : value.onUpdate,
      });
    case "source":
      return value.kind === "function" ? withStoredResult(speller, speller.sql(value.sql)) : speller.sql(value.sql);
    default:
      return JSON.stringify(value);
  }
}
