import { emptyTable } from "@/lib/schema/create";
import type { Column, Id, SqlText, Table } from "@/lib/schema/model";
import { parseElements } from "../parse/columns";
import { parseTableOptions } from "../parse/options";
import type { ElementSyntax, TableOptionsSyntax } from "../parse/syntax";
import type { Cursor, Name } from "../text/cursor";
import { expressionOf } from "../text/mentions";
import { tidy } from "../values";
import { keyOf, type Catalog } from "./catalog";
import { withTableCharset } from "./charsets";
import { addGeneration, readColumn } from "./columns";
import { addConstraints, type Addition } from "./constraints";
import { PresenceError, TableDraft } from "./table-draft";

export function applyTableOptions(catalog: Catalog, draft: TableDraft, settings: TableOptionsSyntax): void {
  const options = { ...draft.table.options };
  // A character set and its collation are one setting: naming either resets the other.
  if (settings.options.CHARSET ?? settings.options.COLLATE) {
    delete options.CHARSET;
    delete options.COLLATE;
  }
  Object.assign(options, settings.options);
  if (options.ENGINE?.toLowerCase() === "innodb") delete options.ENGINE;
  const { partitionBy, comment = draft.table.comment } = settings;
  draft.table = tidy({ ...draft.table, options, comment: comment || undefined });
  if (partitionBy) draft.table.partitionBy = expressionOf(catalog.engine, partitionBy, draft.name, draft.column);
}

/** The constraints among a statement's elements, and in its columns' definitions, in the order written. */
export function additionsOf(element: ElementSyntax, notValid?: boolean): Addition[] {
  return (element.kind === "column" ? element.constraints : [element]).map((syntax) => ({ syntax, notValid }));
}

/** `CREATE TABLE … LIKE` copies all but the foreign keys. */
function copyTable(catalog: Catalog, draft: TableDraft, { table }: TableDraft): void {
  const ids = new Map<Id, Id>();
  const idOf = (id: Id): Id => ids.get(id) ?? ids.set(id, catalog.ids(draft.id, id)).get(id) ?? id;
  const sqlOf = (sql: SqlText): SqlText =>
    sql.map((part) => (typeof part === "string" ? part : { ...part, id: idOf(part.id) }));
  const copyKey = (key: Table["uniques"][number]): typeof key => ({
    ...key,
    id: idOf(key.id),
    columnIds: key.columnIds.map(idOf),
  });
  const { AUTO_INCREMENT: _counter, ...options } = table.options ?? {};
  draft.table = tidy({
    ...draft.table,
    comment: table.comment,
    options,
    partitionBy: table.partitionBy && sqlOf(table.partitionBy),
    primaryKey: table.primaryKey && copyKey(table.primaryKey),
    uniques: table.uniques.map(copyKey),
    checks: table.checks.map((check) =>
      tidy({
        ...check,
        id: idOf(check.id),
        name: catalog.engine.id === "mariadb" ? check.name : undefined,
        sql: sqlOf(check.sql),
      }),
    ),
    indexes: table.indexes.map((index) => ({
      ...index,
      id: idOf(index.id),
      parts: index.parts.map((part) =>
        part.kind === "column" ? { ...part, columnId: idOf(part.columnId) } : { ...part, sql: sqlOf(part.sql) },
      ),
    })),
  });
  for (const column of table.columns) {
    const generated = column.generated && { ...column.generated, sql: sqlOf(column.generated.sql) };
    draft.addColumn(tidy({ ...column, id: idOf(column.id), generated }), 0);
  }
}

/** What SQLite declares a column as when it copies one from a query. */
function affinityName(declared: string): string {
  if (/INT/i.test(declared)) return "INT";
  if (/CHAR|CLOB|TEXT/i.test(declared)) return "TEXT";
  if (/BLOB|^$/i.test(declared)) return "";
  return /REAL|FLOA|DOUB/i.test(declared) ? "REAL" : "NUM";
}

