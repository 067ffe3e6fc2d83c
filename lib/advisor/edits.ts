import { putIndex } from "@/lib/schema/edits/constraints";
import { changeTable, combine, patched, type Edit } from "@/lib/schema/edits/edit";
import { removeObjects } from "@/lib/schema/edits/removal";
import { putQuery } from "@/lib/schema/edits/review-notes";
import { findById, lookupOf } from "@/lib/schema/lookup";
import type { Id, NamedQuery } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import { idsInIndex } from "@/lib/schema/references";
import type { NewIndex, UnneededIndex } from "./advice";
import { bindQuery, noticeAbout, toNamedQuery } from "./queries";
import type { Target } from "./target";
import { costInWords, numberInWords } from "./words";
import type { Workload } from "./workload/workload";

/** The queries of a workload that fit the design, and a notice for each that does not. */
export function namedQueriesIn(target: Target, workload: Workload): { queries: NamedQuery[]; notices: Notice[] } {
  const notices = [...workload.notices];
  const queries = workload.queries.flatMap((query) => {
    const bound = bindQuery(target, query);
    if (!bound.ok) notices.push(...bound.problems.map((problem) => noticeAbout(query, problem)));
    return bound.ok ? [toNamedQuery(bound.value)] : [];
  });
  return { queries, notices };
}

/** A query that the design describes in the same words gets this one's SQL, and keeps its indexes. */
export function addQueries(queries: readonly NamedQuery[]): Edit {
  return (design) => {
    const inWords = new Map(design.review.queries.flatMap(({ id, name, sql }) => (sql ? [] : [[name, id] as const])));
    const placed = queries.map((query) => ({ ...query, id: inWords.get(query.name) ?? query.id }));
    return combine(...placed.map(putQuery))(design);
  };
}

function evidenceOf(item: NewIndex): string {
  if (item.costBefore === undefined) return `${costInWords(item)}.`;
  const rows = item.size?.rows;
  return `${costInWords(item)} ${rows === undefined ? "on the live database" : `on ${numberInWords(rows)} generated rows`}.`;
}

/** Adds the index under `id`, with its queries, its reason and its evidence. It does nothing if a column has gone since. */
export function acceptIndex(item: NewIndex, id: Id): Edit {
  return (design) => {
    const lookup = lookupOf(design);
    const exists = (part: Id): boolean => !!(lookup.column(part) ?? lookup.enumValue(part));
    if (!idsInIndex(item.index).every(exists)) return design;
    const queryIds = item.index.queryIds?.filter((queryId) => findById(design.review.queries, queryId));
    const patch = {
      queryIds: queryIds?.length ? queryIds : undefined,
      reason: `${item.index.reason} ${evidenceOf(item)}`,
    };
    return putIndex(item.tableId, { ...patched(item.index, patch), id })(design);
  };
}

/** The queries that named the index pass to `heirId`, which serves them now. */
export function dropIndex({ tableId, indexId }: UnneededIndex, heirId: Id | undefined): Edit {
  const handOver = changeTable(tableId, ({ indexes }) => {
    const queryIds = findById(indexes, indexId)?.queryIds;
    const inherited = (own: Id[] = []): Id[] => [...new Set([...own, ...(queryIds ?? [])])];
    return {
      indexes: indexes.map((index) =>
        queryIds && index.id === heirId ? { ...index, queryIds: inherited(index.queryIds) } : index,
      ),
    };
  });
  return combine(handOver, removeObjects([indexId]));
}
