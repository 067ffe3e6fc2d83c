import { describe, expect, it } from "vitest";
import { emptyDesign, emptyTable } from "@/lib/schema/create";
import { changeTable } from "@/lib/schema/edits/edit";
import type { Design } from "@/lib/schema/model";
import { shop } from "@/lib/schema/testing/shop";
import { stepsOf } from "./migration";
import { planMigration } from "./plan";
import { edit } from "./testing/edits";
import { type Edit, planEdit, valueOf } from "./testing/plans";

const planned = async (before: Design, after: Design) => valueOf(await planMigration(before, after));
const upOf = async (edit: Edit) => stepsOf((await planEdit(edit)).migration, "up");

describe("between two versions of a design", () => {
  it("plans a first release without hazards, as plain data", async () => {
    const migration = await planned(emptyDesign("Shop"), shop());
    const steps = stepsOf(migration, "up");
    expect(steps.map(({ summary }) => summary)).toContain("Create table orders.");
    expect(steps.flatMap(({ hazards }) => hazards)).toEqual([]);
    expect(JSON.parse(JSON.stringify(migration))).toStrictEqual(migration);
  });

  it("renames a column, and the check that is named after it", async () => {
    const after = changeTable("orders", ({ columns }) => ({
      columns: columns.map((column) => (column.name === "total" ? { ...column, name: "amount" } : column)),
    }))(shop());
    expect(stepsOf(await planned(shop(), after), "up").flatMap(({ statements }) => statements)).toEqual([
      "ALTER TABLE orders RENAME COLUMN total TO amount;",
      "ALTER TABLE orders RENAME CONSTRAINT orders_total_check TO orders_amount_check;",
    ]);
  });

  it("sees no change in what the database does not hold", async () => {
    const after = changeTable("customers", ({ columns }) => ({
      purpose: "Who buys",
      modelName: "Buyer",
      formats: { prisma: { ignored: true } },
      columns: columns.toReversed().map((column) => ({
        ...column,
        sensitive: true,
        touchedBy: "application",
        default: column.default ?? { kind: "application", generator: "cuid" },
      })),
    }))(shop());
    expect((await planned(shop(), { ...after, review: { ...after.review, scope: "All" } })).phases).toEqual([]);
  });

  it("refuses a property that no step knows", async () => {
    const after = changeTable("orders", () => ({ tablespace: "fast" }) as object)(shop());
    await expect(planned(shop(), after)).rejects.toThrow('table orders: a change to its "tablespace"');
  });

  it("refuses a store that it cannot write for, and tells of changes in other stores", async () => {
    await expect(planned(emptyDesign("a", "redis"), emptyDesign("a", "redis"))).rejects.toThrow("redis");
    const design = shop();
    const after: Design = {
      ...design,
      stores: [...design.stores, { id: "cache", name: "cache", kind: "redis" }],
      tables: [...design.tables, emptyTable("carts", "carts", "cache")],
    };
    expect(await planned(design, after)).toMatchObject({ phases: [], notices: [{ objectId: "cache" }] });
  });
});

it.each([
  [
    "CREATE TABLE t (id serial PRIMARY KEY, n int DEFAULT NULL)",
    `CREATE TABLE public.t (n int4, id integer NOT NULL); CREATE SEQUENCE t_id_seq AS integer START WITH 1 CACHE 1;
     ALTER SEQUENCE t_id_seq OWNED BY t.id; ALTER TABLE t ALTER id SET DEFAULT nextval('t_id_seq'::regclass);
     ALTER TABLE ONLY t ADD CONSTRAINT t_pkey PRIMARY KEY (id)`,
  ],
  [
    `CREATE TABLE t (a text CHECK (a IN ('x', 'y')), b numeric CHECK (b BETWEEN 0 AND 9),
       c varchar(9) CHECK (c != '' AND c LIKE 'a%')); CREATE INDEX ON t (lower(c))`,
    `CREATE TABLE t (a text CHECK ((a = ANY (ARRAY['x'::text, 'y'::text]))),
       b numeric CHECK (((b >= (0)::numeric) AND (b <= (9)::numeric))),
       c character varying(9) CHECK ((((c)::text <> ''::text) AND ((c)::text ~~ 'a%'::text))));
     CREATE INDEX t_lower_idx ON t USING btree (lower((c)::text))`,
  ],
  [
    "create or replace function f(a int) returns int as $$ select a $$ language 'sql' volatile; create view v as select f(1)",
    "CREATE FUNCTION public.f(a integer) RETURNS integer LANGUAGE sql AS ' select a '; CREATE VIEW v AS (SELECT public.f(1))",
  ],
  [
    `CREATE TABLE t (j jsonb, a varchar(9), n smallint DEFAULT '1' CHECK (n > -5), r real CHECK (r < 1), at timestamp,
       g text GENERATED ALWAYS AS (j->>'k' || coalesce(a, '')) STORED, s int DEFAULT nextval('s'::text));
     CREATE INDEX i ON t (coalesce(at, '2000-01-01 00:00:00'), to_tsvector('simple', g)) WHERE j->>'k' = 'v';
     CREATE VIEW v AS SELECT a, count(*) FROM t WHERE a = 'x' GROUP BY a;
     CREATE FUNCTION f(a varchar(9)) RETURNS int AS 'SELECT 1' LANGUAGE sql SECURITY INVOKER COST 100`,
    `CREATE TABLE t (j jsonb, a varchar(9), n smallint DEFAULT '1'::smallint CHECK ((n > '-5'::integer)),
       r real CHECK ((r < (1)::double precision)), at timestamp, s int DEFAULT nextval(('s'::text)::regclass),
       g text GENERATED ALWAYS AS (((j ->> 'k'::text) || (COALESCE(a, ''::character varying)))) STORED);
     CREATE INDEX i ON t (COALESCE(at, '2000-01-01 00:00:00'::timestamp without time zone),
       to_tsvector('simple'::regconfig, g)) WHERE ((j ->> 'k'::text) = 'v'::text);
     CREATE VIEW v AS SELECT t.a, count(*) AS count FROM public.t WHERE ((t.a)::text = 'x'::text) GROUP BY t.a;
     CREATE FUNCTION f(a character varying) RETURNS integer LANGUAGE sql AS 'SELECT 1'`,
  ],
])("finds nothing to do between two spellings of %s", async (before, after) => {
  expect(await upOf({ before, after })).toEqual([]);
});

