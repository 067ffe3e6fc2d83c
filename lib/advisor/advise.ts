import { indexPartsInWords } from "@/lib/review/words";
import { displayName, findById, lookupOf } from "@/lib/schema/lookup";
import type { Id, Index } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import type { Advice, AdviceProgress, NewIndex, Side } from "./advice";
import { candidatesFor } from "./candidates";
import { Chooser } from "./choose";
import { unneededIndexes } from "./drops";
import { estimator } from "./estimate";
import type { TableIndex } from "./index-fit";
import { asBuilt, createStatement, needsTrigrams } from "./index-sql";
import { trialName, type Plan, type Planner } from "./planner";
import { noticeAbout, type BoundQuery } from "./queries";
import { reasonFor } from "./reason";
import { tablesOf, type Study } from "./study";
import { tipsFor } from "./tips";

type Report = (progress: AdviceProgress) => void;

/** What one planner made of its share of the queries. */
interface Round {
  planner: Planner;
  chooser: Chooser;
  queries: BoundQuery[];
  chosen: TableIndex[];
}

interface Compared {
  query: BoundQuery;
  before: Plan;
  after: Plan;
}

const rounded = (cost: number): number => Math.round(cost * 100) / 100;
const sum = (numbers: number[]): number => rounded(numbers.reduce((total, number) => total + number, 0));

/** What the planner cannot judge, a query that it refuses or a kind of index that it lacks, is left to an estimate. */
async function runRounds(study: Study, planner: Planner, notices: Notice[], report: Report): Promise<Round[]> {
  const reading = study.queries.filter(({ shape }) => shape.accesses.length > 0);
  const [planned, refused]: [BoundQuery[], BoundQuery[]] = [[], []];
  const chooser = new Chooser(study, planner, planned);
  for (const query of reading) {
    const { cost, text } = await chooser.plan(query, []);
    (cost < Infinity ? planned : refused).push(query);
    if (cost < Infinity) continue;
    notices.push(
      noticeAbout(query, { message: `The engine cannot plan it: ${text}. Any advice for it is not measured.` }),
    );
  }
  const candidatesOf = (queries: BoundQuery[]): TableIndex[] =>
    candidatesFor(
      study,
      queries.flatMap(({ shape }) => shape.accesses),
    );
  const candidates = candidatesOf(planned);
  const [built, untried]: [TableIndex[], TableIndex[]] = [[], []];
  for (const [done, candidate] of candidates.entries()) {
    report({ step: "candidates", done, of: candidates.length });
    const verdict = await planner.build(candidate);
    if (verdict !== "refused") (verdict === "built" ? built : untried).push(candidate);
  }
  report({ step: "plans", done: 0, of: 1 });
  const first: Round = { planner, chooser, queries: planned, chosen: await chooser.choose(built) };
  const rest = [...untried, ...candidatesOf(refused)].filter(
    ({ index }) => !first.chosen.some((item) => item.index.id === index.id),
  );
  if (rest.length === 0) return [first];
  const [guesser, queries] = [estimator(study), untried.length > 0 ? reading : refused];
  const second = new Chooser(study, guesser, queries, first.chosen);
  return [first, { planner: guesser, chooser: second, queries, chosen: await second.choose(rest) }];
}

async function compare({ chooser, queries, chosen }: Round): Promise<Compared[]> {
  const compared: Compared[] = [];
  for (const query of queries) {
    compared.push({ query, before: await chooser.plan(query, []), after: await chooser.plan(query, chosen) });
  }
  return compared;
}

function evidenceOf({ dialect }: Study, { engine, gives, isTrial }: Planner): string {
  if (!engine)
    return `Not measured: no ${dialect.label} planner was asked, so this advice follows from the queries' shapes alone.`;
  if (gives === "plans")
    return `Checked with EXPLAIN QUERY PLAN on ${engine}, which shows the indexes that a query uses and gives no costs.`;
  const rows = isTrial
    ? "with generated rows, scaled down from the tables' expected sizes"
    : "with hypothetical indexes, so that nothing was created there";
  return `Measured on ${engine} ${rows}. Costs are the planner's estimates, not times.`;
}

