import { primaryStore } from "../create";
import { derivedId } from "../ids";
import { groupBy, lookupOf } from "../lookup";
import { idsIn, replaceIds } from "../match/replace-ids";
import type { Design, Id, Relation, Table } from "../model";
import type { Notice } from "../outcome";
import { patched } from "./edit";

interface StoreObject {
  id: Id;
  storeId: Id;
  namespaceId?: Id;
  name: string;
}

export interface Pasting {
  design: Design;
  /** What was added, under its new ids and names. */
  added: Design;
  notices: Notice[];
}

function pathOf({ storeId, namespaceId, name }: StoreObject): string {
  return `${storeId} ${namespaceId} ${name.toLowerCase()}`;
}

/** Stores and namespaces are the design's own. So are the types and extensions that it already has, unless they are all that was copied. */
function sharedIds(design: Design, fragment: Design): Map<Id, Id> {
  const ids = new Map<Id, Id>();
  for (const { id, name, kind } of fragment.stores) {
    ids.set(id, (design.stores.find((store) => store.name === name && store.kind === kind) ?? primaryStore(design)).id);
  }
  const share = <Item extends StoreObject>(theirs: Item[], ours: Item[], fits: (a: Item, b: Item) => boolean): void => {
    const byPath = groupBy(ours, pathOf);
    for (const item of theirs) {
      const match = byPath.get(pathOf(replaceIds(item, ids)))?.find((other) => fits(item, other));
      if (match) ids.set(item.id, match.id);
    }
  };
  share(fragment.namespaces, design.namespaces, () => true);
  share(fragment.extensions, design.extensions, () => true);
  if (fragment.tables.length === 0) return ids;
  share(fragment.domains, design.domains, (a, b) => a.type.kind === b.type.kind);
  share(fragment.sequences, design.sequences, (a, b) => !a.ownedBy && !b.ownedBy);
  share(fragment.enums, design.enums, (a, b) => {
    const known = new Map(b.values.map(({ name, id }) => [name, id]));
    const fits = a.values.every(({ name }) => known.has(name));
    for (const { id, name } of fits ? a.values : []) ids.set(id, known.get(name) ?? id);
    return fits;
  });
  return ids;
}

/** Gives `orders_copy`, then `orders_copy2`, to an object whose name is taken. */
function renamer(design: Design): <Item extends StoreObject>(item: Item) => Item {
  const { tables, enums, domains, sequences, sources } = design;
  const taken = new Set([...tables, ...enums, ...domains, ...sequences, ...sources].map(pathOf));
  return (item) => {
    const suffix = /\p{Lu}/u.test(item.name) && !item.name.includes("_") ? "Copy" : "_copy";
    let renamed = item;
    for (let number = 1; taken.has(pathOf(renamed)); number++) {
      const name = item.name + suffix + (number > 1 ? number : "");
      renamed = patched<StoreObject & { modelName?: string }>(item, { name, modelName: undefined }) as typeof item;
    }
    taken.add(pathOf(renamed));
    return renamed;
  };
}

function unnamed<Item extends { id: Id; name?: string }>(item: Item): Item {
  return patched<{ id: Id; name?: string }>(item, { name: undefined }) as Item;
}

/** A copy's keys, indexes and counters go back to the naming rule, since their own names are taken too. */
function withRuleNames(table: Table): Table {
  return patched(table, {
    primaryKey: table.primaryKey && unnamed(table.primaryKey),
    uniques: table.uniques.map(unnamed),
    checks: table.checks.map(unnamed),
    exclusions: table.exclusions.map(unnamed),
    indexes: table.indexes.map(unnamed),
    columns: table.columns.map((column) =>
      column.default && "sequenceName" in column.default
        ? { ...column, default: patched(column.default, { sequenceName: undefined }) }
        : column,
    ),
  });
}

