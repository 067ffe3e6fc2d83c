// No SQL Server is at hand, so each file is replayed through the reader, which follows ALTER TABLE and sp_rename.
import { expect, it } from "vitest";
import { sqlserver } from "@/lib/dialects/sqlserver";
import { edit, type TriedEdit } from "../testing/edits";
import { type Planned, planScripts, readScript } from "./testing/plans";
import { randomEdit, seeds } from "./testing/random-edit";

/** What the scripts build, as the sorted lines of its schema file. */
async function built(...scripts: string[]): Promise<string[]> {
  const { sql } = await sqlserver.write(await readScript(sqlserver, scripts.join("\nGO\n")));
  return sql
    .split("\n")
    .map((line) => line.replace(/,$/, ""))
    .sort();
}

/** Inside TRY the reader passes over a statement whose object is missing, so the steps are replayed without it. */
function stepsOf({ migration }: Planned, direction: "up" | "down"): string {
  return migration.phases.flatMap((phase) => phase[direction].steps.flatMap(({ statements }) => statements)).join("\n");
}

async function expectRoundTrip(planned: Planned, before: string, after: string): Promise<void> {
  const [up, down] = [stepsOf(planned, "up"), stepsOf(planned, "down")];
  expect(await built(before, up)).toEqual(await built(after));
  expect(await built(before, up, down)).toEqual(await built(before));
  expect(await built(before, planned.up, planned.down, planned.up)).toEqual(await built(after));
}

const EDITS: Record<string, TriedEdit> = {
  "defaults come, change and go": edit(
    "CREATE TABLE t (a int «|DEFAULT 1», b int CONSTRAINT «x|y» DEFAULT 2, c int DEFAULT «3|4»«, d int DEFAULT 5|, e int DEFAULT 6»)",
  ),
  "a column is converted by an expression": edit(
    "CREATE TABLE t (a «varchar(9)|int» NOT NULL DEFAULT 1 PRIMARY KEY, CHECK (a <> 2))",
    {
      using: { "t.a": "replace(a, '#', '')" },
    },
  ),
  "a table moves to a new schema": edit(
    "«|CREATE SCHEMA old\nGO\n» CREATE TABLE «t|old.u» (a int PRIMARY KEY DEFAULT 1)",
    { renames: { t: "old.u" } },
  ),
  "a sequence, a type and a procedure come": edit(
    `«|CREATE SEQUENCE s START WITH 5; CREATE TYPE code FROM char(2) NOT NULL;»
     CREATE TABLE t (a int«|, b int DEFAULT NEXT VALUE FOR s, c code DEFAULT 'x'»)\nGO\n«|CREATE PROCEDURE p AS SELECT 'it''s'; SELECT 2»`,
  ),
  "settings change": edit(
    "CREATE TABLE t (a int «|SPARSE», b varchar(«9|20») MASKED WITH (FUNCTION = 'default()'), c int NOT NULL, PRIMARY KEY «|NONCLUSTERED» (c))",
  ),
  "a constraint is trusted again": edit(
    "CREATE TABLE t (a int); ALTER TABLE t WITH «NOCHECK|CHECK» ADD CONSTRAINT k CHECK (a > 0)",
  ),
};

it.each(Object.entries(EDITS))("migrates up and down when %s", async (_name, tried) => {
  const planned = await planScripts(sqlserver, tried);
  // The schema file names each constraint, where SQL Server would make up a name at random.
  await expectRoundTrip(planned, (await sqlserver.write(planned.before)).sql, tried.after);
});

it.each(seeds(60))("takes random schema %i up, down and up again", async (seed) => {
  const planned = await randomEdit(sqlserver, seed);
  await expectRoundTrip(planned, planned.scripts.before, planned.scripts.after);
});

it("drops what stands on a column around ALTER COLUMN, and nothing else", async () => {
  const planned = await planScripts(
    sqlserver,
    edit(`CREATE TABLE p (id «int|bigint» PRIMARY KEY DEFAULT 1 CHECK (id > 0), twice AS id * 2, other int UNIQUE, INDEX i (id));
      CREATE TABLE t (id «int|bigint» REFERENCES p)\nGO\nCREATE VIEW v WITH SCHEMABINDING AS SELECT id FROM dbo.p\nGO\nCREATE PROCEDURE r AS SELECT id FROM p`),
  );
  const [early = "", ...late] = stepsOf(planned, "up").split("ALTER COLUMN");
  const dropped = [...early.matchAll(/DROP \w+ (?:\[dbo\]\.)?\[(\w+)/g)].map(([, name]) => name);
  expect(dropped).toEqual(["FK_t_id", "v", "i", "CK_p_id", "PK_p", "twice", "DF_p_id"]);
  expect(late.join()).not.toContain("DROP");
});

it("drops a check around sp_rename, which refuses its column", async () => {
  const tried = edit("CREATE TABLE t («a|b» int, CONSTRAINT k CHECK («a|b» > 0), INDEX i («a|b»))", {
    renames: { "t.a": "b" },
  });
  expect(stepsOf(await planScripts(sqlserver, tried), "up").split("\n")).toEqual([
    "ALTER TABLE [dbo].[t] DROP CONSTRAINT [k];",
    "EXEC sys.sp_rename N'[dbo].[t].[a]', N'b', N'COLUMN';",
    "EXEC(N'ALTER TABLE [dbo].[t] ADD CONSTRAINT [k] CHECK ([b] > 0)');",
  ]);
});

it.each([
  ["CREATE TABLE t (a int)", true],
  ["CREATE TABLE t (a int PRIMARY KEY NONCLUSTERED) WITH (MEMORY_OPTIMIZED = ON)", false],
])("makes %s in a transaction: %s", async (after, isAtomic) => {
  const { up } = await planScripts(sqlserver, { before: "", after });
  expect(up.includes("BEGIN TRANSACTION")).toBe(isAtomic);
});

it("finds nothing to do between a script and what SSMS makes of it", async () => {
  const tried = edit(
    "CREATE TABLE «t (id integer IDENTITY PRIMARY KEY, a int DEFAULT 0 CHECK (a >= 0))|[dbo].[t] ([id] [int] IDENTITY(1,1) NOT NULL, [a] [int] NULL CONSTRAINT [DF_t_a] DEFAULT ((0)), CONSTRAINT [PK_t] PRIMARY KEY CLUSTERED ([id] ASC) ON [PRIMARY], CHECK (([a]>=(0))))»",
  );
  expect((await planScripts(sqlserver, tried)).migration.phases).toEqual([]);
});

it.each([
  ["a int NOT NULL «|IDENTITY»", "the identity of t.a: SQL Server cannot add, change or remove an identity"],
  ["a int, b «int|AS a + 1»", "Cannot make column t.b generated"],
])("refuses %s by name", async (columns, message) => {
  await expect(planScripts(sqlserver, edit(`CREATE TABLE t (${columns})`))).rejects.toThrow(message);
});
