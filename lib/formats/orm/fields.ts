import type { Engine } from "@/lib/dialects/ddl/engine";
import { booleanOf, isIntegerType, isNumberType, isTextType } from "@/lib/dialects/ddl/values";
import { defaultValue } from "@/lib/dialects/ddl/write/clauses";
import { spellerOf } from "@/lib/dialects/ddl/write/speller";
import type { Dialect } from "@/lib/dialects/dialect";
import { mariadbEngine, mysqlEngine } from "@/lib/dialects/mysql/engine";
import { defaultSql, typeSql } from "@/lib/dialects/postgresql/write/columns";
import { sqlOf } from "@/lib/dialects/postgresql/write/spelling";
import { sqliteEngine } from "@/lib/dialects/sqlite/engine";
import { sqlserverEngine } from "@/lib/dialects/sqlserver/engine";
import type { DialectId } from "@/lib/schema/kinds";
import { lookupOf } from "@/lib/schema/lookup";
import type { Design, SqlText } from "@/lib/schema/model";
import { isCounted, type PlainColumn } from "../plain-column";
import type { Constant, Field, ModelEnum, SqlType } from "./model";

const ENGINES: Record<DialectId, Engine | undefined> = {
  postgresql: undefined,
  mysql: mysqlEngine,
  mariadb: mariadbEngine,
  sqlite: sqliteEngine,
  sqlserver: sqlserverEngine,
};

export interface SqlSpelling {
  /** A counter is no more than a default that draws on a sequence. */
  hasSerials: boolean;
  sql: (text: SqlText) => string;
  type: (column: PlainColumn) => string;
  default: (column: PlainColumn) => string | undefined;
}

/** The same SQL as the dialect's own script has. */
export function sqlSpelling(dialect: Dialect, physical: Design): SqlSpelling {
  const lookup = lookupOf(physical);
  const engine = ENGINES[dialect.id];
  if (!engine) {
    return {
      hasSerials: true,
      sql: (text) => sqlOf(lookup, text),
      type: ({ type }) => typeSql(lookup, { type }),
      default: (column) => (column.generated ? undefined : defaultSql(lookup, column)),
    };
  }
  const speller = spellerOf(engine, physical);
  return {
    hasSerials: false,
    sql: speller.sql,
    type: ({ type }) =>
      type.kind === "enum"
        ? `enum(${(lookup.enum(type.enumId)?.values ?? []).map(({ name }) => dialect.quoteText(name)).join(",")})`
        : dialect.formatType(type),
    default: (column) => defaultValue(speller, column),
  };
}

function partsOf(sql: string, isEnum: boolean): SqlType {
  if (isEnum) return { sql, name: "enum", sizes: [], unsigned: false };
  const [open, close] = [sql.indexOf("("), sql.lastIndexOf(")")];
  const sizes = open === -1 ? [] : sql.slice(open + 1, close).split(",");
  const words = (open === -1 ? sql : sql.slice(0, open) + sql.slice(close + 1)).toLowerCase();
  const name = words.replace(/ (unsigned|zerofill)\b/g, "").trim();
  return { sql, name, sizes: sizes.map((size) => size.trim()), unsigned: /\bunsigned\b/.test(words) };
}

export function isPlainNumber(text: string): boolean {
  return /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text);
}

function constantOf({ default: value, type, array, generated }: PlainColumn, item?: ModelEnum): Constant | undefined {
  if (array || generated || (value?.kind !== "literal" && value?.kind !== "enumValue")) return undefined;
  if (item || value.kind === "enumValue") {
    const member = item?.members.find(({ value: { id, name } }) =>
      value.kind === "literal" ? name === value.value : id === value.valueId,
    );
    return member && { kind: "member", text: member.value.name, member };
  }
  const text = value.value;
  const truth = type.kind === "boolean" ? booleanOf(text) : undefined;
  if (truth) return { kind: "boolean", text: truth };
  if (isTextType(type)) return { kind: "text", text };
  const isNumber = isNumberType(type) && isPlainNumber(text) && !(isIntegerType(type) && text.includes("."));
  // A longer number would be rounded by some language.
  return isNumber && text.replace(/\D/g, "").length <= 15 ? { kind: "number", text } : undefined;
}

export function fieldOf(spelling: SqlSpelling, given: Pick<Field, "name" | "label" | "column" | "enum">): Field {
  const { column } = given;
  return {
    ...given,
    id: column.id,
    type: partsOf(spelling.type(column), column.type.kind === "enum"),
    counted:
      column.default?.kind === "sequence" ? spelling.hasSerials && isIntegerType(column.type) : isCounted(column),
    defaultSql: spelling.default(column),
    constant: constantOf(column, given.enum),
  };
}

/** The whole type, with an array's brackets. */
export function declaredType({ type, column }: Field): string {
  return column.array ? `${type.sql}[]` : type.sql;
}

/** The database has a value for it when an insert gives none. */
export function isDefaulted({ counted, defaultSql: sql, column }: Field): boolean {
  return counted || sql !== undefined || !!column.generated;
}

/** No insert or update may give it a value. */
export function isComputed({ column, type }: Field): boolean {
  const isAlways = column.default?.kind === "identity" && !!column.default.always;
  return isAlways || !!column.generated || !!column.options?.generatedAs || type.name === "rowversion";
}

/** The application makes a random UUID for it, which every language can. */
export function takesRandomUuid({ column: { default: value } }: Field): boolean {
  return value?.kind === "application" && value.generator === "uuid" && (value.argument ?? "4") === "4";
}

export function isMoment({ column: { type, array } }: Field): boolean {
  return !array && (type.kind === "timestamp" || type.kind === "timestamptz");
}

/** The limit of a text column. */
export function lengthOf({ column: { type }, enum: item }: Field): number | undefined {
  return !item && "length" in type ? type.length : undefined;
}

/** What follows MySQL's `ON UPDATE`, which must have the column's precision. */
export function currentTimestamp({ column: { type } }: Field): string {
  return "precision" in type && type.precision ? `CURRENT_TIMESTAMP(${type.precision})` : "CURRENT_TIMESTAMP";
}
