import type { Id, IndexPart } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";
import type { NamedKind } from "../engine";
import { freeName, namedObjectsIn, renamedIn, scopedName, takenNames, type NamedObject } from "../names";
import type { CheckSyntax, ConstraintSyntax, DefaultSyntax, ForeignKeySyntax, IndexSyntax } from "../parse/syntax";
import { expressionOf } from "../text/mentions";
import { StatementError, unwrapped } from "../text/token";
import { partOptions, tidy, withOption } from "../values";
import { addTo, keyOf, type Catalog } from "./catalog";
import { expressionIn, withDefault } from "./columns";
import { settleForeignKeyIndexes } from "./foreign-key-indexes";
import { PresenceError, type TableDraft } from "./table-draft";

/** MySQL's engines other than InnoDB and NDB accept a foreign key and forget it. */
const WITHOUT_FOREIGN_KEYS = /^(myisam|mrg_myisam|merge|aria|memory|heap|csv|archive)$/i;

export function namedIn(catalog: Catalog, draft: TableDraft): NamedObject[] {
  return namedObjectsIn(
    catalog.engine.naming,
    draft.table,
    draft.foreignKeys.map(({ relation }) => relation),
  );
}

export function setNames(draft: TableDraft, names: ReadonlyMap<Id, string>): void {
  draft.table = renamedIn(draft.table, names);
  draft.foreignKeys = draft.foreignKeys.map(({ relation, target }) => ({
    relation: names.has(relation.id) ? { ...relation, name: names.get(relation.id) } : relation,
    target,
  }));
}

function idFor(catalog: Catalog, draft: TableDraft, kind: string, name: string | undefined, columnIds: Id[]): Id {
  return catalog.ids(draft.id, kind, name ?? columnIds.join());
}

function readParts(catalog: Catalog, draft: TableDraft, { parts, start }: IndexSyntax): IndexPart[] {
  return parts.map(({ what, ...rest }) =>
    typeof what === "string"
      ? { kind: "column", columnId: draft.requireColumn(what, start).id, ...rest }
      : { kind: "expression", sql: expressionIn(catalog, draft, what), ...rest },
  );
}

/** A column of a primary key holds no NULL. SQLite's catalog does not say so unless the script did. */
export function requireKeyColumns(catalog: Catalog, draft: TableDraft): void {
  const ids = draft.table.primaryKey?.columnIds ?? [];
  for (const column of draft.table.columns.filter(({ id, nullable }) => nullable && ids.includes(id))) {
    draft.replaceColumn(
      withOption({ ...column, nullable: false }, "notNull", catalog.engine.id === "sqlite" ? "implied" : undefined),
    );
  }
}

function addIndex(catalog: Catalog, draft: TableDraft, syntax: IndexSyntax): void {
  const { table } = draft;
  const { kind, method, comment, start } = syntax;
  const { autoIncrement, inline, clustered, using, ...options } = syntax.options;
  const isPrimary = kind === "primaryKey";
  const name = isPrimary && catalog.mysql ? undefined : syntax.name;
  let parts = readParts(catalog, draft, syntax).map(tidy);
  const columnIds = parts.flatMap((part) => (part.kind === "column" ? [part.columnId] : []));
  const include = syntax.include?.map((column) => draft.requireColumn(column, start).id);
  const common = { id: idFor(catalog, draft, isPrimary ? kind : "index", name, columnIds), name, comment, include };
  if (clustered && clustered !== String(isPrimary)) options.clustered = clustered;
  if (using && /^(memory|heap)$/i.test(table.options?.ENGINE ?? "")) options.using = using;

  const isPlain = !method && columnIds.length === parts.length && !Object.keys(partOptions(parts)).length;
  // To MySQL a unique constraint and a unique index are one thing. It is a key whenever a key can hold it.
  const isKey = isPrimary || (catalog.mysql ? kind !== "index" && isPlain : kind === "unique");
  if (!isKey) {
    const where =
      syntax.where && expressionOf(catalog.engine, unwrapped(syntax.where), table.name, draft.column, table.id);
    table.indexes.push(tidy({ ...common, parts, unique: kind !== "index" || undefined, method, where, options }));
    return;
  }
  if (columnIds.length < parts.length) throw new StatementError("A key can hold only columns.", start);
  const only = columnIds.length === 1 ? table.columns.find(({ id }) => id === columnIds[0]) : undefined;
  // Outside the column's definition, `PRIMARY KEY (id DESC)` is still SQLite's rowid, which has no order.
  const isRowid = catalog.engine.id === "sqlite" && isPrimary && only?.type.kind === "integer" && !only.type.native;
  if (isRowid && !inline && !table.options?.withoutRowid)
    parts = parts.map((part) => ({ ...part, descending: undefined }));
  if (method) options.using = method.toUpperCase();
  const key = tidy({ ...common, columnIds, options: { ...options, ...partOptions(parts) } });
  if (!isPrimary) return void table.uniques.push(key);
  if (table.primaryKey) throw new PresenceError(`Table ${table.name} already has a primary key.`, start);
  table.primaryKey = key;
  if (autoIncrement && only) draft.replaceColumn({ ...only, default: { kind: "autoIncrement" } });
  requireKeyColumns(catalog, draft);
}

