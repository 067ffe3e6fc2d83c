import type { Dialect } from "@/lib/dialects/dialect";
import { qualifiedName } from "@/lib/dialects/sql-text";
import { derivedId } from "@/lib/schema/ids";
import { isUnique } from "@/lib/schema/keys";
import { lookupOf } from "@/lib/schema/lookup";
import type { Column, Index, IndexPart, SqlText, Table } from "@/lib/schema/model";
import { beginsWith, indexesOf, keyOfPart, spellingsOf, storedColumns, type TableIndex } from "./index-fit";
import { patternOf } from "./shape/conditions";
import type { Access, Condition, SortKey, Term } from "./shape/shape";
import { keyOfSql } from "./shape/terms";
import { isAppendOnly, tenantColumnOf } from "./sizes";
import type { Study } from "./study";

const MOST_PARTS = 4;
const MOST_INCLUDED = 3;
/** A condition that more rows than this meet is not worth a place in a key. */
export const BROAD = 0.5;
/** Below this, a B-tree is small enough and is faster. */
const BRIN_ROWS = 10_000_000;

type Draft = Omit<Index, "id">;

const isMysql = ({ id }: Dialect): boolean => id === "mysql" || id === "mariadb";

export function candidateOn(table: Table, draft: Draft): TableIndex {
  const spellings = spellingsOf({ id: "", ...draft });
  const path = [table.id, draft.method ?? "", keyOfSql(draft.where ?? []), ...spellings, "", ...(draft.include ?? [])];
  return { table, index: { ...draft, id: derivedId("advice", ...path) } };
}

function partOf(
  { column, sql, collation }: Term,
  settings: Partial<Pick<IndexPart, "descending" | "nulls" | "operatorClass">> = {},
): IndexPart {
  const what = column ? { kind: "column" as const, columnId: column.id } : { kind: "expression" as const, sql };
  return { ...what, ...(collation && { collation }), ...settings };
}

function sortPart({ term, descending, nulls }: SortKey, dialect: Dialect): IndexPart {
  const isUsual = !nulls || nulls === (descending ? "first" : "last") || dialect.id !== "postgresql";
  return partOf(term, { ...(descending && { descending }), ...(!isUsual && { nulls }) });
}

function canIndex({ isUnstable, column, columns }: Term, dialect: Dialect): boolean {
  if (isUnstable) return false;
  if (!isMysql(dialect)) return true;
  // MariaDB indexes no expression, and MySQL none that gives a long text.
  return columns.every(
    ({ type }) => type.kind !== "json" && (!!column || (dialect.id === "mysql" && type.kind !== "text")),
  );
}

/** The tenant first, then what most queries ask for, so that they can share the index. */
function inKeyOrder({ profile }: Study, table: Table, conditions: Condition[]): Condition[] {
  const tenant = tenantColumnOf(table);
  const demand = ({ term }: Condition): number =>
    term.columns.flatMap((column) => profile.conditions(column)).filter(({ kind }) => kind === "equal").length;
  const isNarrow = (condition: Condition): number => Number(profile.selectivity(table, condition) < 0.02);
  return conditions.toSorted(
    (a, b) =>
      Number(!!tenant && b.term.column === tenant) - Number(!!tenant && a.term.column === tenant) ||
      isNarrow(b) - isNarrow(a) ||
      demand(b) - demand(a) ||
      profile.selectivity(table, a) - profile.selectivity(table, b),
  );
}

/** Conditions on a state or a flag, which stay the same from one call to the next. */
function isFlag({ profile }: Study, table: Table, { kind, term, predicate, operator }: Condition): boolean {
  if (!predicate || !term.column) return false;
  if (kind === "null" || operator === "IS NOT NULL") return term.column.nullable;
  return (
    ["equal", "list", "exclude"].includes(kind) && (profile.spread(table, term.column).shares?.length ?? Infinity) <= 12
  );
}

function isForBrin({ profile, dialect, queries }: Study, table: Table, column: Column | undefined): boolean {
  const isChanged = queries.some(({ shape }) =>
    shape.writes.some((write) => write.table === table && write.verb === "update"),
  );
  const isLarge = dialect.id === "postgresql" && profile.expectedRows(table) >= BRIN_ROWS;
  return isLarge && isAppendOnly(table) && !isChanged && column === arrivalColumnOf(table);
}

/** The time that grows with each row added. */
export function arrivalColumnOf({ columns }: Table): Column | undefined {
  const times = columns.filter(({ type, nullable }) => type.kind.startsWith("timestamp") && !nullable);
  return times.find((column) => column.default?.kind === "now") ?? times[0];
}

