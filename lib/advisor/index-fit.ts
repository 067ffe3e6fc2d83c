import { keyParts } from "@/lib/dialects/ddl/values";
import { cached } from "@/lib/schema/lookup";
import type { Id, Index, IndexPart, SqlText, Table } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";
import { conditionsOf, type Access, type Condition, type ConditionKind } from "./shape/shape";
import { keyOfSql } from "./shape/terms";

/** An index with its table. A primary key or a unique constraint stands as the index behind it. */
export interface TableIndex {
  table: Table;
  index: Index;
  isKey?: boolean;
}

/** What an index does for one reading of a table. */
export interface Fit {
  /** The conditions that it is searched by. */
  searched: Condition[];
  /** Those that all of its rows meet. */
  implied: Condition[];
  /** How many of the wanted sort keys, or groups, it gives in order. */
  sorted: number;
}

export const indexesOf = cached((table: Table): TableIndex[] => [
  ...[table.primaryKey ?? [], table.uniques].flat().map((key): TableIndex => {
    const { id, name, include } = key;
    return { table, index: { id, name, include, unique: true, parts: keyParts(key) }, isKey: true };
  }),
  ...table.indexes.map((index) => ({ table, index })),
]);

export function sqlOfPart(part: IndexPart): SqlText {
  return part.kind === "column" ? [{ kind: "column", id: part.columnId }] : part.sql;
}

/** The key of the terms that it serves. */
export const keyOfPart = cached((part: IndexPart): string => {
  const key = keyOfSql(sqlOfPart(part));
  return part.collation ? `${key} ${part.collation.toLowerCase()}` : key;
});

const orderOf = ({ descending, nulls }: { descending?: boolean; nulls?: string }, reversed: boolean): string => {
  const nullsFirst = nulls ? nulls === "first" : !!descending;
  return `${!!descending !== reversed} ${nullsFirst !== reversed}`;
};

/** Equal for parts that do the same. An index reads as well backwards, so directions count from the first part's. */
export const spellingsOf = cached(({ parts }: Index): string[] =>
  parts.map((part) =>
    [keyOfPart(part), orderOf(part, !!parts[0]?.descending), part.operatorClass, part.prefixLength].join(),
  ),
);

const predicateKey = (sql: SqlText = []): string =>
  keyOfSql(sql.map((part) => (typeof part === "string" ? part.replace(/::\w+/g, "") : part)));

function isSameCondition(a: Index, b: Index): boolean {
  return predicateKey(a.where) === predicateKey(b.where);
}

/** Whether `wide` finds and orders all that `narrow` does, leaving aside what either includes. */
export function beginsWith(wide: Index, narrow: Index): boolean {
  const [long, short] = [spellingsOf(wide), spellingsOf(narrow)];
  const isAlike = wide.method === narrow.method && (!wide.method || long.length === short.length);
  return isAlike && isSameCondition(wide, narrow) && short.every((spelling, at) => spelling === long[at]);
}

export function storedColumns({ parts, include = [] }: Index): Id[] {
  return [
    ...parts.flatMap((part) => (part.kind === "column" && !part.prefixLength ? [part.columnId] : [])),
    ...include,
  ];
}

function kindsServed({ method }: Index, { operatorClass = "" }: IndexPart, isPostgresql: boolean): ConditionKind[] {
  if (operatorClass.includes("trgm")) return ["pattern", "prefix"];
  if (operatorClass.includes("jsonb_path_ops")) return ["contains"];
  if (operatorClass.includes("pattern_ops")) return ["equal", "list", "null", "prefix"];
  if (method === "hash") return ["equal", "list"];
  if (method && method !== "brin") return ["contains", "key", "search", "overlap"];
  return ["equal", "list", "null", "range", ...(isPostgresql ? [] : (["prefix"] as const))];
}

/** Nothing where the query may want rows that a partial index lacks. */
function impliedBy({ where }: Index, conditions: readonly Condition[]): Condition[] | undefined {
  if (!where) return [];
  const key = predicateKey(where);
  const stated = conditions.filter(({ predicate }) => predicate && key.includes(predicateKey(predicate)));
  const notNull = conditions.filter(({ kind, term }) => kind !== "null" && key.includes(`${term.key}isnotnull`));
  const known = new Set([...stated, ...notNull].flatMap(({ term }) => term.columns.map(({ id }) => id)));
  const columnIds = where.flatMap((part) => (typeof part !== "string" && part.kind === "column" ? [part.id] : []));
  return columnIds.every((id) => known.has(id)) ? stated : undefined;
}

function sortedBy({ parts, method }: Index, { order, groups }: Access, fixed: readonly Condition[]): number {
  if (method) return 0;
  const isFixed = (key: string): boolean => fixed.some(({ kind, term }) => kind === "equal" && term.key === key);
  const free = parts.filter((part) => !isFixed(keyOfPart(part)));
  const wanted = order.filter(({ term }) => !isFixed(term.key));
  const reversed = !!wanted[0]?.descending !== !!free[0]?.descending;
  const differsAt = wanted.findIndex((key, at) => {
    const part = free[at];
    if (!part || (part.operatorClass ?? part.prefixLength)) return true;
    return keyOfPart(part) !== key.term.key || orderOf(part, reversed) !== orderOf(key, false);
  });
  const isGrouped = groups.every(
    ({ key }) => isFixed(key) || free.slice(0, groups.length).map(keyOfPart).includes(key),
  );
  return Math.max(differsAt === -1 ? wanted.length : differsAt, isGrouped && groups.length > 0 ? 1 : 0);
}

/** Nothing for an index that is of no use with these conditions. */
export function fitOf(
  index: Index,
  access: Access,
  conditions: readonly Condition[],
  isPostgresql: boolean,
): Fit | undefined {
  const implied = impliedBy(index, conditions);
  if (!implied) return undefined;
  const searched: Condition[] = [];
  const whole = index.parts.map(keyOfPart).join();
  for (const part of index.parts) {
    const kinds = kindsServed(index, part, isPostgresql);
    const key = index.method === "fulltext" ? whole : keyOfPart(part);
    const usable = conditions.filter(({ kind, term }) => term.key === key && kinds.includes(kind));
    const exact =
      usable.find(({ kind }) => kind === "equal" || kind === "null") ?? usable.find(({ kind }) => kind === "list");
    const best = exact ?? usable[0];
    if (best && !searched.includes(best)) searched.push(best);
    if (!exact && !index.method) break;
  }
  const sorted = sortedBy(index, access, searched);
  return searched.length + implied.length + sorted > 0 ? { searched, implied, sorted } : undefined;
}

/** Errs on the side of yes: the query names what the index begins with, or what it is limited by. */
export function mayServe(index: Index, access: Access): boolean {
  const terms = [...conditionsOf(access), ...access.order].map(({ term }) => term);
  const named = new Set([...terms, ...access.groups].flatMap(({ columns }) => columns.map(({ id }) => id)));
  const leading = index.method ? index.parts : index.parts.slice(0, 1);
  return [...leading.map(sqlOfPart), index.where].flatMap(idsInSql).some((id) => named.has(id));
}