function addCheck(catalog: Catalog, draft: TableDraft, syntax: CheckSyntax, notValid?: true): void {
  const sql = expressionIn(catalog, draft, syntax.expression);
  const ids = idsInSql(sql);
  const inColumn = catalog.engine.id === "mariadb" && !!syntax.column && draft.column(syntax.column)?.id === ids[0];
  const options = inColumn ? { ...syntax.options, inColumn: "true" } : syntax.options;
  draft.table.checks.push(
    tidy({ id: idFor(catalog, draft, "check", syntax.name, ids), name: syntax.name, sql, notValid, options }),
  );
}

function addForeignKey(catalog: Catalog, draft: TableDraft, syntax: ForeignKeySyntax, notValid?: true): void {
  const { onDelete, onUpdate, deferral, options, start, targetColumns } = syntax;
  const columnIds = syntax.columns.map((column) => draft.requireColumn(column, start).id);
  if (targetColumns.length && targetColumns.length !== columnIds.length) {
    throw new StatementError(
      `The foreign key has ${columnIds.length} columns and refers to ${targetColumns.length}.`,
      start,
    );
  }
  const name = syntax.name ?? (catalog.engine.id === "mariadb" ? syntax.indexName : undefined);
  const label = `${draft.name}.${syntax.columns.join(", ")}`;
  const unenforced = (syntax.inline && catalog.engine.id === "mysql") || undefined;
  if (unenforced) {
    catalog.notify(
      "warning",
      `MySQL ignores REFERENCES in the definition of ${label}, so the relation has no foreign key.`,
      start,
    );
  } else if (catalog.mysql) {
    const id = idFor(catalog, draft, "index", syntax.name ?? syntax.indexName, columnIds);
    const parts = columnIds.map((columnId) => ({ kind: "column" as const, columnId }));
    draft.table.indexes.push(tidy({ id, name: syntax.name ?? syntax.indexName, parts }));
    draft.implicitIndexIds.push(id);
  }
  const storage = draft.table.options?.ENGINE ?? "";
  if (WITHOUT_FOREIGN_KEYS.test(storage)) {
    return catalog.notify(
      "warning",
      `The foreign key on ${label} was left out: the ${storage} engine ignores it.`,
      start,
    );
  }
  const id = idFor(catalog, draft, "relation", name, columnIds);
  const target = { ...catalog.address(syntax.target, catalog.mysql ? draft.schema : ""), columns: targetColumns };
  addTo(catalog.incoming, keyOf(target), target);
  const relation = tidy({
    id,
    name,
    tableId: draft.id,
    columnIds,
    onDelete,
    onUpdate,
    deferral,
    notValid,
    unenforced,
    options,
  });
  draft.foreignKeys.push({ relation, target });
}

