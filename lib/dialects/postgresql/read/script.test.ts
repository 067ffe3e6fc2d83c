import { describe, expect, it } from "vitest";
import { emptyDesign } from "@/lib/schema/create";
import { LIMITS } from "@/lib/schema/kinds";
import { describeProblem } from "@/lib/schema/outcome";
import { columnNamed, tableNamed } from "@/lib/schema/testing/shop";
import { postgresql } from "..";
import { readScript } from "../testing/read";

async function summary(sql: string) {
  const { design, notices } = await readScript(sql);
  return {
    tables: design.tables.map(({ name }) => name),
    notices: notices.map((notice) => `${notice.level} ${describeProblem(notice)}`),
  };
}

const BY_HAND = `
  create type mood as enum ('ok');
  create table people (
    id serial primary key, name varchar(20) not null unique default 'x', mood mood default 'ok',
    boss int references people check (boss <> id), seen timestamptz default now()
  );
  create index on people (lower(name));`;

const DUMPED = String.raw`\restrict abc
SELECT pg_catalog.set_config('search_path', '', false);
CREATE TYPE public.mood AS ENUM (
    'ok'
);
ALTER TYPE public.mood OWNER TO app;
CREATE TABLE public.people (
    id integer NOT NULL,
    name character varying(20) DEFAULT 'x'::character varying NOT NULL,
    mood public.mood DEFAULT 'ok'::public.mood,
    boss integer,
    seen timestamp with time zone DEFAULT now(),
    CONSTRAINT people_check CHECK ((boss <> id))
);
ALTER TABLE public.people OWNER TO app;
CREATE SEQUENCE public.people_id_seq AS integer START WITH 1 INCREMENT BY 1 NO MINVALUE NO MAXVALUE CACHE 1;
ALTER SEQUENCE public.people_id_seq OWNED BY public.people.id;
ALTER TABLE ONLY public.people ALTER COLUMN id SET DEFAULT nextval('public.people_id_seq'::regclass);
COPY public.people (id, name) FROM stdin;
1	it's; CREATE TABLE no (a int);
\.
INSERT INTO public.people VALUES (2, E'\'; DROP TABLE people;', $$;$$); -- it's a row
SELECT pg_catalog.setval('public.people_id_seq', 2, true);
ALTER TABLE ONLY public.people ADD CONSTRAINT people_name_key UNIQUE (name);
ALTER TABLE ONLY public.people ADD CONSTRAINT people_pkey PRIMARY KEY (id);
CREATE INDEX people_lower_idx ON public.people USING btree (lower(name));
ALTER TABLE ONLY public.people ADD CONSTRAINT people_boss_fkey FOREIGN KEY (boss) REFERENCES public.people(id);
GRANT ALL ON TABLE public.people TO :role;
\unrestrict abc
`;

describe("reading PostgreSQL", () => {
  it("gives a dump and the script it came from the same design, with no made-up name stored", async () => {
    const { design } = await readScript(BY_HAND);
    expect((await readScript(DUMPED)).design).toStrictEqual(design);
    expect(JSON.stringify(design)).not.toContain("people_");
    expect(columnNamed(design, "people", "id").default).toEqual({ kind: "autoIncrement" });
    expect(columnNamed(design, "people", "mood").default).toEqual({
      kind: "enumValue",
      valueId: design.enums[0]!.values[0]!.id,
    });
  });

  it("reads the same with a byte-order mark, CRLF and no last semicolon", async () => {
    const saved = `\ufeff${DUMPED.replace(/;\n\\unrestrict.*\n/, "").replaceAll("\n", "\r\n")}`;
    expect((await readScript(saved)).design).toStrictEqual((await readScript(DUMPED)).design);
  });

  it("takes no-break spaces for spaces, except in quotes", async () => {
    const { design } = await readScript("CREATE\u00a0TABLE t (\u00a0\u00a0a text DEFAULT 'x\u00a0y');");
    expect(columnNamed(design, "t", "a").default).toEqual({ kind: "literal", value: "x\u00a0y" });
  });

  it("reports each repetitive kind once", async () => {
    expect((await summary(DUMPED)).notices).toEqual([
      "info schema.sql:6:1: Owners (OWNER TO) are not part of a design (here and 1 more).",
      "info schema.sql:19:1: Row data is skipped (here and 2 more).",
      "info schema.sql:28:1: Privileges (GRANT, REVOKE) are not part of a design.",
    ]);
  });

  it("reads an empty file as an empty design", async () => {
    expect(await readScript("-- nothing yet\n")).toEqual({ design: emptyDesign("Imported design"), notices: [] });
  });

  it("keeps a target outside the script as external, and finds one that a later file creates", async () => {
    const reading = await postgresql.read([
      { path: "1.sql", text: "CREATE TABLE a (u uuid REFERENCES auth.users, b int REFERENCES b, m mood);" },
      { path: "2.sql", text: "CREATE TABLE b (id int PRIMARY KEY); CREATE TYPE mood AS ENUM ('ok');" },
    ]);
    if (!reading.ok) throw new Error("The files were not read.");
    const { design, notices } = reading.value;
    expect(design.relations.map(({ target }) => target)).toEqual([
      { kind: "external", namespace: "auth", name: "users", columns: [] },
      { kind: "table", tableId: tableNamed(design, "b").id, columnIds: [columnNamed(design, "b", "id").id] },
    ]);
    expect(columnNamed(design, "a", "m").type.kind).toBe("enum");
    expect(notices).toMatchObject([{ level: "info", file: "1.sql", line: 1, column: 35 }]);
  });

  it("lists in dependsOn what the text cannot refer to", async () => {
    const { design } = await readScript(`CREATE FUNCTION f(int) RETURNS int RETURN 1;
      CREATE FUNCTION f(text) RETURNS int RETURN 2; CREATE TABLE t (n int);
      CREATE VIEW v AS SELECT f(n) FROM t; CREATE VIEW w AS SELECT * FROM v;`);
    const [ofInteger, , v, w] = design.sources;
    expect(ofInteger!.signature).toBe("integer");
    expect([v!.dependsOn, w!.dependsOn]).toEqual([[ofInteger!.id], [v!.id]]);
  });

  it("forgets a transaction that is rolled back", async () => {
    const sql = "CREATE TABLE a (); BEGIN; DROP TABLE a; CREATE TABLE b (); ROLLBACK; CREATE TABLE c ();";
    expect(await summary(sql)).toEqual({ tables: ["a", "c"], notices: [] });
  });
});

