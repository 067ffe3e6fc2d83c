import { emptyDesign } from "@/lib/schema/create";
import type { ColumnType, Design, Id, SourceObject, SqlText, Table } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";
import { withoutRuleNames } from "../physical";
import { quoteName, quoteText } from "../quoting";
import { joinParts } from "../splice";
import { formatType, isPostgresType, splitType } from "../types";
import type { Typed } from "../write/columns";
import { keysOf } from "../write/tables";
import type { Catalog } from "./catalog";
import { foldCounters } from "./counters";
import { valueFor } from "./defaults";
import type { Entry, EntryOf } from "./entries";
import { spoken } from "./nodes";
import { isIndexed } from "./parts";
import type { Report } from "./report";
import type { Session } from "./session";
import { findType, typeOfEntry } from "./type-names";

/** The properties of the model that hold SQL text. */
const SQL_PROPERTIES = new Set(["sql", "where", "partitionBy", "bound"]);

/** People, and files taken in alphabetical order, often refer to a table before they create it. */
function resolveLateTarget(session: Session, report: Report, { item, owner }: EntryOf<"foreignKey">): void {
  const { target } = item;
  if (target.kind !== "external") return;
  const found = session.find("relation", target);
  const table = found?.kind === "table" ? found.item : undefined;
  const named = target.columns.map((name) => table && session.findColumn(table, name)?.item.id);
  const columnIds = (named.length ? named : (table?.primaryKey?.columnIds ?? [])).filter((id) => id !== undefined);
  const place = session.firstMentions.get(spoken(target));
  if (table && columnIds.length === item.columnIds.length)
    item.target = { kind: "table", tableId: table.id, columnIds };
  else if (table) {
    report.add(
      "error",
      `The foreign key ${item.name} of ${owner.name} does not match the columns of ${table.name}.`,
      place,
    );
  } else {
    const message = `${owner.name} refers to ${spoken(target)}, which is not in the script: it is kept as an external reference.`;
    report.add(target.namespace ? "info" : "warning", message, place);
  }
}

/** The same for a type. One that stays unknown may come from an extension, or be a slip. */
function resolveLateType(session: Session, { item, owner }: EntryOf<"column">, unknown: Map<string, string>): void {
  if (item.type.kind !== "other" || isPostgresType(item.type.native)) return;
  const name = splitType(item.type.native);
  const found = name && findType(session, name);
  if (!found) return void unknown.set(item.type.native, `${owner.name}.${item.name}`);
  item.type = typeOfEntry(found);
  if (item.default?.kind === "literal")
    item.default = valueFor(session.catalog, item.type, item.default.value) ?? item.default;
}

interface Speller {
  sql: (parts: SqlText) => SqlText;
  type: (type: ColumnType) => ColumnType;
  source: (entry: EntryOf<"source">) => SourceObject;
}

/** Spells out what the model has no references for: source objects, row types and the sequences of identities. */
function spellerOf(catalog: Catalog, folded: Set<Entry>): Speller {
  const nameOf = (id: Id, bare?: boolean): string => {
    const { item } = catalog.everHad(id);
    const namespace = !bare && "namespaceId" in item ? catalog.get(item.namespaceId)?.item.name : undefined;
    return (namespace === undefined ? "" : `${quoteName(namespace)}.`) + quoteName(item.name ?? "");
  };
  const isSpelled = (part: Exclude<SqlText[number], string>): boolean => {
    const entry = catalog.everHad(part.id);
    return entry.kind === "source" || folded.has(entry) || (part.kind === "table" && entry.kind !== "table");
  };
  const sql = (parts: SqlText): SqlText =>
    joinParts(
      parts.map((part) => {
        if (typeof part === "string" || !isSpelled(part)) return part;
        return part.kind === "sequence" || part.inString ? quoteText(nameOf(part.id)) : nameOf(part.id, part.bare);
      }),
    );
  const type = (given: ColumnType): ColumnType =>
    given.kind === "domain" && !catalog.domain(given.domainId)
      ? { kind: "other", native: nameOf(given.domainId) }
      : given;
  const parameter = ({ type: given, array }: Typed): string =>
    (given.kind === "enum"
      ? nameOf(given.enumId)
      : given.kind === "domain"
        ? nameOf(given.domainId)
        : formatType(given)) + (array ? "[]" : "");

  const source = ({ item, parameters }: EntryOf<"source">): SourceObject => {
    const texts = [item.sql, ...(item.followUps ?? [])];
    const referred = new Set([item.id, item.onId, ...texts.map(sql).flatMap(idsInSql)]);
    const needs = [...texts.flatMap(idsInSql), ...item.dependsOn].flatMap((id) => {
      const entry = catalog.get(id);
      if (entry?.kind === "sequence" && folded.has(entry)) return entry.item.ownedBy ?? [];
      return entry ? [id] : [];
    });
    return {
      ...item,
      signature: parameters?.map(parameter).join(", "),
      followUps: item.followUps?.map(sql),
      dependsOn: [...new Set(needs)].filter((id) => !referred.has(id)),
    };
  };
  return { sql, type, source };
}

