import { BROAD, candidateOn, covering } from "./candidates";
import { beginsWith, fitOf, indexesOf, mayServe, storedColumns, type Fit, type TableIndex } from "./index-fit";
import type { Plan, Planner } from "./planner";
import type { BoundQuery } from "./queries";
import type { Access, Condition } from "./shape/shape";
import { tablesOf, type Study } from "./study";
import { weightOf } from "./workload/workload";

/**
 * A query is served well enough while it costs at most its best plan, plus a part of that, plus a part of all that
 * indexes can save it, plus a few pages. Without such a margin each query would get an index of its own.
 */
const MARGIN = { ofBest: 0.1, ofSaving: 0.05, fixed: 15 };
/** Beside a filter's 1. A join can be made from either side, and a condition that most rows meet hardly narrows. */
const WORTH = { join: 0.5, tieBreak: 0.01 };
/** What keeping one index costs one write, in the planner's units. */
const UPKEEP = 1;
/** A query with less of the recorded time than this gets no index of its own. */
const NEGLIGIBLE = 0.0005;
/** A key's last part stays if it saves more than this, and further columns are stored if they save more than that. */
const [TRIMMING, COVERING] = [0.15, 0.4];

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

/** Starts from every candidate and takes away all that the workload can do without, the least general first. */
export class Chooser {
  private chosen: TableIndex[] = [];
  private readonly plans = new Map<string, Plan>();
  private readonly allowed = new Map<BoundQuery, number>();
  private readonly isPostgresql: boolean;

  constructor(
    private readonly study: Study,
    private readonly planner: Planner,
    private readonly queries: readonly BoundQuery[],
    /** Indexes that count as there, besides the design's. */
    private readonly given: readonly TableIndex[] = [],
  ) {
    this.isPostgresql = study.dialect.id === "postgresql";
  }

  private fits({ table, index }: TableIndex, access: Access): Fit[] {
    if (access.table !== table) return [];
    const variants = [[], ...access.alternatives.flat()].map((side) => [...access.conditions, ...side]);
    return variants.flatMap((conditions) => fitOf(index, access, conditions, this.isPostgresql) ?? []);
  }

  /**
   * PostgreSQL 18 can skip over an index's first column, and older servers cannot. An index is therefore shown to the
   * planner only where the query could enter it from the front.
   */
  private visible(query: BoundQuery, candidates: readonly TableIndex[]): TableIndex[] {
    const { accesses } = query.shape;
    const existing = tablesOf(query).flatMap(indexesOf);
    return [
      ...existing.filter(({ table, index }) =>
        accesses.some((access) => access.table === table && mayServe(index, access)),
      ),
      ...[...this.given, ...candidates].filter((item) => accesses.some((access) => this.fits(item, access).length > 0)),
    ];
  }

  /** A plan that fails costs more than any other. */
  async plan(query: BoundQuery, candidates: readonly TableIndex[]): Promise<Plan> {
    const indexes = this.visible(query, candidates);
    const key = [query.id, ...indexes.map(({ index }) => index.id).sort()].join();
    const known = this.plans.get(key);
    if (known) return known;
    const found = await this.planner.plan(query, indexes);
    const plan = found.ok ? found.value : { cost: Infinity, indexIds: [], text: found.problems[0]?.message ?? "" };
    this.plans.set(key, plan);
    return plan;
  }

  private async usersOf(candidate: TableIndex, among = this.chosen): Promise<BoundQuery[]> {
    const users: BoundQuery[] = [];
    for (const query of this.queries.filter((item) => tablesOf(item).includes(candidate.table))) {
      if ((await this.plan(query, among)).indexIds.includes(candidate.index.id)) users.push(query);
    }
    return users;
  }

  private async costs(queries: readonly BoundQuery[], candidates: readonly TableIndex[]): Promise<number[]> {
    const costs: number[] = [];
    for (const query of queries) costs.push((await this.plan(query, candidates)).cost);
    return costs;
  }

  /** How much of the workload's filters and sorts it answers. */
  private generality(candidate: TableIndex): number {
    const worthOf = (condition: Condition): number =>
      this.study.profile.selectivity(candidate.table, condition) < BROAD ? 1 : WORTH.tieBreak;
    const worth = ({ searched, implied, sorted }: Fit): number => {
      const answered = sum([...new Set([...searched, ...implied])].map(worthOf)) + Math.min(sorted, 1);
      const share = searched.some(({ isJoin }) => isJoin) ? WORTH.join : 1;
      return share * (1 + answered + (sorted + implied.length) * WORTH.tieBreak);
    };
    const accesses = this.queries.flatMap(({ shape }) => shape.accesses);
    const total = sum(accesses.map((access) => Math.max(0, ...this.fits(candidate, access).map(worth))));
    return total - (candidate.index.parts.length * WORTH.tieBreak) / 10;
  }

  private writesTo({ table, index }: TableIndex): number {
    const stored = storedColumns(index);
    const writers = this.study.queries.filter(({ shape }) =>
      shape.writes.some(
        (write) =>
          write.table === table && (write.verb !== "update" || write.columnIds.some((id) => stored.includes(id))),
      ),
    );
    return sum(writers.map(({ calls }) => calls));
  }

