import type { DialectId } from "@/lib/schema/kinds";

const POSTGRESQL = `-- The health of this database's indexes. It only reads, and counts from the last reset of the statistics.

-- Every index with its size, its scans and how often it is found in memory.
SELECT s.relid::regclass AS table_name, s.indexrelname AS index_name, s.idx_scan AS scans,
  pg_size_pretty(pg_relation_size(s.indexrelid)) AS size,
  round(100.0 * io.idx_blks_hit / nullif(io.idx_blks_hit + io.idx_blks_read, 0), 1) AS cache_hit_percent
FROM pg_stat_user_indexes s
JOIN pg_statio_user_indexes io USING (indexrelid)
ORDER BY pg_relation_size(s.indexrelid) DESC;

-- Never scanned here, and backing no constraint. A replica keeps counts of its own.
SELECT 'never scanned' AS finding, s.indexrelid::regclass AS index_name, pg_size_pretty(pg_relation_size(s.indexrelid)) AS size
FROM pg_stat_user_indexes s
JOIN pg_index i USING (indexrelid)
WHERE s.idx_scan = 0 AND NOT i.indisunique AND NOT i.indisexclusion
ORDER BY pg_relation_size(s.indexrelid) DESC;

-- Left by a concurrent build that failed. They slow writes and serve no query.
SELECT 'invalid' AS finding, indexrelid::regclass AS index_name FROM pg_index WHERE NOT indisvalid;

-- The same index more than once.
SELECT 'duplicate' AS finding, array_agg(indexrelid::regclass ORDER BY indexrelid) AS index_names
FROM pg_index
GROUP BY indrelid, indkey::text, indclass::text, indoption::text, indcollation::text,
  pg_get_expr(indexprs, indrelid), pg_get_expr(indpred, indrelid)
HAVING count(*) > 1;

-- Large tables that are mostly read whole.
SELECT 'read whole' AS finding, relid::regclass AS table_name, seq_scan, idx_scan, seq_tup_read / seq_scan AS rows_a_scan
FROM pg_stat_user_tables
WHERE seq_scan > coalesce(idx_scan, 0) AND n_live_tup > 10000
ORDER BY seq_tup_read DESC;

-- Foreign keys that no index begins with. Deleting a parent reads the whole table.
SELECT 'foreign key without index' AS finding, conrelid::regclass AS table_name, conname AS foreign_key
FROM pg_constraint c
WHERE contype = 'f' AND NOT EXISTS (
  SELECT FROM pg_index i
  WHERE i.indrelid = c.conrelid AND (i.indkey::smallint[])[0:cardinality(c.conkey) - 1] @> c.conkey
);
`;

const MYSQL = `-- The health of this database's indexes. It only reads. Scans need performance_schema, and count from the server's start.

-- Each table's rows, the size of its indexes, and the space that a rebuild would free.
SELECT table_name, table_rows, round(index_length / 1048576, 1) AS index_mb, round(data_free / 1048576, 1) AS free_mb
FROM information_schema.tables
WHERE table_schema = DATABASE() AND table_type = 'BASE TABLE'
ORDER BY index_length DESC;

-- Never scanned, and not unique. A foreign key may still need one.
SELECT DISTINCT 'never scanned' AS finding, u.object_name AS table_name, u.index_name
FROM performance_schema.table_io_waits_summary_by_index_usage u
JOIN information_schema.statistics s
  ON s.table_schema = u.object_schema AND s.table_name = u.object_name AND s.index_name = u.index_name
WHERE u.object_schema = DATABASE() AND u.count_star = 0 AND s.non_unique = 1;

-- The same index more than once.
SELECT 'duplicate' AS finding, table_name, GROUP_CONCAT(index_name) AS index_names
FROM (
  SELECT table_name, index_name, index_type, GROUP_CONCAT(COALESCE(column_name, index_name) ORDER BY seq_in_index) AS parts
  FROM information_schema.statistics
  WHERE table_schema = DATABASE()
  GROUP BY table_name, index_name, index_type
) each_index
GROUP BY table_name, index_type, parts
HAVING COUNT(*) > 1;

-- The costliest queries that ran without an index.
SELECT 'no index used' AS finding, digest_text, count_star AS calls, sum_rows_examined AS rows_examined
FROM performance_schema.events_statements_summary_by_digest
WHERE schema_name = DATABASE() AND sum_no_index_used > 0
ORDER BY sum_timer_wait DESC
LIMIT 20;
`;

const SQLITE = `-- The health of this database's indexes. It only reads. SQLite does not count an index's scans.

-- Every index with its columns.
SELECT t.name AS table_name, i.name AS index_name, i."unique", i.partial,
  (SELECT group_concat(coalesce(name, '(expression)'), ', ') FROM pragma_index_info(i.name)) AS columns
FROM sqlite_master t, pragma_index_list(t.name) i
WHERE t.type = 'table'
ORDER BY 1, 2;

-- Foreign keys that no index begins with. Deleting a parent reads the whole table.
SELECT 'foreign key without index' AS finding, t.name AS table_name, f."from" AS column_name
FROM sqlite_master t, pragma_foreign_key_list(t.name) f
WHERE t.type = 'table' AND f.seq = 0
  AND NOT EXISTS (SELECT 1 FROM pragma_table_info(t.name) c WHERE c.name = f."from" AND c.pk = 1)
  AND NOT EXISTS (
    SELECT 1 FROM pragma_index_list(t.name) i, pragma_index_info(i.name) c WHERE c.seqno = 0 AND c.name = f."from"
  );

-- Pages that VACUUM would give back.
SELECT 'free pages' AS finding, freelist_count, page_count FROM pragma_freelist_count, pragma_page_count;
`;

export function indexHealth(dialect: DialectId): string {
  return dialect === "postgresql" ? POSTGRESQL : dialect === "sqlite" ? SQLITE : MYSQL;
}
