import type { PGlite } from "@electric-sql/pglite";

/** The user's own objects: outside the system's namespaces, and not part of an extension. */
const own = (catalog: string, namespace: string): string => `(
  SELECT o.oid AS id, o.* FROM ${catalog} o JOIN pg_namespace n ON n.oid = o.${namespace}
  WHERE n.nspname NOT LIKE 'pg\\_%' AND n.nspname <> 'information_schema'
    AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = '${catalog}'::regclass AND objid = o.oid AND deptype = 'e'))`;
const RELATIONS = own("pg_class", "relnamespace");

/** Each row of each query is one line, with its values labelled by their column names. */
const QUERIES = [
  `SELECT nspname AS namespace FROM pg_namespace WHERE nspname NOT LIKE 'pg\\_%' AND nspname <> 'information_schema'`,
  `SELECT extname AS extension, extnamespace::regnamespace AS "in" FROM pg_extension WHERE extname <> 'plpgsql'`,
  `SELECT id::regclass AS relation, relkind AS kind, nullif(relpersistence, 'p') AS persistence,
     (SELECT string_agg(o, ',' ORDER BY o) FROM unnest(reloptions) o) AS options,
     relrowsecurity AS secured, relforcerowsecurity AS forced, nullif(nullif(relreplident, 'd'), 'n') AS replica,
     pg_get_partkeydef(id) AS "partition by", pg_get_expr(relpartbound, id) AS bound,
     (SELECT string_agg(inhparent::regclass::text, ',' ORDER BY inhseqno) FROM pg_inherits WHERE inhrelid = id) AS parents,
     CASE WHEN relkind IN ('v', 'm') THEN pg_get_viewdef(id) END AS query
   FROM ${RELATIONS} r WHERE relkind NOT IN ('i', 'I', 'S')`,
  `SELECT id::regclass || '.' || quote_ident(attname) AS "column", format_type(atttypid, atttypmod) AS type,
     attnotnull AS required, nullif(attidentity, '') AS identity, nullif(attgenerated, '') AS generated,
     (SELECT pg_get_expr(adbin, id) FROM pg_attrdef WHERE adrelid = id AND adnum = attnum) AS "default",
     (SELECT collname FROM pg_collation WHERE oid = attcollation AND collname <> 'default') AS "collation"
   FROM ${RELATIONS} r JOIN pg_attribute ON attrelid = id
   WHERE relkind IN ('r', 'p', 'c') AND attnum > 0 AND NOT attisdropped`,
  // NOT NULL has a named constraint only since PostgreSQL 18; the column's line covers it.
  `SELECT conname AS "constraint", CASE WHEN conrelid = 0 THEN contypid::regtype::text ELSE conrelid::regclass::text END AS "on",
     pg_get_constraintdef(id) AS "is"
   FROM ${own("pg_constraint", "connamespace")} c WHERE contype NOT IN ('n', 't')`,
  `SELECT pg_get_indexdef(id) AS index, NOT indisvalid AS invalid,
     (SELECT inhparent::regclass FROM pg_inherits WHERE inhrelid = id) AS "attached to"
   FROM ${RELATIONS} r JOIN pg_index ON indexrelid = id`,
  `SELECT id::regclass AS sequence, seqtypid::regtype AS type, seqstart AS start, seqincrement AS step, seqmin AS min,
     seqmax AS max, seqcache AS cache, seqcycle AS cycles,
     (SELECT pg_describe_object(refclassid, refobjid, refobjsubid) FROM pg_depend
      WHERE classid = 'pg_class'::regclass AND objid = id AND refobjsubid > 0) AS owner
   FROM ${RELATIONS} r JOIN pg_sequence ON seqrelid = id`,
  `SELECT id::regtype AS type, typtype AS kind, typnotnull AS required, pg_get_expr(typdefaultbin, 0) AS "default",
     CASE typtype WHEN 'd' THEN format_type(typbasetype, typtypmod) END AS base,
     (SELECT string_agg(quote_literal(enumlabel), ',' ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = id) AS "values"
   FROM ${own("pg_type", "typnamespace")} t WHERE typtype IN ('d', 'e', 'r')`,
  `SELECT id::regprocedure AS routine, CASE WHEN prokind <> 'a' THEN pg_get_functiondef(id) END AS "is"
   FROM ${own("pg_proc", "pronamespace")} p`,
  `SELECT pg_get_triggerdef(oid) AS trigger, nullif(tgenabled, 'O') AS fires FROM pg_trigger WHERE NOT tgisinternal`,
  `SELECT pg_get_ruledef(w.oid) AS rule FROM pg_rewrite w JOIN ${RELATIONS} r ON id = ev_class WHERE rulename <> '_RETURN'`,
  `SELECT polname AS policy, polrelid::regclass AS "on", polcmd AS command, NOT polpermissive AS restrictive,
     polroles::regrole[]::text AS roles, pg_get_expr(polqual, polrelid) AS "using", pg_get_expr(polwithcheck, polrelid) AS "check"
   FROM pg_policy`,
  `SELECT pg_describe_object(classoid, objoid, objsubid) AS "comment on", description AS "is" FROM pg_description d
   WHERE objoid >= 16384 AND classoid <> 'pg_extension'::regclass
     AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = classoid AND objid = objoid AND deptype = 'e')`,
];

function lineOf(row: Record<string, unknown>): string {
  const facts = Object.entries(row).filter(([, value]) => value !== null && value !== false);
  return facts.map(([label, value]) => (value === true ? label : `${label} ${String(value)}`)).join(" | ");
}

/** The user's schema as sorted lines, such as `column orders.total | type numeric(10,2) | required`. */
export async function readCatalog(engine: Pick<PGlite, "exec">): Promise<string[]> {
  const results = await engine.exec(["SET LOCAL search_path = public", ...QUERIES].join(";\n"));
  return results.flatMap(({ rows }) => rows.map(lineOf)).sort();
}
