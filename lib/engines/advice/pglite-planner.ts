import { messages, type PGlite } from "@electric-sql/pglite";
import type { AdviceProgress } from "@/lib/advisor/advice";
import { indexesOf, type TableIndex } from "@/lib/advisor/index-fit";
import { trialName, type Planner, type Upkeep } from "@/lib/advisor/planner";
import { tablesOf, type Study } from "@/lib/advisor/study";
import { createIndex } from "@/lib/dialects/postgresql/write/constraints";
import { nameOf } from "@/lib/dialects/postgresql/write/spelling";
import { lookupOf } from "@/lib/schema/lookup";
import type { Id, Index, Table } from "@/lib/schema/model";
import { fail } from "@/lib/schema/outcome";
import { explainer, type Explained } from "./explain";
import { complaintOf, Trial } from "./trial";

/** What servers older than the built-in one cannot do is turned off, so that the advice holds for them too. */
const SETTINGS = [
  "enable_group_by_reordering",
  "enable_distinct_reordering",
  "enable_self_join_elimination",
  "enable_presorted_aggregate",
  "jit",
];
/** The share of a table's pages that autovacuum is taken to have found unchanged. */
const ALL_VISIBLE = 0.9;
const PROBE_ROWS = 200;
const BRIN_PAGES = 128;

interface Built {
  tableId: Id;
  /** The index, and those of the table's partitions. */
  oids: number[];
  isShown: boolean;
}

