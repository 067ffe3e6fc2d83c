import { emptyDesign } from "@/lib/schema/create";
import { plainIndexColumns } from "@/lib/schema/keys";
import type { Column, Design, Enum, Relation, Table } from "@/lib/schema/model";
import { numbered } from "../engine";
import { withoutOwnNames } from "../names";
import { tidy, withOption } from "../values";
import type { Catalog } from "./catalog";
import { finishSources } from "./sources";
import type { ForeignKeyDraft, TableDraft } from "./table-draft";

/** The tables that SQLite's full-text and R*Tree modules make for themselves. */
const SHADOW_SUFFIXES = [
  "content",
  "segments",
  "segdir",
  "docsize",
  "stat",
  "data",
  "idx",
  "config",
  "node",
  "parent",
  "rowid",
];

function removeShadowTables(catalog: Catalog): void {
  for (const { kind, name, tokens } of [...catalog.sources.values()]) {
    const module = tokens[tokens.findIndex(({ key }) => key === "USING") + 1]?.value ?? "";
    if (kind !== "virtualTable" || !/^(fts[345]|rtree|rtree_i32|geopoly)$/i.test(module)) continue;
    for (const suffix of SHADOW_SUFFIXES) {
      const draft = catalog.table({ schema: "", name: `${name}_${suffix}` });
      const isContent = tokens.some(({ value }) => value.toLowerCase() === draft?.name.toLowerCase());
      if (draft && !isContent) catalog.remove(draft);
    }
  }
}

function finishRelation(catalog: Catalog, draft: TableDraft, { relation, target }: ForeignKeyDraft): Relation {
  const parent =
    catalog.table(target) ??
    (catalog.mysql || target.schema ? undefined : catalog.table({ ...target, schema: draft.schema }));
  const isImplied = !target.columns.length;
  const columnIds = isImplied
    ? parent?.table.primaryKey?.columnIds
    : target.columns.flatMap((name) => parent?.column(name)?.id ?? []);
  if (parent && columnIds?.length === relation.columnIds.length) {
    // SQLite's catalog tells a foreign key that lists its target's columns from one that does not.
    const kept =
      isImplied && catalog.engine.id === "sqlite" ? withOption(relation, "targetColumns", "implied") : relation;
    return { ...kept, target: { kind: "table", tableId: parent.id, columnIds } };
  }
  const reason = parent ? "which has no such key" : "which is not in the script";
  const message = `A foreign key of ${draft.name} points at ${target.name}, ${reason}. It is kept as an external reference.`;
  catalog.notices.push({ level: parent ? "warning" : "info", message, objectId: relation.id });
  return {
    ...relation,
    target: tidy({
      kind: "external",
      namespace: target.schema || undefined,
      name: target.name,
      columns: target.columns,
    }),
  };
}

/** An index on just a foreign key's columns, under the name that MySQL would give it, is that foreign key's own. */
function withForeignKeyIndexes({ table, foreignKeys }: TableDraft): Table {
  const names = new Map(table.columns.map(({ id, name }) => [id, name]));
  const relations = new Map(
    foreignKeys
      .filter(({ relation }) => !relation.unenforced)
      .map(({ relation }) => [relation.columnIds.join(), relation]),
  );
  const indexes = table.indexes.map((index) => {
    const relation = index.unique || index.method ? undefined : relations.get(plainIndexColumns(index)?.join() ?? "");
    const isOwn = relation && (index.name === relation.name || index.name === names.get(relation.columnIds[0] ?? ""));
    return isOwn ? { ...index, relationId: relation.id } : index;
  });
  return { ...table, indexes };
}

/** Each inline enum is named after the first column that has it. */
function finishEnums(catalog: Catalog, tables: Table[]): Enum[] {
  const enums = new Map<string, Enum>();
  const taken = new Set(tables.map(({ name }) => name.toLowerCase()));
  for (const table of tables) {
    for (const { name: column, type } of table.columns) {
      const item = type.kind === "enum" && !enums.has(type.enumId) ? catalog.enums.get(type.enumId) : undefined;
      if (!item) continue;
      let name = `${table.name}_${column}`;
      for (let attempt = 2; taken.has(name.toLowerCase()); attempt++)
        name = numbered(`${table.name}_${column}`, attempt, Infinity);
      taken.add(name.toLowerCase());
      enums.set(item.id, { ...item, name });
    }
  }
  return [...enums.values()];
}

function finishColumn({ engine, sequences }: Catalog, table: Table, column: Column): Column {
  const { default: value, options } = column;
  const isDangling = value?.kind === "sequence" && ![...sequences.values()].some(({ id }) => id === value.sequenceId);
  if (isDangling) return tidy({ ...column, default: undefined });
  const ownName = engine.defaultName?.(table.name, column.name);
  return ownName !== undefined && options?.defaultName === ownName ? withOption(column, "defaultName") : column;
}

export function finishDesign(catalog: Catalog, name: string): Design {
  removeShadowTables(catalog);
  const drafts = [...catalog.tables.values()];
  const tables = drafts.map((draft) => {
    const table = catalog.mysql ? withForeignKeyIndexes(draft) : draft.table;
    return tidy({ ...table, columns: table.columns.map((column) => finishColumn(catalog, table, column)) });
  });
  const relations = drafts.flatMap((draft) => draft.foreignKeys.map((key) => finishRelation(catalog, draft, key)));
  const sources = finishSources(catalog);
  const design: Design = {
    ...emptyDesign(name, catalog.engine.id),
    namespaces: [...catalog.namespaces.values()],
    enums: finishEnums(catalog, tables),
    domains: [...catalog.domains.values()],
    sequences: [...catalog.sequences.values()],
    tables,
    relations,
    sources,
  };
  return withoutOwnNames(catalog.engine.naming, design);
}
