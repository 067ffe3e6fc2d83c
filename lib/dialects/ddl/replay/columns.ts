import { PRIMARY_STORE_ID } from "@/lib/schema/create";
import type { Column, ColumnType, Id, SqlText } from "@/lib/schema/model";
import { idsInIndex, idsInSql } from "@/lib/schema/references";
import type { ColumnSyntax } from "../parse/syntax";
import { Cursor } from "../text/cursor";
import { expressionOf } from "../text/mentions";
import { splitAtCommas, StatementError, textOf, unwrapped, type Token } from "../text/token";
import { keyParts, tidy, withKeyParts, withOption } from "../values";
import { keyOf, type Catalog } from "./catalog";
import { readDefault } from "./defaults";
import type { TableDraft } from "./table-draft";

export function expressionIn(catalog: Catalog, draft: TableDraft, tokens: Token[]): SqlText {
  return expressionOf(catalog.engine, unwrapped(tokens), draft.name, draft.column);
}

/** An inline `ENUM(…)` is an enum of its own. It gets its name when the script ends. */
function addEnum(catalog: Catalog, tokens: Token[], columnId: Id): ColumnType {
  const cursor = new Cursor(tokens.slice(1), catalog.engine.id);
  const names = cursor.bracketed(() => cursor.string().trimEnd());
  const id = catalog.ids("enum", columnId);
  const values = names.map((name) => ({ id: catalog.ids(id, name), name }));
  catalog.enums.set(id, { id, storeId: PRIMARY_STORE_ID, name: "", values });
  return { kind: "enum", enumId: id };
}

export function readType(catalog: Catalog, tokens: Token[], columnId: Id): ColumnType {
  if (catalog.mysql && tokens[0]?.key === "ENUM") return addEnum(catalog, tokens, columnId);
  if (catalog.engine.id === "sqlserver" && catalog.domains.size) {
    const address = catalog.address(new Cursor(tokens, "sqlserver").qualifiedName("a type"));
    const domain = catalog.domains.get(keyOf(address));
    if (domain) return { kind: "domain", domainId: domain.id };
  }
  return catalog.engine.typeOf(textOf(tokens.map((token) => ({ ...token, before: token.before && " " }))));
}

/** SQL Server works out a computed column's type. Only an outermost conversion tells it here. */
function computedType(catalog: Catalog, expression: Token[]): ColumnType {
  const cursor = new Cursor(unwrapped(expression), "sqlserver");
  const call = cursor.acceptAny("CONVERT", "CAST", "TRY_CONVERT", "TRY_CAST");
  const inner = call && cursor.sees("(") ? cursor.group() : [];
  const type = call?.endsWith("CAST")
    ? inner.slice(inner.findLastIndex(({ key }) => key === "AS") + 1)
    : splitAtCommas(inner)[0];
  return catalog.engine.typeOf(cursor.done && type?.length ? textOf(type) : "sql_variant");
}

export function withDefault(catalog: Catalog, column: Column, tokens: Token[] | undefined): Column {
  const { value, spelling } = tokens ? readDefault(catalog, tokens, column.type) : {};
  return withOption({ ...column, default: value }, "defaultSpelling", spelling);
}

/** All of a column but its expression, which may name columns that come after it. */
export function readColumn(catalog: Catalog, syntax: ColumnSyntax, id: Id): Column {
  const isComputed = catalog.engine.id === "sqlserver" && !syntax.type.length;
  const isSerial = catalog.mysql && syntax.type[0]?.key === "SERIAL";
  if (isSerial)
    syntax.constraints.push({ kind: "unique", start: syntax.start, parts: [{ what: syntax.name }], options: {} });
  const type = isComputed
    ? computedType(catalog, syntax.generated?.expression ?? [])
    : readType(catalog, syntax.type, id);
  const counter = isSerial ? ({ kind: "autoIncrement" } as const) : syntax.counter;
  const domain = type.kind === "domain" ? catalog.domainsById.get(type.domainId) : undefined;
  const column: Column = {
    id,
    name: syntax.name,
    type,
    nullable: counter && catalog.engine.id !== "sqlite" ? false : (syntax.nullable ?? domain?.nullable ?? true),
    touchedBy: syntax.touched && "database",
    collation: catalog.mysql ? syntax.collation?.toLowerCase() : syntax.collation,
    comment: syntax.comment,
    options:
      type.kind === "enum" && syntax.type.at(-1)?.key === "BINARY"
        ? { ...syntax.options, binary: "true" }
        : syntax.options,
  };
  return counter ? tidy({ ...column, default: counter }) : withDefault(catalog, column, syntax.default);
}

export function addGeneration(catalog: Catalog, draft: TableDraft, { name, generated }: ColumnSyntax): void {
  if (!generated) return;
  const sql = expressionIn(catalog, draft, generated.expression);
  draft.replaceColumn({ ...draft.requireColumn(name), generated: { sql, stored: generated.stored } });
}

export function moveColumn(draft: TableDraft, { name, position, start }: ColumnSyntax): void {
  if (!position) return;
  const { columns } = draft.table;
  const column = draft.requireColumn(name);
  const after = position === "first" ? undefined : draft.requireColumn(position.after, start);
  columns.splice(columns.indexOf(column), 1);
  columns.splice(after ? columns.indexOf(after) + 1 : 0, 0, column);
}

/** Takes a column out of each key and index, as MySQL does. What cannot stand without it goes too. */
export function dropColumn(draft: TableDraft, column: Column, alsoDropped: ReadonlySet<string>): void {
  const { table } = draft;
  const { id } = column;
  const user = table.columns.find(
    (other) => idsInSql(other.generated?.sql).includes(id) && !alsoDropped.has(other.name.toLowerCase()),
  );
  if (user) throw new StatementError(`Column ${column.name} cannot be dropped: ${user.name} is computed from it.`);
  draft.removeColumn(column);
  const isOther = (part: { kind: string; columnId?: Id }): boolean => part.columnId !== id;
  const [primaryKey, ...uniques] = [table.primaryKey, ...table.uniques].map((key) => {
    const parts = key ? keyParts(key).filter(isOther) : [];
    return key && parts.length ? withKeyParts(key, parts) : undefined;
  });
  table.primaryKey = primaryKey;
  table.uniques = uniques.filter((key) => key !== undefined);
  table.indexes = table.indexes
    .map((index) => ({ ...index, parts: index.parts.filter(isOther) }))
    .filter((index) => (index.parts.length || index.method === "columnstore") && !idsInIndex(index).includes(id));
  table.checks = table.checks.filter((check) => !idsInSql(check.sql).includes(id));
  draft.foreignKeys = draft.foreignKeys.filter(({ relation }) => !relation.columnIds.includes(id));
}