/** The columns of `SELECT a, b FROM t` or `SELECT * FROM t`. Those of any other query only the engine can tell. */
function selectedColumns(catalog: Catalog, cursor: Cursor): Column[] | undefined {
  if (!cursor.accept("SELECT")) return undefined;
  const items = cursor.list(() => cursor.until(new Set(["FROM"])));
  const source =
    cursor.accept("FROM") && cursor.seesName() ? catalog.table(catalog.address(cursor.qualifiedName())) : undefined;
  if (!source || !(cursor.done || /^(WHERE|ORDER|LIMIT)$/.test(cursor.key()))) return undefined;
  const columns = items.flatMap(([only, more]) =>
    more ? [undefined] : only?.key === "*" ? source.table.columns : [source.column(only?.value ?? "")],
  );
  return columns.every((column) => column !== undefined)
    ? columns.map((column) => withTableCharset(source.table, column))
    : undefined;
}

function copyQuery(catalog: Catalog, draft: TableDraft, cursor: Cursor): boolean {
  const { engine } = catalog;
  const columns = selectedColumns(catalog, cursor);
  for (const { name, type, nullable, default: value, collation, comment, options } of columns ?? []) {
    if (draft.column(name)) continue;
    const id = catalog.ids(draft.id, name);
    if (engine.id !== "sqlite" || type.kind === "enum" || type.kind === "domain") {
      draft.addColumn(
        tidy({
          id,
          name,
          type,
          nullable,
          collation,
          comment,
          options,
          default: value?.kind === "autoIncrement" ? undefined : value,
        }),
        0,
      );
    } else draft.addColumn({ id, name, type: engine.typeOf(affinityName(engine.formatType(type))), nullable: true }, 0);
  }
  return !!columns;
}

/** Says whether the table's columns could be told. */
function define(catalog: Catalog, draft: TableDraft, cursor: Cursor): boolean {
  if (cursor.accept("LIKE") || cursor.accept("(", "LIKE")) {
    copyTable(catalog, draft, catalog.requireTable(cursor.qualifiedName("a table")));
    return true;
  }
  const elements = cursor.sees("(") && cursor.key(1) !== "SELECT" ? parseElements(cursor) : [];
  const settings = parseTableOptions(cursor);
  const columns = elements.filter((element) => element.kind === "column");
  for (const column of columns)
    draft.addColumn(readColumn(catalog, column, catalog.ids(draft.id, column.name)), column.start);
  if (cursor.acceptAny("IGNORE", "REPLACE", "AS") ?? (cursor.sees("SELECT") || cursor.sees("(", "SELECT"))) {
    if (!copyQuery(catalog, draft, cursor)) return false;
  } else if (!columns.length) cursor.fail("the table's columns");
  else cursor.expectEnd();
  for (const column of columns) addGeneration(catalog, draft, column);
  applyTableOptions(catalog, draft, settings);
  addConstraints(
    catalog,
    draft,
    elements.flatMap((element) => additionsOf(element)),
  );
  return true;
}

export interface CreateFlags {
  temporary: boolean;
  orReplace: boolean;
}

function isInternal(catalog: Catalog, { qualifier, name }: Name): boolean {
  if (catalog.engine.id === "sqlite") return /^sqlite_/i.test(name) || qualifier?.toLowerCase() === "temp";
  return catalog.engine.id === "sqlserver" && name.startsWith("#");
}

/** After `CREATE TABLE`. */
export function createTable(catalog: Catalog, cursor: Cursor, { temporary, orReplace }: CreateFlags): void {
  const ifNotExists = cursor.accept("IF", "NOT", "EXISTS");
  const name = cursor.qualifiedName("a table");
  if (catalog.mysql && name.qualifier && catalog.home === undefined && !catalog.tables.size)
    catalog.use(name.qualifier);
  const address = catalog.address(name);
  if (temporary || isInternal(catalog, name)) {
    if (!/^sqlite_/i.test(name.name)) catalog.notify("info", `Table ${name.name} was left out: it is temporary.`);
    return void catalog.passedOver.add(keyOf(address));
  }
  const existing = catalog.isTaken(address) ? catalog.table(address) : undefined;
  if (existing && ifNotExists) return;
  if (existing && !orReplace) throw new PresenceError(`Table ${name.name} already exists.`, name.start);
  const id = catalog.ids("table", address.schema, address.name);
  const draft = new TableDraft(address.schema, { ...emptyTable(id, name.name), ...catalog.placement(address) });
  if (!define(catalog, draft, cursor)) {
    catalog.notify("warning", `Table ${name.name} was left out: only the engine can tell the columns of its query.`);
    return void catalog.passedOver.add(keyOf(address));
  }
  if (existing) catalog.remove(existing);
  catalog.passedOver.delete(keyOf(address));
  catalog.save(draft);
}
