import type { SchemaObject } from "@/lib/dialects/migration";
import { renderSql } from "@/lib/dialects/sql-text";
import { plainIndexColumns } from "@/lib/schema/keys";
import { cached, groupBy, type Lookup } from "@/lib/schema/lookup";
import type { Column, Domain, Id, Relation, SourceObject, SqlText, Table } from "@/lib/schema/model";
import { idsInDefault, idsInIndex, idsInRelation, idsInSource, idsInSql, idsInType } from "@/lib/schema/references";
import { attachmentOf, isLocalIndex, namespaceIdOf, objectsOf, parentIdsOf } from "./objects";
import { selectsAllColumns, type Words, wordsAnywhereIn, wordsIn } from "./words";

/**
 * `certain`: the model refers to it. `likely`: SQL text has its name. `whenRun`: only a routine's body has,
 * and the engine does not look there until the routine is called.
 */
export const STRENGTHS = ["whenRun", "likely", "certain"] as const;

export interface Dependency {
  id: Id;
  strength: (typeof STRENGTHS)[number];
}

/** Stands for the list of a table's columns, which `SELECT *` depends on. */
export const columnListIdOf = (tableId: Id): Id => `${tableId}/columns`;

/** Stands for a table's tie to its parent, or for a partitioned index's ties to those of the partitions. */
export const attachmentsIdOf = (id: Id): Id => `${id}/attachments`;

export const isRoutine = ({ kind }: SourceObject): boolean =>
  kind === "function" || kind === "procedure" || kind === "aggregate";
export const isView = ({ kind }: SourceObject): boolean => kind === "view" || kind === "materializedView";

const PLAIN_QUOTING = { quoteName: (name: string) => `"${name.replaceAll('"', '""')}"`, quoteText: () => "''" };

const sourcesByName = cached((sources: SourceObject[]) => groupBy(sources, ({ name }) => name.toLowerCase()));
const certain = (ids: readonly (Id | undefined)[]): Dependency[] =>
  ids.filter((id) => id !== undefined).map((id) => ({ id, strength: "certain" }));
export const needing = (...ids: (Id | undefined)[]): Dependency[] => certain(ids);
const likely = (ids: readonly Id[]): Dependency[] => ids.map((id) => ({ id, strength: "likely" }));

function sourcesNamed(words: Words, lookup: Lookup, accepts: (source: SourceObject, word: string) => boolean): Id[] {
  const sources = sourcesByName(lookup.design.sources);
  return [...words.all].flatMap((word) =>
    (sources.get(word) ?? []).filter((source) => accepts(source, word)).map(({ id }) => id),
  );
}

export function inExpression(text: string, lookup: Lookup): Dependency[] {
  if (lookup.design.sources.length === 0 || !text.trim()) return [];
  const words = wordsIn(text);
  const isUsed = (source: SourceObject, word: string): boolean =>
    isRoutine(source) ? words.called.has(word) : source.kind === "type" || source.kind === "other";
  // A text search configuration is named in a string.
  const quoted = text.includes("'") ? sourcesNamed(wordsAnywhereIn(text), lookup, ({ kind }) => kind === "other") : [];
  return likely([...sourcesNamed(words, lookup, isUsed), ...quoted]);
}

function inSql(sql: SqlText | undefined, lookup: Lookup): Dependency[] {
  const text = (sql ?? []).map((part) => (typeof part === "string" ? part : "''")).join("");
  return [...certain(idsInSql(sql)), ...inExpression(text, lookup)];
}

export function inType({ type, collation = "" }: Column | Domain, lookup: Lookup): Dependency[] {
  return [
    ...certain(idsInType(type)),
    ...inExpression(`${type.kind === "other" ? type.native : ""} ${collation}`, lookup),
  ];
}

/** The keys and unique indexes that a foreign key may rest on. */
function keysUnder({ target }: Relation, lookup: Lookup): Id[] {
  const table = target.kind === "table" ? lookup.table(target.tableId) : undefined;
  if (!table || target.kind !== "table") return [];
  const fits = (ids: Id[] | undefined): boolean =>
    ids?.length === target.columnIds.length && ids.every((id) => target.columnIds.includes(id));
  const keys = [table.primaryKey ?? [], table.uniques].flat().filter((key) => fits(key.columnIds));
  const indexes = table.indexes.filter((index) => index.unique && !index.where && fits(plainIndexColumns(index)));
  return [...keys, ...indexes].flatMap(({ id }) => [id, attachmentsIdOf(id)]);
}

