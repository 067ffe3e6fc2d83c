// What the catalog queries share. Each query gives `id`, `sql`, and a `name` to sort by. An object's id is its catalog
// and its oid, as in pg_depend. A statement that only completes an object has no id.

/** Below this oid, everything is the engine's own. */
export const FIRST_USER_OID = 16384;

export const idOf = (alias: string): string => `${alias}.tableoid || ':' || ${alias}.oid`;

export const isInExtension = (alias: string): string =>
  `EXISTS (SELECT FROM pg_depend WHERE (classid, objid) = (${alias}.tableoid, ${alias}.oid) AND deptype = 'e')`;

/** The user's schemas, or the one that `$1` names. */
export const SCHEMAS = `(SELECT oid FROM pg_namespace
  WHERE nspname !~ '^pg_' AND nspname <> 'information_schema' AND nspname = coalesce($1::name, nspname))`;

/** The user's own object, and no part of an extension or of another object. */
export const isOwn = (alias: string, namespace: string): string =>
  `${alias}.${namespace} IN ${SCHEMAS} AND NOT EXISTS (SELECT FROM pg_depend
     WHERE (classid, objid, objsubid) = (${alias}.tableoid, ${alias}.oid, 0) AND deptype IN ('e', 'i'))`;

/** The user's relations of these kinds, as `r`, each with its qualified `name`. */
export const relations = (kinds: string): string =>
  `(SELECT c.*, ${idOf("c")} AS id, c.oid::regclass::text AS name FROM pg_class c
    WHERE strpos('${kinds}', relkind::text) > 0 AND ${isOwn("c", "relnamespace")}) r`;

export const TABLES = relations("rp");

export const nameIn = (namespace: string, name: string): string =>
  `${namespace}::regnamespace::text || '.' || quote_ident(${name})`;

/** A column that older versions lack, as text. It is null there. */
export const newer = (alias: string, column: string): string => `(to_jsonb(${alias}) ->> '${column}')`;

export const when = (condition: string, sql: string): string => `CASE WHEN ${condition} THEN ${sql} END`;

/** `name='value', ...` from an array of options. */
export const optionList = (array: string): string =>
  `(SELECT string_agg(option_name || '=' || CASE WHEN option_value = quote_ident(option_value) THEN option_value
      ELSE quote_literal(option_value) END, ', ') FROM pg_options_to_table(${array}))`;

export const collateUnless = (collation: string, typeOid: string): string =>
  `(SELECT ' COLLATE ' || ${nameIn("collnamespace", "collname")} FROM pg_collation
    WHERE oid = ${collation} AND oid <> (SELECT base.typcollation FROM pg_type base WHERE base.oid = ${typeOid}))`;
