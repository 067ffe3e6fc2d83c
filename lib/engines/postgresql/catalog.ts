import type { PGlite } from "@electric-sql/pglite";

/**
 * For each of the engine's catalogs, which of its rows count and what is said about each. A row is named by
 * `pg_identify_object`, so even a catalog with nothing more to say shows what exists.
 */
const CATALOGS: Record<string, { where?: string; facts?: string[] }> = {
  pg_namespace: { where: "nspname !~ '^pg_'" },
  pg_extension: { facts: ["extnamespace::regnamespace"] },
  pg_class: {
    where: "relnamespace <> 'pg_toast'::regnamespace",
    facts: [
      "relpersistence, relreplident, relrowsecurity, relforcerowsecurity",
      "(SELECT array_agg(option ORDER BY option) FROM unnest(reloptions) option)",
      "pg_get_partkeydef(o.oid), pg_get_expr(relpartbound, o.oid)",
      "(SELECT array_agg(inhparent::regclass::text ORDER BY 1) FROM pg_inherits WHERE inhrelid = o.oid)",
      "(SELECT concat_ws(' ', pg_get_indexdef(o.oid), indisvalid) FROM pg_index WHERE indexrelid = o.oid)",
      "(SELECT (seqtypid::regtype, seqstart, seqincrement, seqmin, seqmax, seqcache, seqcycle) FROM pg_sequence WHERE seqrelid = o.oid)",
      `(SELECT pg_describe_object(refclassid, refobjid, refobjsubid) FROM pg_depend
        WHERE relkind = 'S' AND (classid, objid) = (o.tableoid, o.oid) AND refobjsubid > 0)`,
      // Added columns go last, so the list that SELECT * stands for is compared in any order.
      `(SELECT string_agg(line, ' ' ORDER BY line) FROM (
          SELECT regexp_replace(raw, '^\\s*(SELECT )?|,$', '', 'g') FROM string_to_table(pg_get_viewdef(o.oid), E'\\n') raw
        ) lines (line))`,
    ],
  },
  // NOT NULL has rows here since PostgreSQL 18, under names that follow no rename. The column tells of it.
  pg_constraint: { where: "contype <> 'n' AND conparentid = 0", facts: ["pg_get_constraintdef(o.oid)"] },
  pg_type: {
    where: "typtype IN ('d', 'e', 'r')",
    facts: [
      "format_type(nullif(typbasetype, 0), typtypmod), typnotnull, pg_get_expr(typdefaultbin, 0), typcollation::regcollation",
      "(SELECT array_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = o.oid)",
    ],
  },
  pg_proc: { facts: ["CASE WHEN prokind <> 'a' THEN pg_get_functiondef(o.oid) END"] },
  pg_trigger: { where: "NOT tgisinternal", facts: ["pg_get_triggerdef(o.oid), tgenabled"] },
  pg_rewrite: { where: "rulename <> '_RETURN'", facts: ["pg_get_ruledef(o.oid)"] },
  pg_policy: {
    facts: [
      "polcmd, polpermissive, polroles::regrole[], pg_get_expr(polqual, polrelid), pg_get_expr(polwithcheck, polrelid)",
    ],
  },
  pg_statistic_ext: { facts: ["pg_get_statisticsobjdef(o.oid)"] },
  pg_cast: {},
  pg_collation: {},
  pg_event_trigger: {},
  pg_operator: {},
  pg_publication: {},
  pg_ts_config: {},
  pg_ts_dict: {},
};

/** Below this id, everything is the engine's own. */
const FIRST_USER_OID = 16384;

const isUsers = `o.oid >= ${FIRST_USER_OID} AND (o.tableoid, o.oid) NOT IN (SELECT classid, objid FROM pg_depend WHERE deptype = 'e')`;
const identity = (subId: string): string =>
  `(SELECT type || ' ' || identity FROM pg_identify_object(o.tableoid, o.oid, ${subId}))`;

const OBJECTS = Object.entries(CATALOGS).map(([catalog, { where = "true", facts = [] }]) => {
  const comment = catalog === "pg_extension" ? "NULL" : `obj_description(o.oid, '${catalog}')`;
  return `SELECT ${identity("0")} AS object, concat_ws(', ', ${[...facts, comment].join(", ")}) AS facts
          FROM ${catalog} o WHERE ${isUsers} AND ${where}`;
});
const COLUMNS = `
  SELECT ${identity("attnum")}, concat_ws(', ', format_type(atttypid, atttypmod), CASE WHEN attnotnull THEN 'not null' END,
    nullif(attidentity, ''), nullif(attgenerated, ''), pg_get_expr(adbin, adrelid), nullif(attcollation, 0)::regcollation,
    col_description(o.oid, attnum))
  FROM pg_class o JOIN pg_attribute ON attrelid = o.oid LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
  WHERE ${isUsers} AND relkind IN ('r', 'p', 'c', 'v', 'm') AND attnum > 0 AND NOT attisdropped`;

/** Each of the user's objects, and what the engine says about it. The order of columns is no fact. */
export type Catalog = ReadonlyMap<string, string>;

export async function readCatalog(engine: PGlite): Promise<Catalog> {
  const { rows } = await engine.query<{ object: string; facts: string }>([...OBJECTS, COLUMNS].join(" UNION ALL "));
  return new Map(rows.map(({ object, facts }) => [object, facts]));
}

/** One sentence for each object that is not as it should be. */
export function differencesBetween(found: Catalog, expected: Catalog): string[] {
  return [...new Set([...expected.keys(), ...found.keys()])].flatMap((object) => {
    const [has, wants] = [found.get(object), expected.get(object)];
    if (has === wants) return [];
    if (has === undefined) return [`The ${object} is missing.`];
    return [
      wants === undefined
        ? `The ${object} should not be there.`
        : `The ${object} is (${has}), and should be (${wants}).`,
    ];
  });
}
