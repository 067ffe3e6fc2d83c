import type { Column, Id } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";
import type { NamedKind } from "../engine";
import type { AlterationSyntax, ColumnSyntax, DropKind } from "../parse/syntax";
import { tidy, withOption } from "../values";
import { keyOf, type Catalog } from "./catalog";
import { carryCharset } from "./charsets";
import { addGeneration, dropColumn, moveColumn, readColumn, withDefault } from "./columns";
import { addConstraints, namedIn, requireKeyColumns, setNames } from "./constraints";
import { additionsOf, applyTableOptions } from "./create-table";
import { carryColumnNames, checkTableName, renameTable } from "./renames";
import { PresenceError, type TableDraft } from "./table-draft";

type Alteration<Kind> = Extract<AlterationSyntax, { kind: Kind }>;

const KINDS: Record<Exclude<DropKind, "column">, NamedKind[]> = {
  primaryKey: ["primaryKey"],
  index: ["index", "unique", "primaryKey"],
  foreignKey: ["foreignKey"],
  check: ["check"],
  constraint: ["foreignKey", "check", "unique", "primaryKey", "index"],
};

export function findNamed(catalog: Catalog, draft: TableDraft, what: keyof typeof KINDS, name: string): Id | undefined {
  if (what === "primaryKey") return draft.table.primaryKey?.id;
  const matches = namedIn(catalog, draft).filter((object) => object.name?.toLowerCase() === name.toLowerCase());
  return KINDS[what].flatMap((kind) => matches.filter((object) => object.kind === kind))[0]?.id;
}

export function columnWithDefault(draft: TableDraft, name: string): Column | undefined {
  return draft.table.columns.find(({ options }) => options?.defaultName?.toLowerCase() === name.toLowerCase());
}

function missing(draft: TableDraft, what: string, name: string): PresenceError {
  const label = what === "primaryKey" ? "primary key" : `${what === "foreignKey" ? "foreign key" : what} ${name}`;
  return new PresenceError(`Table ${draft.name} has no ${label}.`);
}

interface Constraint {
  id: Id;
  comment?: string;
  options?: Record<string, string>;
}

/** Changes each key, index, check and foreign key, or removes it where `change` gives nothing. */
export function changeConstraints(
  draft: TableDraft,
  change: <Item extends Constraint>(item: Item) => Item | undefined,
): void {
  const { table } = draft;
  const all = <Item extends Constraint>(items: Item[]): Item[] => items.flatMap((item) => change(item) ?? []);
  table.primaryKey = table.primaryKey && change(table.primaryKey);
  table.uniques = all(table.uniques);
  table.indexes = all(table.indexes);
  table.checks = all(table.checks);
  draft.foreignKeys = draft.foreignKeys.flatMap(({ relation, target }) =>
    all([relation]).map((changed) => ({ relation: changed, target })),
  );
}

function drop(
  catalog: Catalog,
  draft: TableDraft,
  { what, name, ifExists }: Alteration<"drop">,
  dropped: ReadonlySet<string>,
): void {
  if (what === "column") {
    if (!ifExists || draft.column(name)) dropColumn(draft, draft.requireColumn(name), dropped);
    return;
  }
  const id = findNamed(catalog, draft, what, name);
  const column = columnWithDefault(draft, name);
  if (id) changeConstraints(draft, (item) => (item.id === id ? undefined : item));
  else if (column)
    draft.replaceColumn(
      withOption(withOption(withDefault(catalog, column, undefined), "defaultName"), "defaultComment"),
    );
  else if (!ifExists) throw missing(draft, what, name);
}

function rename(catalog: Catalog, draft: TableDraft, { what, name, to, ifExists }: Alteration<"rename">): void {
  const id = what === "column" ? undefined : findNamed(catalog, draft, what, name);
  const column = columnWithDefault(draft, name);
  if (id) setNames(draft, new Map([[id, to]]));
  else if (column) draft.replaceColumn(withOption(column, "defaultName", to));
  else if (!ifExists) throw missing(draft, what, name);
  draft.implicitIndexIds = draft.implicitIndexIds.filter((other) => other !== id);
  catalog.owners.set(keyOf({ schema: draft.schema, name: to }), draft.id);
}

function setOption(catalog: Catalog, draft: TableDraft, { on, name, option, value }: Alteration<"setOption">): void {
  if (on === "column") return draft.replaceColumn(withOption(draft.requireColumn(name ?? ""), option, value));
  const all = [...draft.table.checks, ...draft.foreignKeys.map(({ relation }) => relation)].map(({ id }) => id);
  const ids = new Set(name === undefined ? all : [findNamed(catalog, draft, on, name)]);
  if (ids.has(undefined)) throw missing(draft, on, name ?? "");
  changeConstraints(draft, (item) => (ids.has(item.id) ? withOption(item, option, value) : item));
}