async function describe(
  study: Study,
  planner: Planner,
  candidate: TableIndex,
  built: Map<Id, Index>,
  served: Compared[],
): Promise<NewIndex> {
  const { table, index } = candidate;
  const lookup = lookupOf(study.design);
  const named = { table, index: built.get(index.id) ?? index };
  const hasCosts = planner.gives === "costs";
  const withNames = (text: string): string =>
    [...built].reduce((result, [id, { name = "" }]) => result.replaceAll(trialName(id), () => name), text);
  const side = ({ text, cost }: Plan): Side | undefined =>
    planner.gives && { plan: withNames(text), cost: hasCosts ? rounded(cost) : undefined };
  const lacksExtension = needsTrigrams(index) && !study.design.extensions.some(({ name }) => name === "pg_trgm");
  const sql = (online: boolean): string =>
    `${lacksExtension ? "CREATE EXTENSION IF NOT EXISTS pg_trgm;\n" : ""}${createStatement(study, named, online)};`;
  const queryIds = served.flatMap(({ query }) => findById(study.design.review.queries, query.id)?.id ?? []);
  const reason = reasonFor(
    study,
    candidate,
    served.map(({ query }) => query),
  );
  const upkeep = await planner.upkeep?.(candidate);
  return {
    tableId: table.id,
    table: displayName(lookup, table),
    name: named.index.name ?? "",
    index: { ...index, parts: named.index.parts, reason, ...(queryIds.length > 0 && { queryIds }) },
    definition: `${displayName(lookup, table)} (${indexPartsInWords(lookup, index.parts)})`,
    sql: sql(false),
    onlineSql: sql(true),
    queries: served.map(({ query: { id, name, sql: text, calls }, before, after }) => ({
      id,
      name,
      sql: text,
      calls,
      before: side(before),
      after: side(after),
    })),
    isMeasured: !!planner.gives,
    costBefore: hasCosts ? sum(served.map(({ before }) => before.cost)) : undefined,
    costAfter: hasCosts ? sum(served.map(({ after }) => after.cost)) : undefined,
    size: upkeep && { bytes: upkeep.bytes, rows: planner.isTrial ? study.profile.trialRows(table) : undefined },
    logBytes: upkeep?.logBytes,
  };
}

/** The share of a query's recorded time that is saved, or else the cost that is. */
function savingOf(served: Compared[]): number {
  return sum(
    served.map(
      ({ query: { calls, meanMs }, before, after }) =>
        calls * (before.cost - after.cost) * (meanMs === undefined ? 1 : meanMs / before.cost),
    ),
  );
}

/** The fewest indexes that serve a workload, those that it does not need, and what no index can mend. */
export async function advise(
  study: Study,
  planner: Planner = estimator(study),
  report: Report = () => undefined,
): Promise<Advice> {
  const { design, dialect, profile } = study;
  const notices = [...study.notices];
  const rounds = await runRounds(study, planner, notices, report);
  const read = new Set<Id>();
  for (const round of rounds)
    for (const { after } of await compare(round)) for (const id of after.indexIds) read.add(id);
  const added = rounds.flatMap(({ chosen }) => chosen).filter(({ index }) => read.has(index.id));
  const built = asBuilt(study, added);
  const drop = unneededIndexes(
    study,
    added.map(({ table, index }) => ({ table, index: built.get(index.id) ?? index })),
    read,
  );

  const ranked: [NewIndex, number][] = [];
  let total: Advice["total"];
  for (const round of rounds) {
    const compared = await compare(round);
    const weighted = (side: "before" | "after"): number =>
      sum(compared.map((item) => item.query.calls * item[side].cost));
    if (round.planner.gives === "costs" && compared.length > 0)
      total = { before: weighted("before"), after: weighted("after") };
    for (const candidate of round.chosen.filter((item) => added.includes(item))) {
      report({ step: "upkeep", done: ranked.length, of: added.length });
      const served = compared.filter(({ after }) => after.indexIds.includes(candidate.index.id));
      ranked.push([await describe(study, round.planner, candidate, built, served), savingOf(served)]);
    }
  }
  const trial = [...new Set(planner.isTrial ? study.queries.flatMap(tablesOf) : [])].map((table) => ({
    table: displayName(lookupOf(design), table),
    rows: profile.trialRows(table),
    expectedRows: profile.expectedRows(table),
    isGuessed: profile.isGuessed(table),
  }));
  return {
    designName: design.name,
    dialect: dialect.id,
    evidence: evidenceOf(study, planner),
    trial,
    queryCount: study.queries.length,
    total,
    create: ranked.sort((a, b) => b[1] - a[1]).map(([item]) => item),
    drop,
    tips: tipsFor(study),
    notices,
  };
}
