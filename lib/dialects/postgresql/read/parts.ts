import type { Check, Domain, Exclusion, Id, Index, Key, Relation, Table } from "@/lib/schema/model";
import {
  checkNameParts,
  exclusionNameParts,
  indexNameParts,
  keyNameParts,
  ruleName,
  type NameParts,
  type NameSource,
} from "../names";
import { quoteName } from "../quoting";
import type { Catalog } from "./catalog";
import type { Entry, EntryOf } from "./entries";
import { refuse } from "./refusal";

/** A constraint or index that has no id yet, and perhaps no name. */
export type Draft =
  | { kind: "primaryKey" | "unique"; item: Omit<Key, "id"> }
  | { kind: "check"; item: Omit<Check, "id"> }
  | { kind: "exclusion"; item: Omit<Exclusion, "id"> }
  | { kind: "index"; item: Omit<Index, "id"> }
  | { kind: "foreignKey"; item: Omit<Relation, "id"> };
export type Part = EntryOf<Draft["kind"]>;

function nameSourceOf(catalog: Catalog): NameSource {
  const columnName = (id: Id): string => catalog.get(id)?.item.name ?? "";
  return {
    columnName,
    render: (sql) =>
      sql
        .map((part) => {
          if (typeof part === "string") return part;
          return part.kind === "enumValue" || part.kind === "sequence" || part.inString
            ? "''"
            : quoteName(columnName(part.id));
        })
        .join(""),
  };
}

function namePartsOf(catalog: Catalog, owner: string, draft: Draft): NameParts {
  const source = nameSourceOf(catalog);
  switch (draft.kind) {
    case "check":
      return checkNameParts(source, owner, draft.item.sql);
    case "exclusion":
      return exclusionNameParts(source, owner, draft.item.sql);
    case "index":
      return indexNameParts(source, owner, { ...draft.item, id: "" });
    case "foreignKey":
      return { owner, columns: draft.item.columnIds.map(source.columnName), label: "fkey" };
    default:
      return keyNameParts(source, owner, { ...draft.item, id: "" }, draft.kind === "primaryKey");
  }
}

/** Adds a constraint or index to one table or domain, under the name that PostgreSQL would give it at this moment. */
export function addPart(catalog: Catalog, owner: Table | Domain, draft: Draft): Part {
  const { kind } = draft;
  if (kind === "primaryKey" && "primaryKey" in owner && owner.primaryKey) {
    refuse(`Table ${owner.name} already has a primary key.`);
  }
  const isTaken = (name: string): boolean =>
    (kind !== "check" && kind !== "foreignKey" && !!catalog.find("relation", owner.namespaceId, name)) ||
    (kind !== "index" && !!catalog.find("anyConstraint", owner.namespaceId, name));
  const name = draft.item.name ?? ruleName(namePartsOf(catalog, owner.name, draft), isTaken);
  return catalog.add({ kind, owner, item: { ...draft.item, id: catalog.newId(kind, owner.id, name), name } } as Part);
}

/** A table's constraints and indexes. */
export function partsOf(catalog: Catalog, table: Table): Part[] {
  const { primaryKey, uniques, exclusions, indexes, checks } = table;
  const listed = [...(primaryKey ? [primaryKey] : []), ...uniques, ...exclusions, ...indexes, ...checks];
  return [
    ...listed.map(({ id }) => catalog.get(id) as Part),
    ...catalog.findAll("foreignKey", "foreignKeys", table.id, undefined),
  ];
}

export function isIndexed(entry: Entry | undefined): entry is EntryOf<"primaryKey" | "unique" | "index"> {
  return entry?.kind === "primaryKey" || entry?.kind === "unique" || entry?.kind === "index";
}

/** A deep copy in which the ids of one table and its columns are those of another's with the same names. */
export function transplant<Value>(catalog: Catalog, value: Value, from: Table, to: Table): Value {
  const moved = (id: string): string => {
    const entry = catalog.get(id);
    if (entry?.item === from) return to.id;
    if (entry?.kind !== "column" || entry.owner !== from) return id;
    const column = catalog.find("member", to.id, entry.item.name);
    return column?.item.id ?? refuse(`Table ${to.name} has no column ${entry.item.name}.`);
  };
  const copy = (item: unknown): unknown => {
    if (typeof item === "string") return moved(item);
    if (Array.isArray(item)) return item.map(copy);
    if (typeof item !== "object" || item === null) return item;
    // A foreign key's target stays, even when it is the table itself.
    return Object.fromEntries(
      Object.entries(item).map(([key, inner]) => [key, key === "target" ? inner : copy(inner)]),
    );
  };
  return copy(value) as Value;
}

/** The same constraint or index for another table, with no name or comment unless `keep` gives them. */
export function draftFor(
  catalog: Catalog,
  part: Part,
  to: Table,
  keep: Partial<Pick<Key, "name" | "comment" | "partitionOf">> = {},
): Draft {
  const item = transplant(catalog, part.item, part.owner as Table, to);
  const bare = { ...item, name: undefined, comment: undefined, ...(isIndexed(part) && { partitionOf: undefined }) };
  return { kind: part.kind, item: { ...bare, ...keep } } as Draft;
}
