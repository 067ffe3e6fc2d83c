import { groupByShape } from "@/lib/advisor/workload/group";
import type { Workload } from "@/lib/advisor/workload/workload";
import { quoteName } from "@/lib/dialects/postgresql/quoting";
import { LiveError, type Session } from "../live/session";

/** As many as pg_stat_statements keeps by default. */
const MOST_STATEMENTS = 5000;

interface Row {
  query: string;
  calls: string | number;
  ms: string | number;
}

async function fromPostgresql({ rows }: Session): Promise<Row[]> {
  const [found] = await rows<{ home: string; time: string }>(
    `SELECT nspname AS home, attname AS time
     FROM pg_extension JOIN pg_namespace n ON n.oid = extnamespace
     JOIN pg_class c ON relnamespace = n.oid AND relname = extname JOIN pg_attribute ON attrelid = c.oid
     WHERE extname = 'pg_stat_statements' AND attname IN ('total_exec_time', 'total_time')`,
  );
  if (!found)
    throw new LiveError(
      "It records no queries. Add pg_stat_statements to shared_preload_libraries, and run CREATE EXTENSION pg_stat_statements.",
    );
  return rows<Row>(
    `SELECT query, calls, ${found.time} AS ms FROM ${quoteName(found.home)}.pg_stat_statements
     WHERE dbid = (SELECT oid FROM pg_database WHERE datname = current_database()) ORDER BY ms DESC LIMIT ${MOST_STATEMENTS}`,
  );
}

async function fromMysql({ rows }: Session): Promise<Row[]> {
  const [setting] = await rows<{ enabled: number }>("SELECT @@performance_schema AS enabled");
  if (!Number(setting?.enabled))
    throw new LiveError("It records no queries. Start the server with performance_schema = ON.");
  return rows<Row>(
    `SELECT digest_text AS query, count_star AS calls, sum_timer_wait / 1e9 AS ms
     FROM performance_schema.events_statements_summary_by_digest
     WHERE schema_name = DATABASE() AND digest_text IS NOT NULL ORDER BY ms DESC LIMIT ${MOST_STATEMENTS}`,
  );
}

/** The queries that the database has recorded, by shape and with their cost. */
export async function readLiveWorkload(session: Session): Promise<Workload> {
  if (session.dialect === "sqlite") throw new LiveError("SQLite records no queries. Give them in a file.");
  const all = await (session.dialect === "postgresql" ? fromPostgresql(session) : fromMysql(session));
  const visible = all.filter(({ query }) => query !== "<insufficient privilege>");
  // A statement that was only explained, by this advisor or anyone else, is no part of the load.
  const run = visible.filter(({ query }) => !/^\s*(EXPLAIN\b|PREPARE schemawright_)/i.test(query));
  const workload = groupByShape(
    run.map(({ query, calls, ms }) => ({ sql: query, calls: Number(calls), totalMs: Number(ms) })),
    session.dialect,
  );
  if (visible.length === all.length) return workload;
  const message = `${all.length - visible.length} queries of other roles are hidden from this one. Grant it pg_read_all_stats.`;
  return { ...workload, isPartial: true, notices: [...workload.notices, { level: "warning", message }] };
}