  private async isNeeded(candidate: TableIndex): Promise<boolean> {
    const users = await this.usersOf(candidate);
    const rest = this.chosen.filter((other) => other !== candidate);
    const [now, then] = [await this.costs(users, this.chosen), await this.costs(users, rest)];
    const saving = sum(users.map(({ calls }, at) => calls * ((then[at] ?? 0) - (now[at] ?? 0))));
    if (saving <= this.writesTo(candidate) * UPKEEP) return false;
    const leeway = rest.some((other) => other.table === candidate.table && beginsWith(other.index, candidate.index))
      ? 1.5
      : 1;
    return users.some((query, at) => (then[at] ?? 0) > (this.allowed.get(query) ?? 0) * leeway);
  }

  private async prune(): Promise<void> {
    for (const candidate of [...this.chosen]) {
      if (!(await this.isNeeded(candidate))) this.chosen = this.chosen.filter((other) => other !== candidate);
    }
  }

  /** Puts a variant in an index's place, if all that used the one use the other, at costs that `accept`s. */
  private async replace(old: TableIndex, variant: TableIndex, accept: (ratios: number[]) => boolean): Promise<boolean> {
    const others = this.chosen.filter((other) => other !== old);
    if (others.some(({ index }) => index.id === variant.index.id) || (await this.planner.build(variant)) !== "built")
      return false;
    const users = await this.usersOf(old);
    const next = this.chosen.map((other) => (other === old ? variant : other));
    const [now, then] = [await this.costs(users, this.chosen), await this.costs(users, next)];
    // A page or two either way is no reason to change.
    const ratios = then.map((cost, at) => (cost + MARGIN.fixed) / ((now[at] ?? 0) + MARGIN.fixed));
    const stillUsed = await this.usersOf(variant, next);
    if (!users.every((query) => stillUsed.includes(query)) || !accept(ratios)) return false;
    this.chosen = next;
    return true;
  }

  private async accessesServed(candidate: TableIndex): Promise<Access[]> {
    const accesses = (await this.usersOf(candidate)).flatMap(({ shape }) => shape.accesses);
    return accesses.filter((access) => this.fits(candidate, access).length > 0);
  }

  /** A part that gives the order, or narrows a filter to a range, stays: it saves little only on a trial's few rows. */
  private async trim(candidate: TableIndex): Promise<void> {
    const { table, index } = candidate;
    if (index.method || index.parts.length < 2) return;
    const shorter = candidateOn(table, { ...index, parts: index.parts.slice(0, -1) });
    const reach = (item: TableIndex, access: Access): number =>
      Math.max(
        0,
        ...this.fits(item, access).map(({ sorted, searched }) => {
          const isRanged = searched.at(-1)?.kind === "range" && !searched.some(({ isJoin }) => isJoin);
          return (access.order.length > 0 ? sorted : 0) + Number(isRanged);
        }),
      );
    const served = await this.accessesServed(candidate);
    if (served.some((access) => reach(shorter, access) < reach(candidate, access))) return;
    const isHarmless = (ratios: number[]): boolean => ratios.every((ratio) => ratio <= 1 + TRIMMING);
    if (await this.replace(candidate, shorter, isHarmless)) await this.trim(shorter);
  }

  private async cover(candidate: TableIndex): Promise<void> {
    let current = candidate;
    const pays = (ratios: number[]): boolean =>
      ratios.some((ratio) => ratio < 1 - COVERING) && ratios.every((ratio) => ratio < 1.1);
    for (const access of await this.accessesServed(candidate)) {
      const wider = covering(this.study, current, access);
      if (wider && (await this.replace(current, wider, pays))) current = wider;
    }
  }

  /** The candidates must have been built. */
  async choose(candidates: readonly TableIndex[]): Promise<TableIndex[]> {
    const ranks = new Map(candidates.map((candidate) => [candidate, this.generality(candidate)]));
    this.chosen = candidates.toSorted((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
    const recordedMs = sum(this.queries.map((query) => (query.meanMs === undefined ? 0 : weightOf(query))));
    for (const query of this.queries) {
      const [before, best] = [(await this.plan(query, [])).cost, (await this.plan(query, this.chosen)).cost];
      const isNegligible = query.meanMs !== undefined && weightOf(query) < recordedMs * NEGLIGIBLE;
      const allowed = best * (1 + MARGIN.ofBest) + (before - best) * MARGIN.ofSaving + MARGIN.fixed;
      this.allowed.set(query, isNegligible ? Infinity : allowed);
    }
    await this.prune();
    for (const candidate of [...this.chosen]) await this.trim(candidate);
    await this.prune();
    // Only now, so that no index is chosen which pays only on a table that was vacuumed a moment ago.
    await this.planner.vacuum?.();
    this.plans.clear();
    for (const candidate of [...this.chosen]) await this.cover(candidate);
    return this.chosen;
  }
}