/** Equality first, then the sort or one range. */
function trees(study: Study, access: Access, conditions: Condition[]): IndexPart[][] {
  const { dialect, profile } = study;
  const { table, order, groups, isLimited } = access;
  const narrow = conditions.filter(
    (condition) =>
      profile.selectivity(table, condition) < BROAD || (condition.kind === "equal" && !condition.predicate),
  );
  const own = inKeyOrder(
    study,
    table,
    narrow.filter(({ isJoin }) => !isJoin),
  );
  const ofKind = (...kinds: string[]): Condition[] => own.filter(({ kind }) => kinds.includes(kind));
  const parts = (items: Condition[]): IndexPart[] => items.map(({ term }) => partOf(term));
  const [equal, lists] = [ofKind("equal", "null"), parts(ofKind("list"))];
  const joins = conditions.filter(({ isJoin, kind }) => isJoin && (kind === "equal" || kind === "list"));

  const sortable = order.every(({ term }) => canIndex(term, dialect)) ? order : [];
  const sort = sortable.map((key) => sortPart(key, dialect));
  const ranges = conditions.filter(({ kind }) => kind === "range").slice(0, 4);
  const prefixes = ofKind("prefix").map(({ term }) => {
    const operatorClass = term.column?.type.kind === "char" ? "bpchar_pattern_ops" : "text_pattern_ops";
    return partOf(term, dialect.id === "postgresql" ? { operatorClass } : {});
  });
  const ends = [...parts(ranges), ...prefixes].map((part) => [part]);
  const grouped = groups.filter((term) => canIndex(term, dialect)).map((term) => partOf(term));
  const found = [
    ...(ends.length > 0 ? ends : [[]]).map((end) => [...parts(equal), ...lists, ...end]),
    ...(isLimited || equal.length > 0 ? [[...parts(equal), ...sort]] : []),
    ...(equal.length > 0 && ends.length === 0 && sort.length === 0 ? [[...parts(equal), ...grouped]] : []),
  ];
  const tenant = equal.filter(({ term }) => !!term.column && term.column === tenantColumnOf(table));
  for (const join of [...joins.map((item) => [item]), ...(joins.length > 1 ? [inKeyOrder(study, table, joins)] : [])]) {
    const head = parts([...tenant, ...join, ...equal]);
    found.push(parts([...tenant, ...join]), [...head, ...(isLimited ? sort : (ends[0] ?? []))]);
  }
  const distinct = (all: IndexPart[]): IndexPart[] =>
    all
      .filter((part, at) => all.findIndex((other) => keyOfPart(other) === keyOfPart(part)) === at)
      .slice(0, MOST_PARTS);
  return found.filter((all) => all.length > 0).map(distinct);
}

function trigramClass({ design, dialect }: Study): string {
  const namespaceId = design.extensions.find(({ name }) => name === "pg_trgm")?.namespaceId;
  return qualifiedName(dialect, lookupOf(design), { name: "gin_trgm_ops", namespaceId });
}

/** The kinds of index that serve what a B-tree cannot. */
function special(study: Study, { kind, term, operator, values }: Condition): Draft[] {
  const { dialect, profile } = study;
  if (isMysql(dialect) && operator === "MATCH") {
    return [{ method: "fulltext", parts: term.columns.map(({ id }) => ({ kind: "column", columnId: id })) }];
  }
  if (dialect.id !== "postgresql") return [];
  const gin = (operatorClass?: string): Draft[] => [
    { method: "gin", parts: [partOf(term, operatorClass ? { operatorClass } : {})] },
  ];
  const isDocument = term.columns.some(({ type }) => type.kind === "json");
  if (kind === "overlap")
    return [{ method: "gist", parts: [partOf(term, /^(<<|>>)/.test(operator) ? { operatorClass: "inet_ops" } : {})] }];
  if (kind === "pattern")
    return values.some((value) => /[\p{L}\p{N}]{3}/u.test(patternOf(value) ?? "word")) ? gin(trigramClass(study)) : [];
  if (kind === "key" || kind === "search") return gin();
  if (kind !== "contains" || (isDocument && operator === "<@")) return [];
  const asksForKeys = term.columns
    .flatMap((column) => profile.conditions(column))
    .some((other) => other.kind === "key");
  return gin(isDocument && !asksForKeys && operator !== "&&" ? "jsonb_path_ops" : undefined);
}

