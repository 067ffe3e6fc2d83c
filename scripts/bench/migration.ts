import { HITS, runFile, startWriting } from "@/lib/engines/testing/live-writes";
import { type PostgresqlServer, startPostgresql } from "@/lib/engines/testing/postgresql-server";
import { planMigration } from "@/lib/migrate/plan";
import { filesOf, planEdit, readSql, valueOf } from "@/lib/migrate/testing/plans";
import { matchByName } from "@/lib/schema/match";
import { type Benchmark, type Figures, median } from "./benchmark";
import { generatedSchema, tableName } from "./generated-schema";

const TABLES = 1000;
const RUNS = 5;
const ROWS = 1_000_000;

/** Every tenth table gets a wider column, a new one, a NOT NULL and an index. */
function edited(sql: string): string {
  const changes = Array.from({ length: TABLES / 10 }, (_, at) => tableName(at * 10)).map(
    (table) => `ALTER TABLE ${table} ALTER quantity TYPE bigint, ADD note text, ALTER description SET NOT NULL;
      CREATE INDEX ON ${table} (name);`,
  );
  return [sql, ...changes].join("\n");
}

async function planning(): Promise<Figures> {
  const sql = generatedSchema(TABLES);
  const before = await readSql(sql);
  const after = valueOf(matchByName(before, await readSql(edited(sql))));
  const figures: Figures = {};
  for (const online of [false, true]) {
    const [times, cpuTimes]: [number[], number[]] = [[], []];
    for (let run = 0; run < RUNS; run++) {
      // Copies, since what is worked out from a design is remembered with it.
      const [from, to] = [structuredClone(before), structuredClone(after)];
      const [start, cpu] = [performance.now(), process.cpuUsage()];
      valueOf(await planMigration(from, to, { online }));
      const { user, system } = process.cpuUsage(cpu);
      times.push(performance.now() - start);
      cpuTimes.push((user + system) / 1000);
    }
    const way = online ? "online" : "plain";
    const [ms, cpuMs] = [median(times), median(cpuTimes)];
    console.log(
      `  ${way}, ${TABLES} tables: ${ms.toFixed(0)} ms (the first run ${times[0]?.toFixed(0)}), ${cpuMs.toFixed(0)} ms of CPU`,
    );
    Object.assign(figures, { [`plan_${way}_ms`]: ms, [`plan_${way}_cpu_ms`]: cpuMs });
  }
  return figures;
}

async function underWrites(server: PostgresqlServer, way: "plain" | "online"): Promise<Figures> {
  const { migration } = await planEdit({ before: HITS.before, after: HITS.after }, way === "online");
  const url = server.create(`${HITS.before} ${HITS.rows(ROWS)} VACUUM ANALYZE hits;`);
  const writer = await startWriting(url, ROWS);
  const start = performance.now();
  for (const file of filesOf(migration, "up")) await runFile(url, file);
  const seconds = (performance.now() - start) / 1000;
  const { wrongRows, longestMs } = await writer.stop();
  console.log(
    `  ${way}: ${seconds.toFixed(1)} s, ${writer.writes()} writes, ${wrongRows} wrong rows, longest stall ${longestMs.toFixed(0)} ms`,
  );
  return { [`${way}_longest_stall_ms`]: longestMs, [`${way}_wrong_rows`]: wrongRows };
}

async function stalls(): Promise<Figures> {
  const server = await startPostgresql().catch((error: Error) =>
    console.log(`  Not run, since no PostgreSQL starts: ${error.message}`),
  );
  if (!server) return {};
  try {
    return { ...(await underWrites(server, "plain")), ...(await underWrites(server, "online")) };
  } finally {
    await server.stop();
  }
}

export const planningBenchmark: Benchmark = { name: "planning", run: planning };
export const onlineBenchmark: Benchmark = { name: "online", run: stalls };
