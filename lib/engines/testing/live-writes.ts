import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import pg from "pg";

/** A type change, a NOT NULL and an index, on a table that `startWriting` can write to throughout. */
export const HITS = {
  before: "CREATE TABLE hits (id int PRIMARY KEY, page int, bytes int);",
  after: "CREATE TABLE hits (id int PRIMARY KEY, page int NOT NULL, bytes bigint); CREATE INDEX ON hits (page);",
  rows: (count: number): string => `INSERT INTO hits SELECT n, n % 1000, n FROM generate_series(1, ${count}) n;`,
};

/** Runs a file as its users do, without holding up this process's own queries. */
export async function runFile(url: string, sql: string): Promise<void> {
  const psql = spawn("psql", ["-Xq", "-v", "ON_ERROR_STOP=1", url], { stdio: ["pipe", "ignore", "pipe"] });
  psql.stdin.end(sql);
  const [complaint, [status]] = await Promise.all([text(psql.stderr), once(psql, "exit")]);
  if (status !== 0) throw new Error(complaint);
}

export interface Writer {
  /** How many writes the server has acknowledged so far. */
  writes: () => number;
  /** Stops, and compares every row with what was acknowledged. A write that fails makes it reject. */
  stop: () => Promise<{ wrongRows: number; longestMs: number }>;
}

/** Inserts, updates and deletes without a pause, in `HITS` with `count` rows. */
export async function startWriting(url: string, count: number): Promise<Writer> {
  const client = new pg.Client(url);
  await client.connect();
  const expected = new Map<number, number | null>();
  let [writes, longestMs, isStopping] = [0, 0, false];
  const write = async (sql: string, id: number, bytes: number | null): Promise<void> => {
    const start = performance.now();
    const { rowCount } = await client.query(sql, bytes === null ? [id] : [id, bytes]);
    longestMs = Math.max(longestMs, performance.now() - start);
    if (rowCount) expected.set(id, bytes);
    writes++;
  };
  const writing = (async (): Promise<void> => {
    for (let round = 1; !isStopping; round++) {
      await write("INSERT INTO hits (id, page, bytes) VALUES ($1, 1, $2)", count + round, round);
      await write("UPDATE hits SET bytes = $2 WHERE id = $1", ((round * 7919) % count) + 1, -round);
      if (round % 10 === 0) await write("DELETE FROM hits WHERE id = $1", ((round * 104_729) % count) + 1, null);
    }
  })();
  // It is awaited when the writer stops.
  writing.catch(() => undefined);
  return {
    writes: () => writes,
    stop: async () => {
      isStopping = true;
      try {
        await writing;
        const { rows } = await client.query<{ wrong: number }>(
          `WITH written (id, bytes) AS (SELECT * FROM unnest($1::int[], $2::int[])),
             wanted AS (SELECT id, CASE WHEN written.id IS NULL THEN id ELSE bytes END AS bytes
                        FROM generate_series(1, $3::int) AS first (id) FULL JOIN written USING (id))
           SELECT count(*)::int AS wrong FROM wanted FULL JOIN hits USING (id) WHERE wanted.bytes IS DISTINCT FROM hits.bytes`,
          [[...expected.keys()], [...expected.values()], count],
        );
        return { wrongRows: rows[0]?.wrong ?? NaN, longestMs };
      } finally {
        await client.end();
      }
    },
  };
}