describe("a statement that cannot be applied", () => {
  it.each([
    ['CREATE TABLE "😀é" (a int,, b int);', 'error schema.sql:2:27: Syntax error at or near ",".'],
    ["CREATE TABLE x (a int;", "error schema.sql:2:22: Syntax error at end of input."],
    ["CREATE TABLE é (ü int CHECK (nope > 0));", "error schema.sql:2:30: Table é has no column nope."],
    ["CREATE TABLE x (a text DEFAULT 'open);", "error schema.sql:2:32: This string is never closed."],
    ["CREATE TABLE before ();", "error schema.sql:2:1: The table before already exists."],
    ["ALTER TABLE nope ADD a int;", "error schema.sql:2:13: There is no table nope."],
    ["ALTER TABLE before ADD b int, ADD a int;", "error schema.sql:2:35: Table before already has a column a."],
    [
      "ALTER TABLE auth.users ADD a int;",
      "warning schema.sql:2:13: A statement on auth.users is left out, since that is not part of the design.",
    ],
    ["CREATE TEMP TABLE x (a int);", "warning schema.sql:2:19: Table x is left out: it is temporary."],
    [
      "CREATE CAST (int AS text) WITH INOUT;",
      'warning schema.sql:2:1: "CREATE CAST (int AS text ..." is left out: a design cannot hold it.',
    ],
    [
      "DO $$ BEGIN EXECUTE 'DROP TABLE before'; END $$;",
      "warning schema.sql:2:1: This DO block is not run, so whatever it would change is missing.",
    ],
    [
      `CREATE TABLE x (a int CHECK ${"(".repeat(300)}a${")".repeat(300)});`,
      "error schema.sql:2:229: The statement is nested more than 200 deep.",
    ],
  ])("is reported with its place and leaves no trace: %s", async (statement, notice) => {
    const around = (middle: string) => `CREATE TABLE before (a int);\n${middle}\nCREATE TABLE after ();`;
    expect((await summary(around(statement))).notices).toEqual([notice]);
    expect((await readScript(around(statement))).design).toEqual((await readScript(around(""))).design);
  });

  it("is a drop of something that is still needed", async () => {
    expect(await summary("CREATE TABLE a (n int); CREATE VIEW v AS SELECT n FROM a; DROP TABLE a;")).toEqual({
      tables: ["a"],
      notices: ["error schema.sql:1:59: The table a cannot be dropped: the view v needs it."],
    });
  });

  it("does not take its neighbour along when a semicolon is missing", async () => {
    expect(await summary("CREATE TABLE a ()\nCREATE TABLE b ();")).toEqual({
      tables: ["a", "b"],
      notices: ["error schema.sql:2:1: The statement before this one does not end with a semicolon."],
    });
  });

  it("is a failure when nothing else is left", async () => {
    expect(await postgresql.read([{ path: "notes.txt", text: "Dear team" }])).toEqual({
      ok: false,
      problems: [{ file: "notes.txt", line: 1, column: 1, message: 'Syntax error at or near "Dear".' }],
    });
  });

  it.each([
    ["tables", Array.from({ length: LIMITS.tables + 1 }, (_, at) => `CREATE TABLE t${at} ();`).join("")],
    ["columns", `CREATE TABLE t (${Array.from({ length: LIMITS.columnsPerTable + 1 }, (_, at) => `c${at} int`)});`],
  ])("ends the import when it passes the limit on %s", async (what, text) => {
    expect(await postgresql.read([{ path: "big.sql", text }])).toMatchObject({
      ok: false,
      problems: [{ file: "big.sql", message: expect.stringMatching(new RegExp(`more than [\\d,]+ ${what}`)) }],
    });
  });
});
