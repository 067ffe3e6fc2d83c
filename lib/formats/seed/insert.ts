import { postgresql } from "@/lib/dialects/postgresql";
import { findDialect } from "@/lib/dialects/registry";
import { isNumberType } from "@/lib/dialects/postgresql/write/columns";
import { qualifiedName, type Quoting } from "@/lib/dialects/sql-text";
import type { Lookup } from "@/lib/schema/lookup";
import type { Column, Table } from "@/lib/schema/model";
import { storeKindOf } from "@/lib/schema/stores";
import type { Update } from "./close-circles";
import type { SeededTable } from "./rows";
import { fieldOf, type Field } from "./values";

function quotingFor(lookup: Lookup, table: Table): Quoting {
  return findDialect(storeKindOf(lookup, table)) ?? postgresql;
}

export function tableSql(lookup: Lookup, table: Table): string {
  return qualifiedName(quotingFor(lookup, table), lookup, table);
}

function otherSql({ engine, native, column }: Field, text: string, quoted: string): string {
  if (engine !== "mysql" && engine !== "mariadb") return quoted;
  if (native.startsWith("bit")) return `b'${text}'`;
  if (native.startsWith("vector")) return `${engine === "mysql" ? "STRING_TO_VECTOR" : "VEC_FromText"}(${quoted})`;
  const system = Number(column.options?.SRID ?? column.options?.srid);
  return /^[A-Z]+\(/.test(text) && !native.startsWith("set")
    ? `ST_GeomFromText(${quoted}${system ? `, ${system}` : ""})`
    : quoted;
}

function valueSql(field: Field, text: string | null): string {
  const { type, engine, array, lookup, table } = field;
  const { quoteText } = quotingFor(lookup, table);
  if (text === null) return "NULL";
  if (array) return quoteText(text);
  if (isNumberType(type) && /^-?[\d.]+$/.test(text)) return text;
  const isPostgresql = engine === "postgresql";
  switch (type.kind) {
    case "boolean":
      return isPostgresql ? text : String(Number(text === "true"));
    case "binary":
      return isPostgresql ? quoteText(text) : engine === "sqlserver" ? `0x${text.slice(2)}` : `X'${text.slice(2)}'`;
    case "timestamp":
    case "timestamptz":
      // With a space, SQL Server reads the month and the day in the order of the session's language.
      if (engine === "sqlserver") return quoteText(text.replace(" ", "T"));
      return quoteText(isPostgresql && type.kind === "timestamptz" ? `${text}+00` : text);
    case "other":
      return otherSql(field, text, quoteText(text));
    default:
      return quoteText(text);
  }
}

/** In the dialect of the table's store. */
export function insertStatement(lookup: Lookup, { table, columns, rows }: SeededTable): string {
  const [name, engine] = [tableSql(lookup, table), storeKindOf(lookup, table)];
  if (columns.length === 0 && engine === "postgresql")
    return `INSERT INTO ${name} SELECT FROM generate_series(1, ${rows.length});`;
  const fields = columns.map((column) => fieldOf(lookup, table, column));
  const names = columns.map((column) => quotingFor(lookup, table).quoteName(column.name)).join(", ");
  const isGuarded =
    engine === "postgresql" && columns.some(({ default: value }) => value?.kind === "identity" && value.always);
  const values = rows.map((row) => `  (${fields.map((field, at) => valueSql(field, row[at] ?? null)).join(", ")})`);
  return `INSERT INTO ${name} (${names})${isGuarded ? " OVERRIDING SYSTEM VALUE" : ""} VALUES\n${values.join(",\n")};`;
}

export function updateStatement(lookup: Lookup, { table, key, values }: Update): string {
  const { quoteName } = quotingFor(lookup, table);
  const equals = ([column, text]: [Column, string]): string =>
    `${quoteName(column.name)} = ${valueSql(fieldOf(lookup, table, column), text)}`;
  // MySQL would set these to the time of loading.
  const touched = table.columns
    .filter(({ touchedBy }) => touchedBy === "database")
    .map(({ name }) => `${quoteName(name)} = ${quoteName(name)}`);
  return `UPDATE ${tableSql(lookup, table)} SET ${[...values.map(equals), ...touched].join(", ")} WHERE ${key.map(equals).join(" AND ")};`;
}