/** Points a relation whose target is known only by name at the design's table of that name, if it has those columns. */
function attacher(design: Design): (relation: Relation) => Relation {
  const tablesNamed = groupBy(design.tables, ({ name }) => name);
  return (relation) => {
    const { target } = relation;
    if (target.kind !== "external") return relation;
    const table = tablesNamed
      .get(target.name)
      ?.find(({ namespaceId }) => lookupOf(design).namespace(namespaceId)?.name === target.namespace);
    const columnIds = target.columns.length
      ? target.columns.flatMap((name) => table?.columns.find((column) => column.name === name)?.id ?? [])
      : table?.primaryKey?.columnIds;
    if (!table || columnIds?.length !== relation.columnIds.length) return relation;
    return { ...relation, target: { kind: "table", tableId: table.id, columnIds } };
  };
}

function noticesFor(design: Design, fragment: Design, added: Design, skipped: readonly StoreObject[]): Notice[] {
  const [from, to] = [primaryStore(fragment).kind, primaryStore(design).kind];
  const outside = new Set(added.relations.flatMap(({ target }) => (target.kind === "external" ? target.name : [])));
  return [
    ...(from === to ? [] : [`This was written for ${from}, and the design is for ${to}: check its types and SQL.`]),
    ...skipped.map(({ name }) => `${name} was left out: the design already has one of that name.`),
    ...[...outside].map((name) => `The design has no table ${name}, so relations to it point outside the design.`),
  ].map((message) => ({ level: "warning", message }));
}

/** Adds a fragment, or any other design, to a design. Every new id derives from `seed`. */
export function pasteInto(design: Design, fragment: Design, seed: Id): Pasting {
  const ids = sharedIds(design, fragment);
  const shared = new Set(ids.values());
  for (const id of idsIn(fragment)) if (!ids.has(id)) ids.set(id, derivedId(seed, id));
  const copy = replaceIds(fragment, ids);
  const fresh = <Item extends { id: Id }>(items: Item[]): Item[] => items.filter(({ id }) => !shared.has(id));

  // A view or function carries its name in its SQL, so it cannot be renamed as a table can.
  const sourcePath = (source: Design["sources"][number]): string =>
    `${pathOf(source)} ${source.onId} ${source.signature}`;
  const takenSources = new Set(design.sources.map(sourcePath));
  const skipped = copy.sources.filter((source) => takenSources.has(sourcePath(source)));
  const skippedIds = new Set(skipped.map(({ id }) => id));

  const rename = renamer(design);
  const renamedIds = new Set<Id>();
  const tables = copy.tables.map((table) => {
    const renamed = rename(table);
    if (renamed === table) return table;
    renamedIds.add(table.id);
    return withRuleNames(renamed);
  });
  const lists = {
    namespaces: fresh(copy.namespaces),
    extensions: fresh(copy.extensions),
    enums: fresh(copy.enums).map(rename),
    domains: fresh(copy.domains).map(rename),
    sequences: fresh(copy.sequences).map(rename),
    tables,
    relations: copy.relations
      .map(attacher(design))
      .map((each) => (renamedIds.has(each.tableId) ? unnamed(each) : each)),
    sources: copy.sources
      .filter(({ id }) => !skippedIds.has(id))
      .map((source) => ({ ...source, dependsOn: source.dependsOn.filter((id) => !skippedIds.has(id)) })),
  };
  const layout = { ...copy.layout, placements: fresh(copy.layout.placements).filter(({ id }) => !skippedIds.has(id)) };
  const added = { ...copy, ...lists, layout };

  const appended = <Lists extends object>(ours: Lists, theirs: Partial<Lists>): Lists => {
    const longer = Object.entries<unknown>(theirs).flatMap(([key, items]) =>
      Array.isArray(items) && items.length ? [[key, [ours[key as keyof Lists], items].flat()]] : [],
    );
    return patched(ours, Object.fromEntries(longer) as Partial<Lists>);
  };
  const merged = {
    ...appended(design, lists),
    layout: appended(design.layout, layout),
    review: appended(design.review, { queries: copy.review.queries }),
  };
  return { design: merged, added, notices: noticesFor(design, fragment, added, skipped) };
}