it.each([
  ["a int", "", ["FAIL drop-column", "WARN no-way-back"]],
  ["a varchar(5)", "a varchar(9)", ["INFO widen-type"]],
  ["a int", "a bigint", ["INFO widen-type", "WARN rewrite-table"]],
  ["a numeric(9, 2)", "a numeric(9, 3)", ["FAIL narrow-type", "WARN rewrite-table"]],
  ["a text", "a int", ["FAIL cast-type", "WARN rewrite-table"]],
  ["a int CHECK (a / 2 > 0)", "a int CHECK (a / 2::numeric > 0)", ["WARN constraint-over-rows"]],
  ["a int", "a int NOT NULL", ["FAIL make-required"]],
  ["", "a int NOT NULL", ["FAIL required-column"]],
  ["", "a date NOT NULL DEFAULT now() + '1 day'", []],
  ["", "a float DEFAULT random()", ["WARN volatile-default"]],
  ["a int", "a int UNIQUE", ["WARN key-over-rows"]],
  ["a int UNIQUE NOT NULL", "a int", ["WARN drop-rule", "WARN drop-not-null"]],
])("names the hazards of (%s) becoming (%s)", async (before, after, hazards) => {
  const steps = await upOf({ before: `CREATE TABLE t (${before})`, after: `CREATE TABLE t (${after})` });
  expect(steps.flatMap((step) => step.hazards.map(({ level, code }) => `${level} ${code}`))).toEqual(hazards);
});

it("warns of a trigger's function that still names a renamed column", async () => {
  const script = (name: string) => `CREATE TABLE t (${name} date);
    CREATE FUNCTION touch() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.seen = now(); RETURN NEW; END $$;
    CREATE TRIGGER touch BEFORE UPDATE ON t FOR EACH ROW EXECUTE FUNCTION touch()`;
  const [step] = await upOf({ before: script("seen"), after: script("met"), renames: { "t.seen": "met" } });
  expect(step!.hazards.map(({ code }) => code)).toEqual(["rename", "stale-routine"]);
});

it.each([
  [
    "CREATE TYPE e AS ENUM ('«old|new»'); CREATE FUNCTION f() RETURNS e LANGUAGE plpgsql AS 'BEGIN RETURN ''old''; END'",
    { "e.old": "new" },
    "The body of function f seems to name value old",
  ],
  [
    "CREATE TABLE t («seen|met» date); CREATE TRIGGER touch BEFORE UPDATE ON t FOR EACH ROW EXECUTE FUNCTION moddatetime(seen)",
    { "t.seen": "met" },
    "trigger touch on t seems to name column t.seen",
  ],
])("warns by name of text that a rename does not reach: %s", async (script, renames, warning) => {
  const steps = await upOf(edit(script, { renames }));
  expect(steps.flatMap(({ hazards }) => hazards.map(({ reason }) => reason)).join()).toContain(warning);
});

it("carries a table's new name into a string that is cast to regclass", async () => {
  const script = `CREATE TABLE "«t|it's»" (a int); CREATE VIEW v AS SELECT '"«t|it''s»"'::regclass;
    CREATE TABLE u (kind oid DEFAULT '"«t|it''s»"'::regclass)`;
  const steps = await upOf(edit(script, { renames: { t: "it's" } }));
  expect(steps.flatMap(({ statements }) => statements)).toEqual([`ALTER TABLE t RENAME TO "it's";`]);
});

it("commits a new enum value first only when the migration uses it", async () => {
  const script = (values: string, value: string) =>
    `CREATE TYPE e AS ENUM (${values}); CREATE TABLE t (c e DEFAULT ${value})`;
  const labels = async (value: string) => {
    const { migration } = await planEdit({ before: script("'a'", "'a'"), after: script("'a', 'b'", value) });
    return migration.phases.map(({ label }) => label);
  };
  expect(await labels("'a'")).toEqual([undefined]);
  expect(await labels("'b'")).toEqual(["enum values", undefined]);
});

it.each<[string, Omit<Edit, "before">]>([
  ["column t.b would not be used", { after: "CREATE TABLE t (a int, b int)", using: { "t.b": "a" } }],
  ["t.b cannot be used", { after: "CREATE TABLE t (a int, b text)", using: { "t.b": "a; DROP TABLE t" } }],
])("refuses by name: %s", async (words, edit) => {
  await expect(planEdit({ before: "CREATE TABLE t (a int, b int)", ...edit })).rejects.toThrow(words);
});
