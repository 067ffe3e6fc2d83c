// Has the catalog write the script that pg_dump would, so that a database and its dump go through one reader.
import { inDependencyOrder } from "@/lib/dialects/dependency-order";
import { groupBy } from "@/lib/schema/lookup";
import type { Notice } from "@/lib/schema/outcome";
import type { Dump, Session } from "../session";
import { FIRST_USER_OID, isInExtension, isOwn, SCHEMAS, TABLES } from "./fragments";
import * as relations from "./relations";
import { AGGREGATES, ROUTINES } from "./routines";
import * as parts from "./table-parts";
import * as types from "./types";

type Catalog = Pick<Session, "rows">;

/** With no search path the engine qualifies every name. The rest fix how it prints constants. */
const SETTINGS = `SELECT set_config(name, value, true) FROM (VALUES ('search_path', ''), ('datestyle', 'ISO'),
  ('intervalstyle', 'postgres'), ('timezone', 'UTC'), ('extra_float_digits', '3'), ('standard_conforming_strings', 'on'),
  ('quote_all_identifiers', 'off'), ('jit', 'off')) settings (name, value)`;

/** In this order, except that what an object depends on is moved ahead of it. */
const QUERIES = [
  ...[types.NAMESPACES, types.EXTENSIONS, types.COLLATIONS, types.TYPES, ROUTINES, AGGREGATES, types.DOMAIN_CHECKS],
  ...[types.DICTIONARIES, types.SEARCH_CONFIGURATIONS, relations.BARE_TABLES, relations.SEQUENCES],
  ...[relations.SEQUENCE_OWNERS, relations.PARTITIONS, relations.COLUMN_SETTINGS, relations.IDENTITIES],
  ...[relations.DEFAULTS, parts.CHECKS, parts.KEYS, relations.VIEWS, parts.INDEXES, parts.INDEX_PARTITIONS],
  ...[parts.STATISTICS, parts.RULES, parts.TRIGGERS, parts.FOREIGN_KEYS, parts.POLICIES, relations.TABLE_SETTINGS],
];

/** A generated column's expression is written with its table, like the parts that the engine calls internal. */
const DEPENDENCIES = `
  SELECT classid || ':' || objid AS id, refclassid || ':' || refobjid AS needs,
    objsubid = 0 AND (deptype IN ('i', 'e') OR classid = 'pg_attrdef'::regclass AND deptype = 'a') AS "isPart"
  FROM pg_depend WHERE objid >= ${FIRST_USER_OID} AND refobjid >= ${FIRST_USER_OID} ORDER BY objid, refobjid`;

const COMMENTS = `
  SELECT classoid || ':' || objoid AS id, format('COMMENT ON %s IS %L', CASE
      WHEN objsubid > 0 THEN 'COLUMN ' || identity
      WHEN type = 'table constraint' THEN 'CONSTRAINT ' || identity
      WHEN type = 'domain constraint' THEN
        (SELECT format('CONSTRAINT %I ON DOMAIN %s', conname, contypid::regtype) FROM pg_constraint WHERE oid = objoid)
      WHEN type = 'statistics object' THEN 'STATISTICS ' || identity
      ELSE upper(type) || ' ' || identity END, description) AS sql, objsubid > 0 OR type = 'index' AS "isOnPart"
  FROM pg_description, pg_identify_object(classoid, objoid, objsubid)
  WHERE (objoid >= ${FIRST_USER_OID} OR classoid = 'pg_namespace'::regclass) AND type <> 'extension'
    AND (identity, description) <> ('public', 'standard public schema')
  ORDER BY objoid, objsubid`;

const unread = (catalog: string, condition: string): string =>
  `SELECT pg_describe_object(o.tableoid, o.oid, 0) AS what FROM ${catalog} o WHERE o.oid >= ${FIRST_USER_OID} AND ${condition}`;
const isOwnGlobal = `$1::name IS NULL AND NOT ${isInExtension("o")}`;

