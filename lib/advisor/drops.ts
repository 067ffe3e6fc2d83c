import { displayName, findById, lookupOf } from "@/lib/schema/lookup";
import type { Id, Index, Relation } from "@/lib/schema/model";
import { idsInIndex } from "@/lib/schema/references";
import type { UnneededIndex } from "./advice";
import { beginsWith, indexesOf, mayServe, storedColumns, type TableIndex } from "./index-fit";
import { dropStatement } from "./index-sql";
import type { Study } from "./study";

type Verdict = Pick<UnneededIndex, "cause" | "reason" | "coveredBy">;

/** An index that enforces something, or that goes with its partitioned table's. */
function isBound({ index, isKey }: TableIndex): boolean {
  return !!(isKey ?? index.unique ?? index.partitionOf);
}

function findsChildren({ parts, where, method }: Index, { columnIds }: Relation): boolean {
  const leading = parts.slice(0, columnIds.length).map((part) => part.kind === "column" && part.columnId);
  const skipsOnlyNulls =
    !where || /^[\s(]*is not null[\s)]*$/i.test(where.filter((part) => typeof part === "string").join(""));
  return (!method || method === "hash") && skipsOnlyNulls && columnIds.every((id) => leading.includes(id));
}

function covered(
  { index }: TableIndex,
  others: readonly TableIndex[],
  added: readonly TableIndex[],
): Verdict | undefined {
  const wider = others.find(
    (other) =>
      !other.index.only &&
      !other.index.options?.invisible &&
      beginsWith(other.index, index) &&
      (index.include ?? []).every((id) => storedColumns(other.index).includes(id)),
  );
  if (!wider) return undefined;
  const { id: coveredBy, name = "the primary key", parts } = wider.index;
  if (added.includes(wider)) {
    return { cause: "prefix", coveredBy, reason: `It is a prefix of the new index ${name}. Drop it once that exists.` };
  }
  return parts.length === index.parts.length
    ? { cause: "duplicate", coveredBy, reason: `It is a duplicate of ${name}.` }
    : { cause: "prefix", coveredBy, reason: `It is a prefix of ${name}, which serves the same queries.` };
}

function unused(
  study: Study,
  { table, index }: TableIndex,
  others: readonly TableIndex[],
  read: ReadonlySet<Id>,
): Verdict | undefined {
  const { design, queries, unread, statistics, isPartial } = study;
  const isLastFor = (relation: Relation): boolean =>
    findsChildren(index, relation) && !others.some((other) => findsChildren(other.index, relation));
  // MySQL also needs an index on what a foreign key points at, and on a counter.
  const lookup = lookupOf(design);
  const incoming = lookup
    .relationsTo(table.id)
    .flatMap((item) => (item.target.kind === "table" ? [{ ...item, columnIds: item.target.columnIds }] : []));
  const leadsCounter =
    study.dialect.id !== "postgresql" &&
    lookup.column(storedColumns(index)[0] ?? "")?.default?.kind === "autoIncrement";
  if (read.has(index.id) || leadsCounter || [...lookup.relationsFrom(table.id), ...incoming].some(isLastFor))
    return undefined;

  const scans = statistics?.scans.get(index.id);
  if (scans === 0) {
    return {
      cause: "never-scanned",
      reason: "The database has never scanned it since its statistics were reset. Check any replicas first.",
    };
  }
  const accesses = queries.flatMap(({ shape }) => shape.accesses).filter((access) => access.table === table);
  const isNamedInWords = index.queryIds?.some((id) => !findById(design.review.queries, id)?.sql);
  const names = idsInIndex(index).flatMap((id) => lookup.column(id)?.name.toLowerCase() ?? []);
  const texts = unread.map(({ sql }) => sql.toLowerCase()).filter((sql) => sql.includes(table.name.toLowerCase()));
  const mayBeUnseen = isPartial || texts.some((sql) => names.some((name) => sql.includes(name)));
  if (scans !== undefined || accesses.length === 0 || isNamedInWords || mayBeUnseen) return undefined;
  if (accesses.some((access) => mayServe(index, access))) return undefined;
  return { cause: "no-query", reason: "It serves no query of this workload. Keep it if other queries need it." };
}

/** `added` are the new indexes, with their names, and `read` the ids of those that some plan reads. */
export function unneededIndexes(study: Study, added: readonly TableIndex[], read: ReadonlySet<Id>): UnneededIndex[] {
  const [lookup, original] = [lookupOf(study.design), lookupOf(study.original)];
  return study.design.tables.flatMap((table) => {
    if (table.storeId !== study.storeId) return [];
    let staying = [...indexesOf(table), ...added.filter((item) => item.table === table)];
    // An index that the engine makes by itself is not the design's to drop. Of two that are alike, the later goes.
    const own = original.table(table.id)?.indexes ?? [];
    const judged = indexesOf(table)
      .filter((item) => !isBound(item) && findById(own, item.index.id))
      .toReversed();
    const found: UnneededIndex[] = [];
    const judge = (verdictOn: (item: TableIndex, others: TableIndex[]) => Verdict | undefined): void => {
      for (const item of judged.filter((other) => staying.includes(other))) {
        const others = staying.filter((other) => other !== item);
        const verdict = verdictOn(item, others);
        if (!verdict) continue;
        staying = others;
        const { id: indexId, name = "" } = item.index;
        found.push({
          tableId: table.id,
          indexId,
          table: displayName(lookup, table),
          name,
          ...verdict,
          sql: `${dropStatement(study, item)};`,
        });
      }
    };
    judge((item, others) => covered(item, others, added));
    // What takes over from a dropped index must stay, whatever the plans and the statistics said of it until now.
    const gone = judged.filter((item) => !staying.includes(item));
    const wasNeeded = (item: TableIndex): boolean => !unused(study, item, [], read);
    const isHeir = ({ index }: TableIndex): boolean =>
      gone.some((item) => beginsWith(index, item.index) && wasNeeded(item));
    judge((item, others) => (isHeir(item) ? undefined : unused(study, item, others, read)));
    return found;
  });
}
