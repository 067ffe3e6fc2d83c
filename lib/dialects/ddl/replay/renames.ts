import type { Id } from "@/lib/schema/model";
import { nameToken } from "../text/token";
import { tidy } from "../values";
import { addTo, keyOf, type Catalog } from "./catalog";
import { namedIn, setNames } from "./constraints";
import { mentionsInSource } from "./sources";
import { PresenceError, type Address, type TableDraft } from "./table-draft";

/** SQLite rewrites views and triggers for a new name. The other engines leave them as they were typed. */
function rewriteSources(catalog: Catalog, id: Id, from: string, to: string): void {
  const lower = from.toLowerCase();
  for (const source of catalog.sources.values()) {
    if (!source.tokens.some(({ value }) => value.length === from.length && value.toLowerCase() === lower)) continue;
    for (const [first, { length, reference }] of mentionsInSource(catalog, source)) {
      const at = first + length - 1;
      if (reference?.id === id)
        source.tokens[at] = nameToken(to, catalog.engine.quoteName(to), source.tokens[at]?.before);
    }
  }
}

/** Takes the new names of columns to what refers to them. The catalog must still hold `old`. */
export function carryColumnNames(catalog: Catalog, old: TableDraft, draft: TableDraft): void {
  const names = new Map(draft.table.columns.map(({ id, name }) => [id, name]));
  const changed = old.table.columns.filter(({ id, name }) => (names.get(id) ?? name) !== name);
  if (!changed.length) return;
  for (const target of catalog.incoming.get(keyOf(old)) ?? []) {
    target.columns = target.columns.map((name) => names.get(old.column(name)?.id ?? "") ?? name);
  }
  if (catalog.engine.id === "sqlite")
    for (const { id, name } of changed) rewriteSources(catalog, id, name, names.get(id) ?? name);
}

export function checkTableName(catalog: Catalog, draft: TableDraft, to: Address): void {
  if (catalog.isTaken(to) && catalog.table(to)?.id !== draft.id)
    throw new PresenceError(`Table ${to.name} already exists.`);
}

/** MySQL renames `orders_ibfk_1` and `orders_chk_1` with their table. */
function renameOwnNames(catalog: Catalog, draft: TableDraft, from: string): void {
  const renames = namedIn(catalog, draft).flatMap(({ id, kind, name }): [Id, string][] => {
    const prefix = `${from}_${kind === "foreignKey" ? "ibfk" : "chk"}_`;
    const follows = kind === "foreignKey" || (kind === "check" && catalog.engine.id === "mysql");
    return follows && name?.startsWith(prefix) ? [[id, draft.name + name.slice(from.length)]] : [];
  });
  setNames(draft, new Map(renames));
}

export function renameTable(catalog: Catalog, old: TableDraft, to: Address): void {
  checkTableName(catalog, old, to);
  const draft = old.copy();
  draft.schema = to.schema;
  draft.table = tidy({ ...draft.table, namespaceId: undefined, ...catalog.placement(to) });
  if (catalog.mysql) renameOwnNames(catalog, draft, old.name);
  // Constraints and indexes move to another schema with their table.
  for (const { name } of to.schema === old.schema ? [] : namedIn(catalog, draft)) {
    if (name !== undefined) catalog.owners.set(keyOf({ schema: to.schema, name }), draft.id);
  }
  if (!catalog.legacyAlterTable) {
    if (catalog.engine.id === "sqlite") rewriteSources(catalog, old.id, old.name, to.name);
    const targets = catalog.incoming.get(keyOf(old)) ?? [];
    catalog.incoming.delete(keyOf(old));
    for (const target of targets) addTo(catalog.incoming, keyOf(to), Object.assign(target, to));
  }
  catalog.save(draft);
}
