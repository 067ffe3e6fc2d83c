import { indexesOf, type TableIndex } from "@/lib/advisor/index-fit";
import { createStatement } from "@/lib/advisor/index-sql";
import { trialName, type Planner } from "@/lib/advisor/planner";
import { tablesOf, type Study } from "@/lib/advisor/study";
import { quoteName } from "@/lib/dialects/postgresql/quoting";
import type { Id } from "@/lib/schema/model";
import type { Session } from "../live/session";
import { explainer, type Explained } from "./explain";

/** From this version on, `EXPLAIN` takes a statement with parameters. */
const GENERIC_PLAN_VERSION = 160_000;
/** The server's complaint has an SQLSTATE. A broken connection has none. */
const SQLSTATE = /^[\dA-Z]{2}\d[\dA-Z]{2}$|^\d\d[A-Z]\d\d$/;

/**
 * Plans on a live PostgreSQL with HypoPG, whose indexes exist only in this connection's memory. The transaction is
 * read-only and no query is run. Gives nothing where the extension is not installed.
 */
export async function hypotheticalPlanner(study: Study, { rows }: Session): Promise<Planner | undefined> {
  const [server] = await rows<{ home: string; version: string; number: string }>(
    `SELECT nspname AS home, current_setting('server_version') AS version, current_setting('server_version_num') AS number
     FROM pg_extension JOIN pg_namespace n ON n.oid = extnamespace WHERE extname = 'hypopg'`,
  );
  if (!server) return undefined;
  const hypopg = `${quoteName(server.home)}.hypopg`;
  await rows(
    "SET LOCAL standard_conforming_strings = on; SET LOCAL plan_cache_mode = force_generic_plan; SET LOCAL lock_timeout = 2000",
  );
  await rows("SAVEPOINT advice");

  /** Rolling back each time also lets go of the tables' locks. */
  async function attempt<Value>(work: () => Promise<Value>): Promise<Value | string> {
    try {
      return await work();
    } catch (error) {
      const { code = "", message } = error as NodeJS.ErrnoException;
      if (!SQLSTATE.test(code)) throw error;
      return message;
    } finally {
      await rows("ROLLBACK TO advice");
    }
  }

  const byName = new Map<string, { id: Id; name: string }>();
  for (const { index } of study.queries.flatMap(tablesOf).flatMap(indexesOf)) {
    if (index.name) byName.set(index.name, { id: index.id, name: index.name });
  }
  async function imagine(candidate: TableIndex): Promise<number> {
    const [made] = await rows<{ indexname: string; bytes: string }>(
      `SELECT indexname, ${hypopg}_relation_size(indexrelid) AS bytes FROM ${hypopg}_create_index($1)`,
      [createStatement(study, candidate)],
    );
    const { id } = candidate.index;
    if (made) byName.set(made.indexname, { id, name: trialName(id) });
    return Number(made?.bytes);
  }
  /** A pooler would hand whatever is left to its next client. */
  async function imagining<Value>(work: () => Promise<Value>): Promise<Value | string> {
    const result = await attempt(work);
    await rows(`SELECT ${hypopg}_reset()`);
    return result;
  }

  let shown: readonly TableIndex[] = [];
  const explain = explainer(
    study,
    rows,
    async ({ sql, parameters }) => {
      const needsPreparing = parameters > 0 && Number(server.number) < GENERIC_PLAN_VERSION;
      let isPrepared = false;
      const result = await imagining(async () => {
        for (const candidate of shown) await imagine(candidate);
        if (needsPreparing) isPrepared = !!(await rows(`PREPARE schemawright_advice AS ${sql}`));
        const subject = needsPreparing ? `EXECUTE schemawright_advice (${Array(parameters).fill("NULL").join()})` : sql;
        const options = parameters > 0 && !needsPreparing ? "GENERIC_PLAN, FORMAT JSON" : "FORMAT JSON";
        return (await rows<Explained>(`EXPLAIN (${options}) ${subject}`))[0] as Explained;
      });
      if (isPrepared) await rows("DEALLOCATE schemawright_advice");
      return result;
    },
    (name) => byName.get(name),
  );

  const sizes = new Map<Id, number>();
  return {
    engine: `the database itself (PostgreSQL ${server.version.split(" ")[0]}, HypoPG)`,
    gives: "costs",
    async build(candidate) {
      const { id, method } = candidate.index;
      if (method === "gin" || method === "gist") return "unsupported";
      const bytes = await imagining(() => imagine(candidate));
      if (typeof bytes === "string") return "refused";
      sizes.set(id, bytes);
      return "built";
    },
    plan(query, indexes) {
      shown = indexes.filter(({ index }) => sizes.has(index.id));
      return explain(query);
    },
    upkeep: ({ index }) => Promise.resolve({ bytes: sizes.get(index.id) ?? 0 }),
  };
}