/** Fills the engine with a trial's rows, and tries indexes there. All are built once, and hidden from the planner as needed. */
export async function pglitePlanner(
  engine: PGlite,
  study: Study,
  report: (progress: AdviceProgress) => void,
): Promise<Planner> {
  const lookup = lookupOf(study.design);
  const rows = async <Row>(sql: string, values?: unknown[]): Promise<Row[]> =>
    (await engine.query<Row>(sql, values)).rows;
  await engine.exec(`SET TimeZone = UTC; ${SETTINGS.map((name) => `SET ${name} = off`).join("; ")}`);
  const trial = new Trial(engine, study);
  await trial.build(report);
  const tables = [...new Set(study.queries.flatMap(tablesOf))].filter(({ id }) => !trial.faults.has(id));
  /** Tables whose statistics are missing, or lack those of a new index's expression. */
  const stale = new Set(tables);

  const built = new Map<Id, Built>();
  const byName = new Map<string, { id: Id; name: string }>();
  async function register({ table, index }: TableIndex, qualified: string, name: string, newerThan = 0): Promise<void> {
    const members = await rows<{ oid: number; relname: string }>(
      `SELECT oid, relname FROM pg_class
       WHERE oid = ANY (ARRAY(SELECT relid::oid FROM pg_partition_tree($1::regclass)) || $1::regclass::oid) AND oid > $2`,
      [qualified, newerThan],
    );
    for (const { relname } of members) byName.set(relname, { id: index.id, name });
    built.set(index.id, { tableId: table.id, oids: members.map(({ oid }) => oid), isShown: true });
  }
  for (const item of tables.flatMap(indexesOf)) {
    const qualified = trial.built.get(item.index.id);
    if (qualified) await register(item, qualified, item.index.name ?? "");
  }
  // A partitioned table's new index adopts those that its partitions have, and these must stay in sight.
  const [{ last = 0 } = {}] = await rows<{ last?: number }>("SELECT max(oid) AS last FROM pg_class");

  const scaleOf = (table: Table): number =>
    study.profile.trialRows(table) / Math.max(1, study.profile.expectedRows(table));
  const explain = explainer(
    study,
    rows,
    async ({ sql }) => {
      try {
        return (await engine.exec(`EXPLAIN (GENERIC_PLAN, FORMAT JSON) ${sql}`))[0]?.rows[0] as Explained;
      } catch (error) {
        if (error instanceof messages.DatabaseError) return error.message;
        throw error;
      }
    },
    (name) => byName.get(name),
    scaleOf,
  );

  let isVacuumed = false;
  /** Building an index, or analysing, counts the visible pages again. */
  const markVisible = (): Promise<unknown> =>
    engine.exec(
      `UPDATE pg_class SET relallvisible = relpages * ${ALL_VISIBLE} WHERE relkind = 'r' AND relallvisible = 0 AND relpages > 1`,
    );

  function scaled(table: Table, index: Index): Index {
    const pages = Math.ceil(BRIN_PAGES * scaleOf(table));
    return {
      ...index,
      name: trialName(index.id),
      ...(index.method === "brin" && { options: { pages_per_range: String(pages) } }),
    };
  }

  /** The log that copying some rows into an empty twin of the table writes, with or without the index on it. */
  async function logBytes(table: Table, index?: Index): Promise<number> {
    const probe = { ...table, name: "schemawright_probe", namespaceId: undefined };
    // A GIN index would put its work off until a later vacuum.
    const eager = index && {
      ...index,
      name: undefined,
      ...(index.method === "gin" && { options: { fastupdate: "off" } }),
    };
    await engine.exec(
      `CREATE TABLE ${probe.name} (LIKE ${nameOf(lookup, table)}); ${eager ? createIndex(lookup, probe, eager) : ""}`,
    );
    const [result] = await rows<{ "QUERY PLAN": [{ Plan: { "WAL Bytes": number } }] }>(
      `EXPLAIN (ANALYZE, WAL, TIMING OFF, FORMAT JSON) INSERT INTO ${probe.name} SELECT * FROM ${nameOf(lookup, table)} LIMIT ${PROBE_ROWS}`,
    );
    await engine.exec(`DROP TABLE ${probe.name}`);
    return (result?.["QUERY PLAN"][0].Plan["WAL Bytes"] ?? 0) / PROBE_ROWS;
  }
  const rowBytes = new Map<Table, number>();

  const [version] = await rows<{ server_version: string }>("SHOW server_version");
  return {
    engine: `PostgreSQL ${version?.server_version} (PGlite)`,
    gives: "costs",
    isTrial: true,
    async build(candidate) {
      const { table, index } = candidate;
      if (built.has(index.id)) return "built";
      const complaint = await complaintOf(engine, createIndex(lookup, table, scaled(table, index)));
      if (complaint) return "refused";
      await register(
        candidate,
        nameOf(lookup, { name: trialName(index.id), namespaceId: table.namespaceId }),
        trialName(index.id),
        last,
      );
      if (index.parts.some(({ kind }) => kind === "expression")) stale.add(table);
      if (isVacuumed) await markVisible();
      return "built";
    },
    async plan(query, indexes) {
      const tableIds = tablesOf(query).map(({ id }) => id);
      const fault = tableIds.flatMap((id) => trial.faults.get(id) ?? [])[0];
      if (fault) return fail({ message: fault });
      for (const table of stale) await engine.exec(`ANALYZE ${nameOf(lookup, table)}`);
      if (stale.size > 0 && isVacuumed) await markVisible();
      stale.clear();

      const wanted = new Set(indexes.map(({ index }) => index.id));
      const changed = [...built].filter(
        ([id, { tableId, isShown }]) => tableIds.includes(tableId) && isShown !== wanted.has(id),
      );
      for (const [, item] of changed) item.isShown = !item.isShown;
      const oids = changed.flatMap(([, item]) => item.oids).join();
      if (oids) await engine.exec(`UPDATE pg_index SET indisvalid = NOT indisvalid WHERE indexrelid IN (${oids})`);
      return explain(query);
    },
    async vacuum() {
      isVacuumed = true;
      await markVisible();
    },
    async upkeep({ table, index }): Promise<Upkeep> {
      const [size] = await rows<{ bytes: number }>(
        "SELECT sum(pg_relation_size(oid))::float8 AS bytes FROM unnest($1::oid[]) oid",
        [built.get(index.id)?.oids],
      );
      const row = rowBytes.get(table) ?? (await logBytes(table));
      rowBytes.set(table, row);
      const own = Math.max(0, Math.round((await logBytes(table, index)) - row));
      return { bytes: size?.bytes ?? 0, logBytes: { index: own, row: Math.round(row) } };
    },
  };
}
