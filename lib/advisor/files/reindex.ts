import type { DialectId } from "@/lib/schema/kinds";

interface Script {
  does: string;
  /** How it is called, after its name. */
  usage: string;
  body: string;
}

const POSTGRESQL: Script = {
  does: `Rebuilds the indexes that are invalid or bloated, one at a time and without blocking writes.
# An index is rebuilt from MIN_MB megabytes (10) and MIN_BLOAT percent of empty space (30).
# Bloat is measured by the pgstattuple extension. Without it, every B-tree of that size is rebuilt.`,
  usage: "postgresql://user@host/database",
  body: `: "\${MIN_MB:=10}" "\${MIN_BLOAT:=30}"
ask() { psql -X -qAt -v ON_ERROR_STOP=1 -v min_mb="$MIN_MB" -v min_bloat="$MIN_BLOAT" -d "$target" "$@"; }

home=$(ask -c "SELECT extnamespace::regnamespace FROM pg_extension WHERE extname = 'pgstattuple'")
bloated=true
if [ -n "$home" ]; then
  bloated="90 - nullif(($home.pgstatindex(c.oid::regclass)).avg_leaf_density, 'NaN') >= :'min_bloat'::float8"
fi

statements=$(ask <<SQL
SELECT format('REINDEX INDEX CONCURRENTLY %I.%I;', n.nspname, c.relname)
FROM pg_index i
JOIN pg_class c ON c.oid = i.indexrelid
JOIN pg_namespace n ON n.oid = c.relnamespace
JOIN pg_am a ON a.oid = c.relam
WHERE CASE
  WHEN c.relkind <> 'i' OR i.indisexclusion OR n.nspname ~ '^(pg_|information_schema)' THEN false
  WHEN NOT i.indisvalid THEN c.relname !~ '_cc(new|old)'
  WHEN a.amname <> 'btree' OR pg_relation_size(c.oid) < :'min_mb'::float8 * 1048576 THEN false
  ELSE $bloated
END
ORDER BY NOT i.indisvalid, pg_relation_size(c.oid);
SQL
)
printf '%s\\n' "$statements"
if [ "$dry_run" = false ]; then printf '%s\\n' "$statements" | ask; fi`,
};

const MYSQL: Script = {
  does: `Rebuilds the tables, with their indexes, that have at least MIN_MB megabytes (10) of free space.
# The host and the password come from the client's own option file, such as ~/.my.cnf.`,
  usage: "DATABASE",
  body: `client=$(command -v mariadb || command -v mysql)
: "\${MIN_MB:=10}"
case $MIN_MB in *[!0-9]*) echo "MIN_MB must be a whole number." >&2; exit 2 ;; esac

statements=$("$client" --batch --raw --skip-column-names --database="$target" <<SQL
SELECT CONCAT('OPTIMIZE TABLE \\\`', REPLACE(table_name, '\\\`', '\\\`\\\`'), '\\\`;')
FROM information_schema.tables
WHERE table_schema = DATABASE() AND table_type = 'BASE TABLE' AND data_free >= $MIN_MB * 1048576;
SQL
)
printf '%s\\n' "$statements"
if [ "$dry_run" = false ]; then printf '%s\\n' "$statements" | "$client" --batch --database="$target"; fi`,
};

const SQLITE: Script = {
  does: "Rebuilds every index and refreshes the planner's statistics. Writers wait while it runs.",
  usage: "FILE",
  body: `if [ ! -f "$target" ]; then echo "There is no file $target." >&2; exit 2; fi
statements='REINDEX; ANALYZE;'
echo "$statements"
if [ "$dry_run" = false ]; then sqlite3 -bail -cmd '.timeout 60000' "$target" "$statements"; fi`,
};

/** It holds no name from the design: what to rebuild is asked of the database each time. */
export function reindexScript(dialect: DialectId): string {
  const { does, usage, body } = dialect === "postgresql" ? POSTGRESQL : dialect === "sqlite" ? SQLITE : MYSQL;
  const fallback = dialect === "postgresql" ? "${DATABASE_URL:-}" : "";
  return `#!/bin/sh
# ${does}
#
# With --dry-run it prints the statements and runs none. To run it every Sunday at 03:00, add to a crontab:
#   0 3 * * 0  sh /path/to/reindex_schedule.sh ${usage}
set -eu

dry_run=false
if [ "\${1:-}" = --dry-run ]; then dry_run=true; shift; fi
target=\${1:-${fallback}}
if [ -z "$target" ]; then echo "Usage: $0 [--dry-run] ${usage}" >&2; exit 2; fi

${body}
`;
}