const LEFT_OUT = [
  unread("pg_class", `relkind = 'f' AND ${isOwn("o", "relnamespace")}`),
  unread("pg_type", `typtype = 'b' AND ${isOwn("o", "typnamespace")}`),
  unread("pg_operator", isOwn("o", "oprnamespace")),
  unread("pg_opclass", isOwn("o", "opcnamespace")),
  unread("pg_conversion", isOwn("o", "connamespace")),
  unread("pg_ts_parser", isOwn("o", "prsnamespace")),
  unread("pg_ts_template", isOwn("o", "tmplnamespace")),
  unread(
    "pg_cast",
    `${isOwnGlobal} AND NOT EXISTS (SELECT FROM pg_depend WHERE (classid, objid, deptype) = (o.tableoid, o.oid, 'i'))`,
  ),
  ...["pg_event_trigger", "pg_publication", "pg_foreign_server"].map((catalog) => unread(catalog, isOwnGlobal)),
  `SELECT 'tablespace of ' || oid::regclass FROM pg_class WHERE reltablespace <> 0 AND relnamespace IN ${SCHEMAS}`,
  `SELECT 'invalid index ' || indexrelid::regclass FROM ${TABLES} JOIN pg_index ON indrelid = r.oid
   WHERE NOT indisvalid AND relkind <> 'p'`,
  `SELECT concat('clustering of ', min(name), ' and ' || nullif(count(*) - 1, 0) || ' more tables')
   FROM ${TABLES} JOIN pg_index ON indrelid = r.oid WHERE indisclustered HAVING count(*) > 0`,
].join(" UNION ALL ");

interface Statement {
  id: string;
  sql: string | null;
}

async function statementsOf(catalog: Catalog, schema: string | null): Promise<Statement[]> {
  const lists: { id: string | null; sql: string | null }[][] = [];
  for (const query of QUERIES) {
    lists.push(
      await catalog.rows(`SELECT id, sql FROM (${query}) q ORDER BY name COLLATE "C", sql COLLATE "C"`, [schema]),
    );
  }
  return lists.flat().map(({ id, sql }, at) => ({ id: id ?? String(at), sql }));
}

/** Each statement without its terminator, in an order that runs. Call it inside a transaction. */
export async function catalogStatements(catalog: Catalog, schema?: string): Promise<string[]> {
  await catalog.rows(SETTINGS);
  const statements = await statementsOf(catalog, schema ?? null);
  const written = new Set(statements.map(({ id }) => id));
  const dependencies = await catalog.rows<{ id: string; needs: string; isPart: boolean }>(DEPENDENCIES);
  const owners = new Map(dependencies.filter(({ isPart }) => isPart).map(({ id, needs }) => [id, needs]));
  // An array type stands for its element's type, and that may stand for a table.
  const statementOf = (id: string): string => {
    const line = new Set([id]);
    for (const step of line) if (!written.has(step)) line.add(owners.get(step) ?? step);
    return [...line].at(-1) ?? id;
  };
  const needs = groupBy(dependencies, ({ id }) => statementOf(id));
  const ordered = inDependencyOrder(statements, ({ id }) => (needs.get(id) ?? []).map((row) => statementOf(row.needs)));

  const extensions = new Set(statements.filter(({ sql }) => sql?.startsWith("CREATE EXTENSION")).map(({ id }) => id));
  const comments = (await catalog.rows<Statement & { isOnPart: boolean }>(COMMENTS)).filter(({ id, isOnPart }) => {
    const owner = isOnPart ? statementOf(id) : id;
    return written.has(owner) && !extensions.has(owner);
  });
  return [...ordered, ...comments].flatMap(({ sql }) => sql ?? []);
}

export async function dumpPostgresql(session: Session, schema?: string): Promise<Dump> {
  const statements = await catalogStatements(session, schema);
  const leftOut = await session.rows<{ what: string }>(`${LEFT_OUT} ORDER BY 1`, [schema ?? null]);
  const notices = leftOut.map(({ what }): Notice => ({
    level: "warning",
    message: `The ${what} is left out: a design cannot hold it.`,
  }));
  return { sql: statements.map((sql) => `${sql};\n`).join(""), notices };
}