function addDefault(catalog: Catalog, draft: TableDraft, { name, column, expression, start }: DefaultSyntax): void {
  const found = draft.requireColumn(column, start);
  if (found.default) throw new PresenceError(`Column ${draft.name}.${column} already has a default.`, start);
  draft.replaceColumn(withOption(withDefault(catalog, found, expression), "defaultName", name));
}

function kindOf({ kind }: IndexSyntax | CheckSyntax | ForeignKeySyntax): NamedKind {
  return kind === "uniqueIndex" ? "index" : kind;
}

export interface Addition {
  syntax: ConstraintSyntax;
  notValid?: boolean;
}

/** MySQL names what the script leaves unnamed there and then, and later statements use those names. */
function nameAsMysqlDoes(catalog: Catalog, draft: TableDraft, order: Id[]): void {
  const objects = namedIn(catalog, draft);
  const taken = takenNames([], objects);
  const ranks = new Map(order.map((id, rank) => [id, rank]));
  const unnamed = objects
    .filter(({ name }) => name === undefined)
    .sort((a, b) => (ranks.get(a.id) ?? 0) - (ranks.get(b.id) ?? 0));
  const unenforced = new Set(draft.foreignKeys.flatMap(({ relation }) => (relation.unenforced ? [relation.id] : [])));
  const names = new Map<Id, string>();
  let highest = Math.max(
    0,
    ...objects.map(({ name }) =>
      Number(/_ibfk_(\d{1,9})$/.exec(name?.startsWith(`${draft.name}_ibfk_`) ? name : "")?.[1] ?? 0),
    ),
  );
  for (const object of unnamed.filter(({ id }) => !unenforced.has(id))) {
    // A foreign key's number follows the highest so far, where other names fill gaps.
    const name =
      object.kind === "foreignKey"
        ? catalog.engine.naming.propose(object, ++highest)
        : freeName(catalog.engine.naming, object, taken);
    taken.add(scopedName(object.scope, name));
    names.set(object.id, name);
  }
  if (names.size) setNames(draft, names);
}

export function addConstraints(catalog: Catalog, draft: TableDraft, additions: readonly Addition[]): void {
  if (!additions.length) return;
  const { naming, id: dialect } = catalog.engine;
  const implicit = new Set(draft.implicitIndexIds);
  const taken = takenNames(
    [],
    namedIn(catalog, draft).filter(({ id }) => !implicit.has(id)),
  );
  const order: Id[] = [];
  for (const { syntax, notValid } of additions) {
    const { table } = draft;
    if (syntax.kind === "period") table.options = { ...table.options, period: syntax.text };
    else if (syntax.kind === "default") addDefault(catalog, draft, syntax);
    else {
      const name = syntax.name === undefined ? undefined : scopedName(naming.scope(kindOf(syntax), table), syntax.name);
      const mayRepeat = dialect === "sqlite" && kindOf(syntax) !== "index";
      const isThere =
        (name !== undefined && taken.has(name) && !mayRepeat) || (syntax.kind === "primaryKey" && !!table.primaryKey);
      if (isThere && syntax.ifNotExists) continue;
      if (isThere && syntax.kind !== "primaryKey") {
        throw new PresenceError(
          `Table ${table.name} already has an index or constraint named ${syntax.name}.`,
          syntax.start,
        );
      }
      if (name !== undefined && !(catalog.mysql && syntax.kind === "primaryKey")) taken.add(name);
      const [uniques, indexes] = [table.uniques.length, table.indexes.length];
      if (syntax.kind === "check") addCheck(catalog, draft, syntax, notValid || undefined);
      else if (syntax.kind === "foreignKey") addForeignKey(catalog, draft, syntax, notValid || undefined);
      else addIndex(catalog, draft, syntax);
      order.push(...[...table.uniques.slice(uniques), ...table.indexes.slice(indexes)].map(({ id }) => id));
    }
    const name = syntax.name;
    if (name !== undefined && (dialect !== "sqlite" || /index$/i.test(syntax.kind)))
      catalog.owners.set(keyOf({ schema: draft.schema, name }), draft.id);
  }
  if (!catalog.mysql) return;
  settleForeignKeyIndexes(draft, dialect);
  nameAsMysqlDoes(catalog, draft, order);
}