function draftsFor(study: Study, access: Access, all: Condition[]): Draft[] {
  const { dialect, profile } = study;
  const { table } = access;
  const conditions = all.filter(({ term, operator }) => operator === "MATCH" || canIndex(term, dialect));
  const fixed = conditions.flatMap(({ kind, term, isJoin }) =>
    kind === "equal" && !isJoin && term.column ? [term.column.id] : [],
  );
  if (isUnique(table, fixed)) return [];
  const drafts = trees(study, access, conditions).map((parts): Draft => {
    const [only, another] = parts;
    const range = conditions.find(({ kind, term }) => kind === "range" && only && term.key === keyOfPart(only));
    return !another && !access.isLimited && range?.term.column && isForBrin(study, table, range.term.column)
      ? { parts, method: "brin" }
      : { parts };
  });
  const flags = isMysql(dialect) ? [] : conditions.filter((condition) => isFlag(study, table, condition));
  if (flags.length > 0) {
    const predicates = new Map(flags.map(({ predicate = [] }) => [keyOfSql(predicate), predicate]));
    const where = [...predicates.keys()]
      .sort()
      .flatMap((key, at): SqlText => [...(at ? [" AND "] : []), ...(predicates.get(key) ?? [])]);
    const rest = trees(
      study,
      access,
      conditions.filter((condition) => !flags.includes(condition)),
    );
    const rare = flags.filter((flag) => profile.selectivity(table, flag) < BROAD).slice(0, 1);
    // With nothing else to search by, the rows are found through any key: the sort's, or the flag's own.
    const bare = rare.map(({ term }) => (access.order[0] ? [sortPart(access.order[0], dialect)] : [partOf(term)]));
    for (const parts of rest.length > 0 ? rest : bare) {
      // Beside an index over all rows, one that leaves out only a few has nothing to add.
      if (rare.length > 0 || !isThere(candidateOn(table, { parts }))) drafts.push({ parts, where });
    }
  }
  return [...drafts, ...conditions.flatMap((condition) => special(study, condition))];
}

function isThere({ table, index }: TableIndex): boolean {
  return indexesOf(table).some((other) => beginsWith(other.index, index));
}

/** Every index that could serve one of these readings, and that its table does not have in effect. */
export function candidatesFor(study: Study, accesses: readonly Access[]): TableIndex[] {
  const found = accesses.flatMap((access) => {
    const unsorted = { ...access, order: [], groups: [], isLimited: false };
    const own = access.conditions.filter(({ isJoin, kind }) => !isJoin && kind === "equal");
    const sides = access.alternatives.flat().flatMap((side) => [side, [...own, ...side]]);
    const drafts = [
      ...draftsFor(study, access, access.conditions),
      ...sides.flatMap((side) => draftsFor(study, unsorted, side)),
    ];
    return drafts.map((draft) => candidateOn(access.table, draft));
  });
  return [...new Map(found.toReversed().map((item) => [item.index.id, item])).values()].filter(
    (item) => !isThere(item),
  );
}

/** The index with the few further columns that let a query be answered from it alone. */
export function covering(
  { dialect, queries }: Study,
  { table, index }: TableIndex,
  access: Access,
): TableIndex | undefined {
  const stored = storedColumns(index);
  const isKeptAnyway = (column: Column): boolean =>
    (dialect.id !== "postgresql" && !!table.primaryKey?.columnIds.includes(column.id)) ||
    (!!index.where?.some((part) => typeof part !== "string" && part.id === column.id) && dialect.id === "postgresql");
  const lacking = table.columns.filter(
    (column) => access.columnIds.has(column.id) && !stored.includes(column.id) && !isKeptAnyway(column),
  );
  const isWide = ({ type, array }: Column): boolean =>
    !!array ||
    ["text", "json", "binary", "other"].includes(type.kind) ||
    (type.kind === "varchar" && (type.length ?? Infinity) > 100);
  // Holding a column that is updated would make each such update write to every index of the table.
  const isUpdated = ({ id }: Column): boolean =>
    queries.some(({ shape }) =>
      shape.writes.some(({ verb, columnIds }) => verb === "update" && columnIds.includes(id)),
    );
  const include = [...(index.include ?? []), ...lacking.map(({ id }) => id)];
  const readsAll = access.columnIds.size === table.columns.length;
  if (
    index.method ||
    readsAll ||
    lacking.length === 0 ||
    include.length > MOST_INCLUDED ||
    lacking.some((column) => isWide(column) || isUpdated(column))
  ) {
    return undefined;
  }
  if (dialect.id === "postgresql") return candidateOn(table, { ...index, include });
  const parts = [...index.parts, ...lacking.map(({ id }): IndexPart => ({ kind: "column", columnId: id }))];
  return parts.length > MOST_PARTS ? undefined : candidateOn(table, { ...index, parts });
}
