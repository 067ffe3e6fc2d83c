import { idOf, isOwn, optionList, relations, TABLES, when } from "./fragments";

/** The engine prints a key without its index's options, which stand before `DEFERRABLE`. */
const CONSTRAINT = `CASE WHEN contype IN ('p', 'u') THEN regexp_replace(pg_get_constraintdef(k.oid), '( DEFERRABLE( INITIALLY DEFERRED)?)?$',
    concat((SELECT ' WITH (' || ${optionList("i.reloptions")} || ')' FROM pg_class i WHERE i.oid = conindid), '\\1'))
  ELSE pg_get_constraintdef(k.oid) END`;

const constraints = (condition: string, isOnly: string): string => `
  SELECT ${idOf("k")} AS id, name || ' ' || conname AS name,
    format('ALTER TABLE %s%s ADD CONSTRAINT %I %s', ${when(isOnly, "'ONLY '")}, r.name, conname, ${CONSTRAINT}) AS sql
  FROM ${TABLES} JOIN pg_constraint k ON conrelid = r.oid WHERE ${condition}`;

export const CHECKS = constraints("contype = 'c' AND coninhcount = 0", "false");
export const KEYS = constraints("contype IN ('p', 'u', 'x')", "true");
export const FOREIGN_KEYS = constraints("contype = 'f' AND conparentid = 0", "relkind <> 'p'");

/** An index whose concurrent build failed serves no query, and pg_dump leaves it out too. */
export const INDEXES = `
  SELECT 'pg_class'::regclass::oid || ':' || indexrelid AS id, indexrelid::regclass::text AS name, pg_get_indexdef(indexrelid) AS sql
  FROM ${relations("rpm")} JOIN pg_index ON indrelid = r.oid
  WHERE (indisvalid OR relkind = 'p') AND NOT EXISTS (
    SELECT FROM pg_constraint WHERE conrelid = r.oid AND conindid = indexrelid AND contype IN ('p', 'u', 'x'))`;

export const INDEX_PARTITIONS = `
  SELECT NULL AS id, indexrelid::regclass::text AS name,
    format('ALTER INDEX %s ATTACH PARTITION %s', inhparent::regclass, indexrelid::regclass) AS sql
  FROM ${TABLES} JOIN pg_index ON indrelid = r.oid JOIN pg_inherits ON inhrelid = indexrelid`;

export const STATISTICS = `
  SELECT ${idOf("s")} AS id, stxname::text AS name, pg_get_statisticsobjdef(s.oid) AS sql
  FROM pg_statistic_ext s WHERE ${isOwn("s", "stxnamespace")}`;

const firing = (word: string, state: string, name: string): string =>
  `E';\\nALTER TABLE ' || r.name || CASE ${state} WHEN 'D' THEN ' DISABLE' WHEN 'R' THEN ' ENABLE REPLICA' WHEN 'A' THEN ' ENABLE ALWAYS' END
    || ' ${word} ' || quote_ident(${name})`;

/** A partition's copy of its parent's trigger depends on that one. */
export const TRIGGERS = `
  SELECT ${idOf("t")} AS id, name || ' ' || tgname AS name, concat(pg_get_triggerdef(t.oid), ${firing("TRIGGER", "tgenabled", "tgname")}) AS sql
  FROM ${relations("rpv")} JOIN pg_trigger t ON tgrelid = r.oid
  WHERE NOT tgisinternal AND NOT EXISTS (SELECT FROM pg_depend WHERE (classid, objid) = (t.tableoid, t.oid) AND deptype = 'P')`;

export const RULES = `
  SELECT ${idOf("w")} AS id, name || ' ' || rulename AS name,
    concat(rtrim(pg_get_ruledef(w.oid), ';'), ${firing("RULE", "ev_enabled", "rulename")}) AS sql
  FROM ${relations("rpv")} JOIN pg_rewrite w ON ev_class = r.oid WHERE rulename <> '_RETURN'`;

export const POLICIES = `
  SELECT ${idOf("p")} AS id, name || ' ' || polname AS name, concat('CREATE POLICY ', quote_ident(polname), ' ON ', r.name,
    ${when("NOT polpermissive", "' AS RESTRICTIVE'")},
    ' FOR ' || CASE polcmd WHEN 'r' THEN 'SELECT' WHEN 'a' THEN 'INSERT' WHEN 'w' THEN 'UPDATE' WHEN 'd' THEN 'DELETE' END,
    ' TO ' || (SELECT string_agg(quote_ident(rolname), ', ' ORDER BY rolname) FROM pg_roles WHERE oid = ANY (polroles)),
    ' USING (' || pg_get_expr(polqual, polrelid) || ')', ' WITH CHECK (' || pg_get_expr(polwithcheck, polrelid) || ')') AS sql
  FROM ${TABLES} JOIN pg_policy p ON polrelid = r.oid`;
