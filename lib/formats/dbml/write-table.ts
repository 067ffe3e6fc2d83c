import type { Dialect } from "@/lib/dialects/dialect";
import { renderSql } from "@/lib/dialects/sql-text";
import { plainIndexColumns } from "@/lib/schema/keys";
import { columnNames, type Lookup } from "@/lib/schema/lookup";
import type { Column, Index, Key, Placement, SqlText, Table } from "@/lib/schema/model";
import type { Losses, Lost } from "../losses";
import { isCounted, withoutDomain, type PlainColumn } from "../plain-column";
import { block, qualifiedName, quoteName, quoteText, settings, textSetting } from "./syntax";
import { writeColor } from "./vocabulary";

export interface Export {
  lookup: Lookup;
  dialect: Dialect;
  losses: Losses;
}

/** An expression stands between backticks and has no escapes, so MySQL's quoted names lose their quotes if they can. */
function writeExpression({ lookup, dialect, losses }: Export, sql: SqlText, lost: Lost): string | undefined {
  const bareName = (name: string): string => {
    const spelled = dialect.quoteName(name);
    return spelled.startsWith("`") && /^[A-Za-z_]\w*$/.test(name) && !dialect.isReserved(name) ? name : spelled;
  };
  const text = renderSql({ quoteName: bareName, quoteText: dialect.quoteText }, lookup, sql);
  if (!text.includes("`")) return `\`${text}\``;
  losses.add("warning", "DBML cannot hold a backtick in an expression, so these are left out", lost);
  return undefined;
}

function writeType({ lookup, dialect }: Export, { type, array, formats }: PlainColumn): string {
  const suffix = array ? "[]" : "";
  if (type.kind === "enum") {
    const item = lookup.enum(type.enumId);
    return (item?.values.length ? qualifiedName(lookup, item) : "text") + suffix;
  }
  const { relationTo } = (formats?.dbml ?? {}) as { relationTo?: unknown };
  const text = type.kind === "text" && typeof relationTo === "string" ? relationTo : dialect.formatType(type);
  return /^[A-Za-z_]\w*\(\d+(, ?\d+)?\)$/.test(text) && !array ? text : quoteName(text) + suffix;
}

function writeDefault(context: Export, column: PlainColumn, lost: Lost): string | undefined {
  const { lookup, losses, dialect } = context;
  const { default: value, type } = column;
  switch (value?.kind) {
    case undefined:
    case "autoIncrement":
      return undefined;
    case "identity":
    case "sequence":
      losses.add(
        "info",
        "DBML has one kind of counter, so these identities and sequences are written as increment",
        lost,
      );
      return undefined;
    case "literal": {
      const bare =
        type.kind === "boolean"
          ? /^(true|false)$/
          : /^(smallint|integer|bigint|real|double|decimal)$/.test(type.kind) && /^-?\d+(\.\d+)?$/;
      return bare && bare.test(value.value) ? value.value : quoteText(value.value);
    }
    case "enumValue":
      return quoteText(lookup.enumValue(value.valueId)?.name ?? "");
    case "list": {
      const items = value.items.map((item) =>
        item.kind === "literal" ? item.value : lookup.enumValue(item.valueId)?.name,
      );
      return quoteText(`{${items.map((item = "") => `"${item.replace(/["\\]/g, "\\$&")}"`).join(",")}}`);
    }
    case "now":
      return writeExpression(context, [value.native ?? "CURRENT_TIMESTAMP"], lost);
    case "uuid":
      return writeExpression(
        context,
        [value.native ?? { postgresql: "gen_random_uuid()", sqlserver: "newid()" }[dialect.id as string] ?? "uuid()"],
        lost,
      );
    case "expression":
      return writeExpression(context, value.sql, lost);
    case "application":
      losses.add("warning", "DBML has no place for defaults that the application makes", lost);
      return undefined;
  }
}

/** Whether the key can be a setting of its one column. */
function isInline(key: Key | undefined, column?: Column): boolean {
  return key?.columnIds.length === 1 && !key.name && !key.comment && (!column || key.columnIds[0] === column.id);
}

function writeColumn(context: Export, table: Table, original: Column): string {
  const column = withoutDomain(context.lookup, original);
  const lost = { id: column.id, name: `${table.name}.${column.name}` };
  const value = writeDefault(context, column, lost);
  const isKey = isInline(table.primaryKey, column);
  if (column.touchedBy) context.losses.add("warning", "DBML has no place for setting a column at each update", lost);
  const details = settings(
    isKey && "pk",
    isCounted(column) && "increment",
    !column.nullable && !isKey && "not null",
    table.uniques.some((unique) => isInline(unique, column)) && "unique",
    value && `default: ${value}`,
    textSetting("note", column.comment),
  );
  return `${quoteName(column.name)} ${writeType(context, column)}${details}`;
}

function indexLine(
  parts: readonly string[],
  { name, comment }: Key | Index,
  ...kinds: (string | false | undefined)[]
): string {
  const list = parts.length === 1 && !parts[0]?.startsWith("`") ? parts.join("") : `(${parts.join(", ")})`;
  return list + settings(...kinds, textSetting("name", name), textSetting("note", comment));
}

function writeIndex(context: Export, table: Table, index: Index): string[] {
  const lost = { id: index.id, name: index.name ?? `on ${table.name}` };
  // Without its predicate, a partial unique index would refuse rows that the design allows.
  if (index.where)
    context.losses.add(
      "warning",
      "DBML has no partial indexes, so these are written as plain ones, without WHERE or UNIQUE",
      lost,
    );
  const parts = index.parts.map((part) =>
    part.kind === "column"
      ? quoteName(columnNames(context.lookup, [part.columnId]).join(""))
      : writeExpression(context, part.sql, lost),
  );
  if (parts.length === 0 || !parts.every((part) => part !== undefined)) return [];
  const unique = !!index.unique && !index.where;
  const method = index.method ?? (unique && plainIndexColumns(index) && "btree");
  return [indexLine(parts, index, unique && "unique", method && `type: ${quoteName(method)}`)];
}

export function writeTable(context: Export, table: Table, placement: Placement | undefined): string[] {
  const { lookup } = context;
  const writeKey = (key: Key | undefined, kind: string): string[] =>
    key?.columnIds.length && !isInline(key)
      ? [indexLine(columnNames(lookup, key.columnIds).map(quoteName), key, kind)]
      : [];
  const indexes = [
    ...writeKey(table.primaryKey, "pk"),
    ...table.uniques.flatMap((unique) => writeKey(unique, "unique")),
    ...table.indexes.flatMap((index) => writeIndex(context, table, index)),
  ];
  const checks = table.checks.flatMap(({ id, name, sql }) => {
    const expression = writeExpression(context, sql, { id, name: name ?? `a check on ${table.name}` });
    return expression ? [expression + settings(textSetting("name", name))] : [];
  });
  const color = writeColor(placement?.color);
  return block(`Table ${qualifiedName(lookup, table)}${settings(color && `headercolor: ${color}`)}`, [
    ...table.columns.map((column) => writeColumn(context, table, column)),
    ...(indexes.length > 0 ? ["", ...block("indexes", indexes)] : []),
    ...(checks.length > 0 ? ["", ...block("checks", checks)] : []),
    ...(table.comment ? ["", `Note: ${quoteText(table.comment)}`] : []),
  ]);
}