function inSource(source: SourceObject, lookup: Lookup): Dependency[] {
  const text = renderSql(PLAIN_QUOTING, lookup, source.sql);
  const words = wordsIn(text);
  const isOther = (other: SourceObject): boolean => other.name !== source.name;
  const isUsed = (other: SourceObject, word: string): boolean =>
    isOther(other) &&
    (isRoutine(other) ? words.called.has(word) || source.kind === "aggregate" : isView(other) || other.kind === "type");
  const found = likely(sourcesNamed(words, lookup, isUsed));
  if (isRoutine(source)) {
    const inBody = sourcesNamed(wordsAnywhereIn(text), lookup, (other) => isOther(other) && !other.onId);
    found.push(...inBody.map((id): Dependency => ({ id, strength: "whenRun" })));
  }
  const takesAll = source.kind !== "trigger" && selectsAllColumns(text);
  for (const id of new Set(idsInSource(source))) {
    found.push({ id, strength: "certain" });
    const table = lookup.table(id);
    if (!table) continue;
    const columns = table.columns.filter(({ name }) => takesAll || words.all.has(name.toLowerCase()));
    found.push(...likely([...columns.map((column) => column.id), ...(takesAll ? [columnListIdOf(id)] : [])]));
    // A query grouped by a primary key may select the table's other columns, and then rests on that key.
    if (table.primaryKey && words.all.has("group")) found.push(...likely([table.primaryKey.id]));
  }
  return found;
}

function ownDependencies({ kind, value }: SchemaObject, lookup: Lookup): Dependency[] {
  switch (kind) {
    case "table":
      return [
        ...certain(parentIdsOf(value)),
        ...inSql(value.partitionBy, lookup),
        ...inSql(value.partitionOf?.bound, lookup),
      ];
    case "column":
      return [...inType(value, lookup), ...inSql(value.generated?.sql, lookup), ...certain([value.inheritedFrom])];
    case "domain":
      return inType(value, lookup);
    case "default":
    case "identity":
    case "domainDefault": {
      const sql = value.default?.kind === "expression" ? value.default.sql : undefined;
      return [...certain([value.id, ...idsInDefault(value.default)]), ...inSql(sql, lookup)];
    }
    case "primaryKey":
    case "unique":
      return certain([...value.columnIds, ...(value.include ?? [])]);
    case "check":
    case "domainCheck":
    case "exclusion":
      return inSql(value.sql, lookup);
    case "index": {
      const expressions = [value.where, ...value.parts.map((part) => (part.kind === "expression" ? part.sql : []))];
      return [...certain(idsInIndex(value)), ...expressions.flatMap((sql) => inSql(sql, lookup))];
    }
    case "foreignKey":
      return certain([...idsInRelation(value), ...keysUnder(value, lookup)]);
    case "source":
      return inSource(value, lookup);
    default:
      return [];
  }
}

/** What a table and its parts stand on, besides its own columns. Foreign keys are no parts. */
export function outsideIdsOf(table: Table, lookup: Lookup): Id[] {
  const texts = [
    table.partitionBy,
    ...[...table.checks, ...table.exclusions].map(({ sql }) => sql),
    ...table.indexes.flatMap(({ where, parts }) => [where, ...parts.map((part) => "sql" in part && part.sql)]),
  ];
  const ids = [...parentIdsOf(table)];
  for (const column of table.columns) {
    const { type, collation, generated, default: value } = column;
    if (collation ?? /^(enum|domain|other)$/.test(type.kind)) ids.push(...inType(column, lookup).map(({ id }) => id));
    if (generated) texts.push(generated.sql);
    if (value?.kind === "expression") texts.push(value.sql);
    else if (value) ids.push(...idsInDefault(value));
  }
  for (const sql of texts) if (sql) ids.push(...inSql(sql, lookup).map(({ id }) => id));
  return ids.filter((id) => !table.columns.some((column) => column.id === id));
}

/** What an object cannot be created without, and what cannot be dropped while it stands. */
export function dependenciesOf(object: SchemaObject, lookup: Lookup): Dependency[] {
  const found = [
    ...certain([object.owner?.id, namespaceIdOf(object), attachmentOf(object)]),
    ...ownDependencies(object, lookup),
  ];
  if (object.owner && isLocalIndex(object)) found.push(...certain([attachmentsIdOf(object.owner.id)]));
  // An enum's value stands for the enum, and an inherited column for the parent's column, which statements act on.
  const seen = new Set(found.map(({ id }) => id));
  for (const { id, strength } of found) {
    const used = objectsOf(lookup.design).get(id);
    const behind = used?.kind === "enumValue" ? used.owner.id : used?.kind === "column" && used.value.inheritedFrom;
    if (behind && !seen.has(behind)) found.push({ id: behind, strength });
    if (behind) seen.add(behind);
  }
  return found.filter(({ id }) => id !== object.id);
}
