import { collateUnless, idOf, isInExtension, isOwn, nameIn, newer, SCHEMAS, when } from "./fragments";

export const NAMESPACES = `
  SELECT ${idOf("n")} AS id, nspname::text AS name, ${when("nspname <> 'public'", "format('CREATE SCHEMA %I', nspname)")} AS sql
  FROM pg_namespace n WHERE oid IN ${SCHEMAS} AND NOT ${isInExtension("n")}`;

export const EXTENSIONS = `
  SELECT ${idOf("e")} AS id, extname::text AS name,
    format('CREATE EXTENSION IF NOT EXISTS %I WITH SCHEMA %s', extname, extnamespace::regnamespace) AS sql
  FROM pg_extension e WHERE extname <> 'plpgsql' AND ($1::name IS NULL OR extnamespace IN ${SCHEMAS})`;

export const COLLATIONS = `
  SELECT ${idOf("c")} AS id, name, format('CREATE COLLATION %s (%s)', name, concat_ws(', ',
    'provider = ' || CASE collprovider WHEN 'i' THEN 'icu' WHEN 'b' THEN 'builtin' ELSE 'libc' END,
    ${when("NOT collisdeterministic", "'deterministic = false'")},
    CASE WHEN collcollate <> collctype THEN format('lc_collate = %L, lc_ctype = %L', collcollate, collctype)
      ELSE format('locale = %L', coalesce(${newer("c", "colllocale")}, ${newer("c", "colliculocale")}, collcollate)) END,
    'rules = ' || quote_literal(${newer("c", "collicurules")}))) AS sql
  FROM pg_collation c, concat(${nameIn("collnamespace", "collname")}) name WHERE ${isOwn("c", "collnamespace")}`;

const ENUM = `format(E'CREATE TYPE %s AS ENUM (\\n%s\\n)', name,
  (SELECT string_agg('    ' || quote_literal(enumlabel), E',\\n' ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = t.oid))`;

const DOMAIN = `concat('CREATE DOMAIN ', name, ' AS ', format_type(typbasetype, typtypmod),
  ${collateUnless("t.typcollation", "t.typbasetype")}, ${when("typnotnull", "' NOT NULL'")},
  ' DEFAULT ' || pg_get_expr(typdefaultbin, 0))`;

const COMPOSITE = `format(E'CREATE TYPE %s AS (\\n%s\\n)', name,
  (SELECT string_agg(concat(E'\\t', quote_ident(attname), ' ', format_type(atttypid, atttypmod),
      ${collateUnless("attcollation", "atttypid")}), E',\\n' ORDER BY attnum)
   FROM pg_attribute WHERE attrelid = typrelid AND NOT attisdropped))`;

const RANGE = `(SELECT format(E'CREATE TYPE %s AS RANGE (\\n    %s\\n)', name, concat_ws(E',\\n    ',
    'subtype = ' || format_type(rngsubtype, NULL),
    'multirange_type_name = ' || format_type(${newer("g", "rngmultitypid")}::oid, NULL),
    (SELECT 'subtype_opclass = ' || ${nameIn("opcnamespace", "opcname")} FROM pg_opclass WHERE oid = rngsubopc AND NOT opcdefault),
    'collation = ' || substr(${collateUnless("rngcollation", "rngsubtype")}, 10),
    'canonical = ' || nullif(rngcanonical::text, '-'), 'subtype_diff = ' || nullif(rngsubdiff::text, '-')))
  FROM pg_range g WHERE rngtypid = t.oid)`;

export const TYPES = `
  SELECT ${idOf("t")} AS id, name,
    CASE typtype WHEN 'e' THEN ${ENUM} WHEN 'd' THEN ${DOMAIN} WHEN 'c' THEN ${COMPOSITE} ELSE ${RANGE} END AS sql
  FROM pg_type t, format_type(t.oid, NULL) name WHERE typtype IN ('e', 'd', 'c', 'r') AND ${isOwn("t", "typnamespace")}`;

export const DOMAIN_CHECKS = `
  SELECT ${idOf("k")} AS id, conname::text AS name,
    format('ALTER DOMAIN %s ADD CONSTRAINT %I %s', format_type(t.oid, NULL), conname, pg_get_constraintdef(k.oid)) AS sql
  FROM pg_constraint k JOIN pg_type t ON t.oid = contypid WHERE contype = 'c' AND ${isOwn("t", "typnamespace")}`;

export const DICTIONARIES = `
  SELECT ${idOf("d")} AS id, dictname::text AS name, format(E'CREATE TEXT SEARCH DICTIONARY %s (\\n    TEMPLATE = %s%s )',
    d.oid::regdictionary, ${nameIn("tmplnamespace", "tmplname")}, E',\\n    ' || dictinitoption) AS sql
  FROM pg_ts_dict d JOIN pg_ts_template t ON t.oid = dicttemplate WHERE ${isOwn("d", "dictnamespace")}`;

export const SEARCH_CONFIGURATIONS = `
  SELECT ${idOf("c")} AS id, cfgname::text AS name, format(E'CREATE TEXT SEARCH CONFIGURATION %s (\\n    PARSER = %s )%s',
    c.oid::regconfig, ${nameIn("prsnamespace", "prsname")},
    (SELECT string_agg(format(E';\\nALTER TEXT SEARCH CONFIGURATION %s\\n    ADD MAPPING FOR %I WITH %s', c.oid::regconfig, alias, list), '' ORDER BY tokid)
     FROM ts_token_type(cfgparser) JOIN (
       SELECT maptokentype, string_agg(mapdict::regdictionary::text, ', ' ORDER BY mapseqno) AS list
       FROM pg_ts_config_map WHERE mapcfg = c.oid GROUP BY 1) m ON maptokentype = tokid)) AS sql
  FROM pg_ts_config c JOIN pg_ts_parser p ON p.oid = cfgparser WHERE ${isOwn("c", "cfgnamespace")}`;
