import { groupBy } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { succeed } from "@/lib/schema/outcome";
import { fitOf, storedColumns, type TableIndex } from "./index-fit";
import type { Plan, Planner } from "./planner";
import type { BoundQuery } from "./queries";
import type { Access, Condition } from "./shape/shape";
import type { Study } from "./study";

/** In the units of PostgreSQL's planner, so that one set of margins serves both. */
const COST = { scanned: 0.03, descent: 4, entry: 0.01, fetched: 1, sorted: 0.03 };
const PAGE_ROWS = 20;

interface Path {
  cost: number;
  indexIds: Id[];
}

const cheapest = (paths: Path[]): Path => paths.reduce((best, path) => (path.cost < best.cost ? path : best));

/** A rough cost, good for comparing sets of indexes and for nothing else. */
export function estimate({ profile, dialect }: Study, { shape }: BoundQuery, indexes: readonly TableIndex[]): Plan {
  // Of several conditions on one term, the narrowest counts.
  const share = ({ table }: Access, conditions: readonly Condition[]): number =>
    [...groupBy(conditions, ({ term }) => term.key).values()].reduce(
      (product, alike) => product * Math.min(...alike.map((condition) => profile.selectivity(table, condition))),
      1,
    );
  const ownOf = ({ conditions }: Access): Condition[] => conditions.filter(({ isJoin }) => !isJoin);

  function indexPaths(access: Access, conditions: Condition[]): Path[] {
    const rows = profile.trialRows(access.table);
    const matching = rows * share(access, conditions);
    return indexes.flatMap(({ table, index }) => {
      const fit = table === access.table && fitOf(index, access, conditions, dialect.id === "postgresql");
      if (!fit) return [];
      const stopsEarly = access.isLimited && fit.sorted > 0 ? Math.min(1, PAGE_ROWS / matching) : 1;
      const entries = rows * share(access, [...fit.searched, ...fit.implied]) * stopsEarly;
      const key = dialect.id === "postgresql" ? [] : (table.primaryKey?.columnIds ?? []);
      const isCovering = [...access.columnIds].every((id) => [...storedColumns(index), ...key].includes(id));
      const fetching = isCovering ? 0 : Math.min(entries * COST.fetched, rows * COST.scanned * 0.4 + entries * 0.1);
      const sorting = access.order.length > fit.sorted ? matching * stopsEarly * COST.sorted : 0;
      return [{ cost: COST.descent + entries * COST.entry + fetching + sorting, indexIds: [index.id] }];
    });
  }

  function alone(access: Access): Path {
    const [own, rows] = [ownOf(access), profile.trialRows(access.table)];
    const scan = {
      cost: rows * (COST.scanned + (access.order.length > 0 ? share(access, own) * COST.sorted : 0)),
      indexIds: [],
    };
    // MySQL refuses MATCH without its index.
    if (own.some(({ operator }) => operator === "MATCH")) scan.cost = Math.max(scan.cost, 1000);
    const unsorted = { ...access, order: [], isLimited: false };
    const unions = access.alternatives.map((sides): Path => {
      const paths = sides.map((side) => cheapest([scan, ...indexPaths(unsorted, [...own, ...side])]));
      return {
        cost: paths.reduce((sum, { cost }) => sum + cost, 0),
        indexIds: paths.flatMap(({ indexIds }) => indexIds),
      };
    });
    return cheapest([scan, ...indexPaths(access, own), ...unions]);
  }

  // The table that gives the fewest rows is read first, and each of the others is entered once for each such row.
  const yieldOf = (access: Access): number =>
    Math.min(access.isLimited ? PAGE_ROWS : Infinity, profile.trialRows(access.table) * share(access, ownOf(access)));
  const ordered = shape.accesses.toSorted((a, b) => yieldOf(a) - yieldOf(b));
  const loops = Math.max(1, ordered[0] ? yieldOf(ordered[0]) : 1);
  const paths = ordered.map((access, at) => {
    const joins = at === 0 ? [] : access.conditions.filter(({ isJoin }) => isJoin);
    const entered = joins.flatMap((join) => indexPaths(access, [join, ...ownOf(access)]));
    return cheapest([alone(access), ...entered.map((path) => ({ ...path, cost: path.cost * Math.sqrt(loops) }))]);
  });
  return {
    cost: paths.reduce((sum, { cost }) => sum + cost, 0),
    indexIds: paths.flatMap(({ indexIds }) => indexIds),
    text: "",
  };
}

/** Stands in where there is no engine to ask. */
export function estimator(study: Study): Planner {
  return {
    build: () => Promise.resolve("built"),
    plan: (query, indexes) => Promise.resolve(succeed(estimate(study, query, indexes))),
  };
}
