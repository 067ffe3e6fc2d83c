import { renderSql } from "@/lib/dialects/sql-text";
import { listInWords } from "@/lib/review/words";
import { lookupOf } from "@/lib/schema/lookup";
import type { SqlText } from "@/lib/schema/model";
import { fitOf, keyOfPart, sqlOfPart, type TableIndex } from "./index-fit";
import { needsTrigrams } from "./index-sql";
import type { BoundQuery } from "./queries";
import type { Study } from "./study";

/** Why the index is laid out as it is, in a sentence or two for the brief. */
export function reasonFor(
  { design, dialect }: Study,
  { table, index }: TableIndex,
  queries: readonly BoundQuery[],
): string {
  const spell = (sql: SqlText): string => renderSql({ ...dialect, quoteName: (name) => name }, lookupOf(design), sql);
  const names = (parts: typeof index.parts): string => listInWords(parts.map((part) => spell(sqlOfPart(part))));
  const accesses = queries.flatMap(({ shape }) => shape.accesses).filter((access) => access.table === table);
  const fits = accesses.flatMap((access) =>
    [[], ...access.alternatives.flat()].flatMap(
      (side) => fitOf(index, access, [...access.conditions, ...side], dialect.id === "postgresql") ?? [],
    ),
  );
  const searched = fits.flatMap((fit) => fit.searched);
  const sortKeys = fits.some(({ sorted }) => sorted > 0)
    ? accesses.flatMap(({ order, groups }) => [...order.map(({ term }) => term), ...groups])
    : [];
  const finding = index.parts.filter((part) => searched.some(({ term }) => term.key === keyOfPart(part)));
  const isFixed = (key: string): boolean => searched.some(({ kind, term }) => kind === "equal" && term.key === key);
  const sorting = index.parts.filter((part) => sortKeys.some(({ key }) => key === keyOfPart(part) && !isFixed(key)));
  const stored = index.parts.filter((part) => !finding.includes(part) && !sorting.includes(part));

  if (needsTrigrams(index)) return `Finds text anywhere in ${names(index.parts)}, by its trigrams.`;
  if (index.method === "brin")
    return `Finds a period of ${names(index.parts)} in a table that only grows, at a fraction of a B-tree's size.`;
  if (index.method === "gist") return `Finds rows whose ${names(index.parts)} overlaps or encloses a value.`;
  if (index.method)
    return `Finds rows by ${searched.some(({ kind }) => kind === "search") ? "the words" : "the values"} in ${names(index.parts)}.`;
  const does = [
    finding.length > 0 && `finds rows by ${names(finding)}`,
    sorting.length > 0 && `gives them in order of ${names(sorting)}`,
  ].filter(Boolean);
  const main =
    does.length > 0
      ? does.join(", and ").replace(/^gives them/, "gives rows")
      : "finds its rows without reading the others";
  const where = index.where ? `, among those where ${spell(index.where)}` : "";
  const isCovering = !!index.include || (does.length > 0 && stored.length > 0);
  return `${main.charAt(0).toUpperCase()}${main.slice(1)}${where}.${isCovering ? " It also holds the columns that are read, so the table is not." : ""}`;
}