/** A deep copy, so that no two objects of the design share a part, and without the properties that are not set. */
function spelledCopy(value: unknown, speller: Speller): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => spelledCopy(item, speller));
  const copy: Record<string, unknown> = {};
  for (const key in value) {
    const inner = (value as Record<string, unknown>)[key];
    if (inner === undefined) continue;
    if (typeof inner !== "object") copy[key] = inner;
    // An option's name is the user's text, and may be `__proto__`.
    else if (key === "options") copy[key] = { ...inner };
    else if (key === "type") copy[key] = spelledCopy(speller.type(inner as ColumnType), speller);
    else copy[key] = spelledCopy(SQL_PROPERTIES.has(key) ? speller.sql(inner as SqlText) : inner, speller);
  }
  return copy;
}

/** `ONLY` is how a dump begins every partitioned index. It matters only if some partition is still left out at the end. */
function markUnfinished(session: Session, table: Table): void {
  const partitions = table.partitionBy ? session.childrenOf(table).length : 0;
  for (const item of partitions ? [...keysOf(table), ...table.indexes] : []) {
    if (session.catalog.usersOf(item.id).filter(isIndexed).length < partitions) item.only = true;
  }
}

export function finishDesign(session: Session, report: Report): Design {
  const { catalog } = session;
  const entries = catalog.all();
  const entriesOf = <Kind extends Entry["kind"]>(kind: Kind): EntryOf<Kind>[] =>
    entries.filter((entry): entry is EntryOf<Kind> => entry.kind === kind);
  const unknownTypes = new Map<string, string>();
  for (const column of entriesOf("column")) resolveLateType(session, column, unknownTypes);
  const level = entriesOf("extension").length ? "info" : "warning";
  for (const [type, column] of unknownTypes) {
    report.add(level, `The type ${type}, of ${column}, is not in the script: it is kept by name.`);
  }
  const tables = entriesOf("table").map(({ item }) => item);
  const foreignKeys = tables.flatMap(({ id }) => catalog.findAll("foreignKey", "foreignKeys", id, undefined));
  for (const foreignKey of foreignKeys) resolveLateTarget(session, report, foreignKey);
  for (const table of tables) markUnfinished(session, table);

  const folded = foldCounters(catalog, report);
  const speller = spellerOf(catalog, folded);
  const design: Design = {
    ...emptyDesign("Imported design"),
    namespaces: entriesOf("namespace").map(({ item }) => item),
    extensions: entriesOf("extension").map(({ item }) => item),
    enums: entriesOf("enum").map(({ item }) => item),
    domains: entriesOf("domain").map(({ item }) => item),
    sequences: entriesOf("sequence").flatMap((entry) => (folded.has(entry) ? [] : [entry.item])),
    tables,
    relations: foreignKeys.map(({ item }) => item),
    sources: entriesOf("source").map(speller.source),
  };
  return withoutRuleNames(spelledCopy(design, speller) as Design);
}
