import { qualifiedName } from "@/lib/dialects/sql-text";
import { derivedId } from "@/lib/schema/ids";
import { displayName, lookupOf } from "@/lib/schema/lookup";
import type { Design, Relation, Table } from "@/lib/schema/model";
import { fail, succeed, type Notice, type Outcome } from "@/lib/schema/outcome";
import { profileOf, type Profile, type Statistics } from "./profile";
import { bindQuery, fromNamedQuery, noticeAbout, type BoundQuery } from "./queries";
import { targetOf, type Target } from "./target";
import { heaviest } from "./workload/group";
import type { Workload, WorkloadQuery } from "./workload/workload";

export interface AdviceRequest {
  design: Design;
  /** Queries besides the design's named ones. */
  workload?: Workload;
  statistics?: Statistics;
  /** The present, in milliseconds, which `now()` in a query stands for. */
  now: number;
}

/** A workload tied to a design. Its `design` is the physical one, with every name and implied index. */
export interface Study extends Target {
  original: Design;
  queries: BoundQuery[];
  /** Those that could not be read, whose needs are unknown. */
  unread: WorkloadQuery[];
  isPartial: boolean;
  profile: Profile;
  statistics?: Statistics;
  notices: Notice[];
}

export function tablesOf({ shape }: BoundQuery): Table[] {
  return [...new Set([...shape.accesses, ...shape.writes].map(({ table }) => table))];
}

/** The engine looks for a row's children when it is deleted or its key changes. No plan shows that, so it is spelled out. */
function foreignKeyChecks({ design, dialect }: Target, queries: readonly BoundQuery[]): WorkloadQuery[] {
  const lookup = lookupOf(design);
  const calls = new Map<Relation, number>();
  for (const query of queries) {
    const reached = new Set<Relation>();
    for (const { table, verb, columnIds } of query.shape.writes) {
      const changesKey = ({ target }: Relation): boolean =>
        verb === "update" && target.kind === "table" && target.columnIds.some((id) => columnIds.includes(id));
      for (const relation of lookup.relationsTo(table.id))
        if (verb === "delete" || changesKey(relation)) reached.add(relation);
    }
    for (const relation of reached) {
      calls.set(relation, (calls.get(relation) ?? 0) + query.calls);
      if (relation.onDelete === "cascade")
        for (const further of lookup.relationsTo(relation.tableId)) reached.add(further);
    }
  }
  return [...calls].flatMap(([{ id, tableId, columnIds, target }, count]) => {
    const [table, parent] = [tableId, target.kind === "table" ? target.tableId : ""].map(lookup.table);
    if (!table || !parent) return [];
    const filter = columnIds
      .map((columnId) => `${dialect.quoteName(lookup.column(columnId)?.name ?? "")} = ?`)
      .join(" AND ");
    const name = `The foreign key check in ${displayName(lookup, table)} when a row of ${displayName(lookup, parent)} goes`;
    const sql = `SELECT 1 FROM ${qualifiedName(dialect, lookup, table)} WHERE ${filter}`;
    return [{ id: derivedId("foreign key check", id), name, sql, calls: count }];
  });
}

/** A query that cannot be read becomes a notice, and the rest go on. */
export function studyOf({ design: original, workload, statistics, now }: AdviceRequest): Outcome<Study> {
  const found = targetOf(original);
  if (!found.ok) return found;
  const target = { ...found.value, design: found.value.dialect.physical(original) };
  const named = original.review.queries.flatMap((query) => fromNamedQuery(found.value, query) ?? []);
  const all = new Map([...named, ...(workload?.queries ?? [])].map((query) => [query.id, query]));
  const given = heaviest({ ...workload, queries: [...all.values()], notices: workload?.notices ?? [] });

  const [queries, unread, notices]: [BoundQuery[], WorkloadQuery[], Notice[]] = [[], [], [...given.notices]];
  const take = (query: WorkloadQuery): void => {
    const bound = bindQuery(target, query);
    if (bound.ok) return void queries.push(bound.value);
    unread.push(query);
    for (const problem of bound.problems) {
      notices.push(noticeAbout(query, { ...problem, message: `${problem.message} The query was left out.` }));
    }
  };
  given.queries.forEach(take);
  if (queries.length === 0 && unread.length > 0) return fail(...notices, { message: "No query could be read." });
  foreignKeyChecks(target, queries).forEach(take);
  const accesses = queries.flatMap(({ shape }) => shape.accesses);
  const profile = profileOf(lookupOf(target.design), accesses, Math.floor(now / 86_400_000), statistics);
  return succeed({ ...target, original, queries, unread, isPartial: !!given.isPartial, profile, statistics, notices });
}
