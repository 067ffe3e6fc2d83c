import { collateUnless, idOf, newer, optionList, relations, TABLES, when } from "./fragments";

const COLUMNS = `${TABLES} JOIN pg_attribute a ON attrelid = r.oid AND attnum > 0 AND NOT attisdropped`;
const WITH_OPTIONS = `'WITH (' || ${optionList(
  "r.reloptions || (SELECT array_agg('toast.' || option) FROM pg_class toast, unnest(toast.reloptions) option WHERE toast.oid = r.reltoastrelid)",
)} || ')'`;

const HIGHEST =
  "CASE seqtypid WHEN 'int2'::regtype THEN 32767 WHEN 'int4'::regtype THEN 2147483647 ELSE 9223372036854775807 END";
const COUNTER_OPTIONS = `concat(' START WITH ', seqstart, ' INCREMENT BY ', seqincrement,
  ' MINVALUE ' || nullif(seqmin, CASE WHEN seqincrement > 0 THEN 1 ELSE -${HIGHEST} - 1 END),
  ' MAXVALUE ' || nullif(seqmax, CASE WHEN seqincrement > 0 THEN ${HIGHEST} ELSE -1 END),
  ' CACHE ', seqcache, ${when("seqcycle", "' CYCLE'")})`;
const UNLOGGED = when("r.relpersistence = 'u'", "'UNLOGGED '");

/** Joins each column to the sequence that depends on it in this way. */
const counters = (dependency: string): string => `${COLUMNS}
  JOIN pg_depend d ON (refclassid, refobjid, refobjsubid) = ('pg_class'::regclass, r.oid, attnum)
    AND classid = 'pg_class'::regclass AND deptype = '${dependency}'
  JOIN pg_sequence ON seqrelid = objid`;

export const SEQUENCES = `
  SELECT id, name, concat('CREATE ', ${UNLOGGED}, 'SEQUENCE ', name,
    ' AS ' || nullif(format_type(seqtypid, NULL), 'bigint'), ${COUNTER_OPTIONS}) AS sql
  FROM ${relations("S")} JOIN pg_sequence ON seqrelid = r.oid`;

export const SEQUENCE_OWNERS = `
  SELECT NULL AS id, name, format('ALTER SEQUENCE %s OWNED BY %s.%I', seqrelid::regclass, name, attname) AS sql
  FROM ${counters("a")}`;

export const IDENTITIES = `
  SELECT classid || ':' || objid AS id, name, format('ALTER TABLE %s ALTER COLUMN %I ADD GENERATED %s AS IDENTITY (SEQUENCE NAME %s%s)',
    name, attname, CASE attidentity WHEN 'a' THEN 'ALWAYS' ELSE 'BY DEFAULT' END, seqrelid::regclass, ${COUNTER_OPTIONS}) AS sql
  FROM ${counters("i")}`;

const COLUMN = `concat(quote_ident(attname), ' ', format_type(atttypid, atttypmod), ${collateUnless("attcollation", "atttypid")},
  (SELECT format(' GENERATED ALWAYS AS (%s) %s', pg_get_expr(adbin, adrelid), CASE attgenerated WHEN 's' THEN 'STORED' ELSE 'VIRTUAL' END)
   FROM pg_attrdef WHERE (adrelid, adnum) = (attrelid, attnum) AND attgenerated <> ''),
  ${when("attnotnull", "' NOT NULL'")})`;

/** Defaults and checks follow apart, since they may call a function that needs the table. */
export const BARE_TABLES = `
  SELECT id, name, concat('CREATE ', ${UNLOGGED}, 'TABLE ', name, ' (',
    (SELECT string_agg(${COLUMN}, ', ' ORDER BY attnum) FROM pg_attribute
     WHERE attrelid = r.oid AND attnum > 0 AND NOT attisdropped AND (attislocal OR relispartition)), ')',
    (SELECT ' INHERITS (' || string_agg(inhparent::regclass::text, ', ' ORDER BY inhseqno) || ')' FROM pg_inherits
     WHERE inhrelid = r.oid AND NOT relispartition),
    ' PARTITION BY ' || pg_get_partkeydef(r.oid), ' ' || ${WITH_OPTIONS}) AS sql
  FROM ${TABLES}`;