/** Applies a clause, and returns the column that it defines. `old` is the table before the statement. */
function apply(
  catalog: Catalog,
  draft: TableDraft,
  old: TableDraft,
  clause: AlterationSyntax,
): ColumnSyntax | undefined {
  // MySQL's clauses name columns as they were before the statement, so that two can swap names.
  const current = (name: string): Column =>
    draft.table.columns.find(({ id }) => id === old.column(name)?.id) ?? draft.requireColumn(name);
  switch (clause.kind) {
    case "add": {
      const { element } = clause;
      if (element.kind !== "column" || (clause.ifNotExists && draft.column(element.name))) return undefined;
      draft.addColumn(readColumn(catalog, element, catalog.ids(draft.id, element.name)), element.start);
      moveColumn(draft, element);
      return element;
    }
    case "restate": {
      if (clause.ifExists && !draft.column(clause.name)) return undefined;
      const { id } = current(clause.name);
      draft.table.checks = draft.table.checks.filter(
        (check) => !check.options?.inColumn || idsInSql(check.sql)[0] !== id,
      );
      draft.replaceColumn(readColumn(catalog, clause.column, id));
      moveColumn(draft, clause.column);
      return clause.column;
    }
    case "retype": {
      const column = current(clause.column.name);
      const { type, nullable, collation, options } = readColumn(catalog, clause.column, column.id);
      draft.replaceColumn(tidy({ ...column, type, nullable, collation, options: { ...column.options, ...options } }));
      break;
    }
    case "setDefault":
      draft.replaceColumn(withDefault(catalog, draft.requireColumn(clause.column), clause.expression));
      break;
    case "rename":
      if (clause.what !== "column") rename(catalog, draft, clause);
      else if (!clause.ifExists || draft.column(clause.name))
        draft.replaceColumn({ ...current(clause.name), name: clause.to });
      break;
    case "setOption":
      setOption(catalog, draft, clause);
      break;
    case "validate": {
      const id = clause.name === undefined ? undefined : findNamed(catalog, draft, "constraint", clause.name);
      changeConstraints(draft, (item) => ((id ?? item.id) === item.id ? tidy({ ...item, notValid: undefined }) : item));
      break;
    }
    case "tableOptions":
      carryCharset(catalog, draft, old, clause);
      applyTableOptions(catalog, draft, clause.settings);
      break;
    case "removeTableOption":
      draft.table = withOption(draft.table, clause.option);
      break;
    case "removePartitioning":
      draft.table = tidy({ ...draft.table, partitionBy: undefined });
      break;
    case "unsupported":
      catalog.notify(
        "warning",
        `${clause.text} on table ${draft.name} was not applied: the design does not follow it.`,
      );
      break;
    default:
  }
  return undefined;
}

/** Applies the clauses of one statement as the engines do: removals, then columns, then what is built on them. */
export function alterTable(catalog: Catalog, old: TableDraft, clauses: readonly AlterationSyntax[]): void {
  const draft = old.copy();
  const drops = clauses.filter((clause) => clause.kind === "drop");
  const columnDrops = drops.filter(({ what }) => what === "column");
  const dropped = new Set(columnDrops.map(({ name }) => name.toLowerCase()));
  for (const clause of [...drops.filter(({ what }) => what !== "column"), ...columnDrops])
    drop(catalog, draft, clause, dropped);
  const defined: ColumnSyntax[] = [];
  const additions = clauses.flatMap((clause) => {
    const column = apply(catalog, draft, old, clause);
    if (column) defined.push(column);
    const element = column ?? (clause.kind === "add" && clause.element.kind !== "column" ? clause.element : undefined);
    return element ? additionsOf(element, clause.kind === "add" && clause.notValid) : [];
  });
  draft.checkNames();
  for (const column of defined) addGeneration(catalog, draft, column);
  addConstraints(catalog, draft, additions);
  requireKeyColumns(catalog, draft);
  const newName = clauses.findLast((clause) => clause.kind === "renameTable")?.to;
  if (newName) checkTableName(catalog, draft, catalog.address(newName));
  if (clauses.some(({ kind }) => kind === "rename" || kind === "restate")) carryColumnNames(catalog, old, draft);
  catalog.save(draft);
  if (newName) renameTable(catalog, draft, catalog.address(newName));
}
