import type { Statistics } from "@/lib/advisor/profile";
import type { Target } from "@/lib/advisor/target";
import { lookupOf } from "@/lib/schema/lookup";
import type { Table } from "@/lib/schema/model";
import type { Session } from "../live/session";

interface Placed {
  home: string | null;
  table: string;
}
type Counted = Placed & { name?: string; count: number | string };
type Sampled = Placed & {
  name: string;
  nulls: number;
  distinct: number;
  values: string[] | null;
  shares: number[] | null;
};

const PG_TABLE = "pg_class t JOIN pg_namespace n ON n.oid = t.relnamespace";
const PG_PLACE = `nspname AS home, t.relname AS "table"`;
/** A partitioned table or index counts as the sum of its partitions. */
const partsOf = (oid: string): string =>
  `ANY (ARRAY(SELECT relid::oid FROM pg_partition_tree(${oid}) WHERE isleaf) || ${oid})`;

const QUERIES = {
  postgresql: {
    rows: `SELECT ${PG_PLACE}, (SELECT sum(reltuples) FROM pg_class p WHERE p.oid = ${partsOf("t.oid")} AND relkind = 'r' AND reltuples > 0) AS count
           FROM ${PG_TABLE} WHERE relkind IN ('r', 'p')`,
    // Where nothing has read a table at all, its statistics are too young to say that an index is unused.
    scans: `SELECT ${PG_PLACE}, i.relname AS name, (SELECT sum(pg_stat_get_numscans(p.oid)) FROM pg_class p WHERE p.oid = ${partsOf("i.oid")}) AS count
            FROM ${PG_TABLE} JOIN pg_index ON indrelid = t.oid JOIN pg_class i ON i.oid = indexrelid
            WHERE EXISTS (SELECT FROM pg_stat_user_tables s WHERE s.relid = ${partsOf("t.oid")} AND seq_tup_read + coalesce(idx_scan, 0) > 0)`,
  },
  mysql: {
    rows: "SELECT NULL AS home, table_name AS `table`, table_rows AS count FROM information_schema.tables WHERE table_schema = DATABASE()",
    scans: `SELECT NULL AS home, object_name AS \`table\`, index_name AS name, count_star AS count
            FROM performance_schema.table_io_waits_summary_by_index_usage
            WHERE object_schema = DATABASE() AND index_name IS NOT NULL AND object_name IN (
              SELECT object_name FROM performance_schema.table_io_waits_summary_by_table WHERE object_schema = DATABASE() AND count_read > 0)`,
  },
};
const FEW = "n_distinct BETWEEN 1 AND 30";
const PG_COLUMNS = `SELECT schemaname AS home, tablename AS "table", attname AS name, null_frac AS nulls, n_distinct AS "distinct",
    CASE WHEN ${FEW} THEN most_common_vals::text END AS "values", CASE WHEN ${FEW} THEN most_common_freqs END AS shares
  FROM pg_stats WHERE schemaname NOT IN ('pg_catalog', 'information_schema')`;

/** The database's sizes, value spreads and index scans, for the objects that the design has under the same names. */
export async function readStatistics(
  { design, dialect, storeId }: Target,
  session: Session,
  schema = "public",
): Promise<Statistics> {
  const statistics: Statistics = { rows: new Map(), columns: new Map(), scans: new Map() };
  if (session.dialect === "sqlite") return statistics;
  const isPostgresql = session.dialect === "postgresql";
  const queries = isPostgresql ? QUERIES.postgresql : QUERIES.mysql;
  const physical = dialect.physical(design);
  const homeOf = ({ namespaceId }: Table): string =>
    isPostgresql ? (lookupOf(physical).namespace(namespaceId)?.name ?? schema) : "";
  const tables = new Map(
    physical.tables
      .filter((table) => table.storeId === storeId)
      .map((table) => [`${homeOf(table)}\0${table.name}`, table]),
  );
  const find = ({ home, table }: Placed): Table | undefined => tables.get(`${home ?? ""}\0${table}`);

  for (const row of await session.rows<Counted>(queries.rows)) {
    const table = find(row);
    // An empty database, such as a developer's, says nothing about the size that the table will have.
    if (table && Number(row.count) > 0) statistics.rows.set(table.id, Math.round(Number(row.count)));
  }
  // MySQL grants performance_schema apart, and the advice is whole without it but for the unused indexes.
  const scans = isPostgresql
    ? await session.rows<Counted>(queries.scans)
    : await session.rows<Counted>(queries.scans).catch(() => []);
  for (const row of scans) {
    const index = find(row)?.indexes.find(({ name }) => name === row.name);
    if (index) statistics.scans.set(index.id, Number(row.count));
  }
  const sampled = isPostgresql
    ? await session.rows<Sampled>(
        `SELECT home, "table", name, nulls, "distinct", "values"::text[], shares FROM (${PG_COLUMNS}) s`,
      )
    : [];
  for (const { nulls, distinct, values, shares, ...row } of sampled) {
    const column = find(row)?.columns.find(({ name }) => name === row.name);
    const spelled = (value: string): string => (column?.type.kind === "boolean" ? String(value === "t") : value);
    const common = values?.map((value, at): [string, number] => [spelled(value), (shares?.[at] ?? 0) / (1 - nulls)]);
    if (column && distinct !== 0) statistics.columns.set(column.id, { nullShare: nulls, distinct, shares: common });
  }
  return statistics;
}