export const PARTITIONS = `
  SELECT NULL AS id, name,
    format('ALTER TABLE ONLY %s ATTACH PARTITION %s %s', inhparent::regclass, name, pg_get_expr(relpartbound, r.oid)) AS sql
  FROM ${TABLES} JOIN pg_inherits ON inhrelid = r.oid WHERE relispartition`;

export const COLUMN_SETTINGS = `
  SELECT NULL AS id, name, format('ALTER TABLE ONLY %s ALTER COLUMN %I SET %s', name, attname, setting) AS sql
  FROM ${COLUMNS} JOIN pg_type t ON t.oid = atttypid, unnest(ARRAY[
    ${when("attnotnull AND NOT attislocal AND NOT relispartition", "'NOT NULL'")},
    ${when("attstattarget >= 0", "'STATISTICS ' || attstattarget")},
    'STORAGE ' || CASE nullif(attstorage, typstorage) WHEN 'p' THEN 'PLAIN' WHEN 'e' THEN 'EXTERNAL' WHEN 'm' THEN 'MAIN' WHEN 'x' THEN 'EXTENDED' END,
    'COMPRESSION ' || CASE ${newer("a", "attcompression")} WHEN 'p' THEN 'pglz' WHEN 'l' THEN 'lz4' END,
    '(' || ${optionList("attoptions")} || ')']) setting
  WHERE setting IS NOT NULL`;

/** A column that inherits its place gets its parent's default only if it has one of its own here. */
export const DEFAULTS = `
  SELECT ${idOf("d")} AS id, name,
    format('ALTER TABLE ONLY %s ALTER COLUMN %I SET DEFAULT %s', name, attname, pg_get_expr(adbin, adrelid)) AS sql
  FROM ${relations("rpv")} JOIN pg_attrdef d ON adrelid = r.oid JOIN pg_attribute ON (attrelid, attnum) = (adrelid, adnum)
  WHERE attgenerated = ''`;

export const VIEWS = `
  SELECT id, name, CASE relkind
    WHEN 'm' THEN format(E'CREATE MATERIALIZED VIEW %s%s AS\\n%s\\n  WITH NO DATA', name, E'\\n' || ${WITH_OPTIONS}, query)
    ELSE format(E'CREATE VIEW %s%s AS\\n%s%s', name,
      ' WITH (' || ${optionList("array_remove(array_remove(reloptions, 'check_option=local'), 'check_option=cascaded')")} || ')', query,
      (SELECT format(E'\\n  WITH %s CHECK OPTION', upper(option_value)) FROM pg_options_to_table(reloptions) WHERE option_name = 'check_option'))
    END AS sql
  FROM ${relations("vm")}, rtrim(pg_get_viewdef(r.oid), ';') query`;

export const TABLE_SETTINGS = `
  SELECT NULL AS id, name, format('ALTER TABLE ONLY %s %s', name, setting) AS sql
  FROM ${TABLES}, unnest(ARRAY[
    ${when("relrowsecurity", "'ENABLE ROW LEVEL SECURITY'")}, ${when("relforcerowsecurity", "'FORCE ROW LEVEL SECURITY'")},
    'REPLICA IDENTITY ' || CASE relreplident WHEN 'n' THEN 'NOTHING' WHEN 'f' THEN 'FULL' WHEN 'i' THEN
      (SELECT 'USING INDEX ' || quote_ident(relname) FROM pg_index JOIN pg_class i ON i.oid = indexrelid
       WHERE indrelid = r.oid AND indisreplident) END]) setting
  WHERE setting IS NOT NULL`;
