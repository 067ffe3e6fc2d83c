import { expect, it } from "vitest";
import { testDatabase } from "@/lib/dialects/postgresql/testing/database";
import type { Design } from "@/lib/schema/model";
import { planMigration } from "./plan";
import {
  COLUMN_EDITS,
  DEPENDANT_EDITS,
  FAMILY_EDITS,
  NAME_EDITS,
  PARTITIONING_EDITS,
  TYPE_EDITS,
} from "./testing/edits";
import { filesOf, planEdit, valueOf } from "./testing/plans";

const database = testDatabase();

const EDITS = {
  ...COLUMN_EDITS,
  ...NAME_EDITS,
  ...TYPE_EDITS,
  ...DEPENDANT_EDITS,
  ...FAMILY_EDITS,
  ...PARTITIONING_EDITS,
};

it.each(Object.entries(EDITS))("migrates up and down when %s", async (_name, edit) => {
  const { migration } = await planEdit(edit);
  const target = await database.catalogOf(edit.after);
  const origin = await database.catalogOf(edit.before);
  if (edit.rows) await database.run(edit.rows);

  for (const file of filesOf(migration, "up")) await database.run(file);
  expect(await database.catalog()).toEqual(target);
  if (edit.then) expect((await database.rows(edit.then[0])).flatMap(Object.values)).toEqual([edit.then[1]]);

  await database.catalogOf(edit.before, ...filesOf(migration, "up"), ...filesOf(migration, "down"));
  expect(await database.catalog()).toEqual(origin);
});

it("renames the partitions' copies of an index that was drawn on the parent alone", async () => {
  const script = (
    column: string,
  ) => `CREATE TABLE t (k int, ${column} int, UNIQUE (k, ${column})) PARTITION BY LIST (k);
    CREATE TABLE t1 PARTITION OF t DEFAULT; CREATE INDEX ON t (${column})`;
  const read = await planEdit({ before: script("a"), after: script("b"), renames: { "t.a": "b" } });
  const drawn = (design: Design): Design => ({
    ...design,
    tables: design.tables.map((table) => (table.partitionOf ? { ...table, uniques: [], indexes: [] } : table)),
  });
  const migration = valueOf(await planMigration(drawn(read.before), drawn(read.after)));
  expect(await database.catalogOf(script("a"), ...filesOf(migration, "up"))).toEqual(
    await database.catalogOf(script("b")),
  );
});

it("refuses a value that no longer fits instead of cutting it short", async () => {
  const before = "CREATE TABLE t (a text)";
  const { migration } = await planEdit({ before, after: "CREATE TABLE t (a varchar(2))" });
  const run = database.catalogOf(before, "INSERT INTO t VALUES ('abc')", ...filesOf(migration, "up"));
  await expect(run).rejects.toThrow("too long");
});

it("brings a required column back on a table with rows", async () => {
  const before = "CREATE TABLE t (a int PRIMARY KEY, b text NOT NULL, c timestamptz NOT NULL, d text NOT NULL UNIQUE)";
  const { migration } = await planEdit({ before, after: "CREATE TABLE t (a int PRIMARY KEY)" });
  const rows = "INSERT INTO t VALUES (1, 'lost', now(), 'x'), (2, 'lost', now(), 'y')";
  await database.catalogOf(before, rows, ...filesOf(migration, "up"), ...filesOf(migration, "down"));
  expect(await database.rows("SELECT b, d FROM t ORDER BY a")).toEqual([
    { b: "", d: "1" },
    { b: "", d: "2" },
  ]);
});

it("keeps names with line breaks inside the comments that mention them", async () => {
  const name = '"a\nCREATE TABLE escaped ();\r--"';
  const before = `CREATE TABLE ${name} (a int, b int)`;
  const after = `CREATE TABLE ${name} (a int)`;
  const { migration } = await planEdit({ before, after });
  expect(await database.catalogOf(before, ...filesOf(migration, "up"))).toEqual(await database.catalogOf(after));
});

it("stops when a policy hides rows that it has to fill", async () => {
  const script = (column: string) =>
    `CREATE TABLE t (${column} int); ALTER TABLE t ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY`;
  const { migration } = await planEdit({ before: script("a"), after: script("b"), using: { "t.b": "a" } });
  await database.catalogOf(script("a"), "INSERT INTO t VALUES (1); CREATE ROLE app; ALTER TABLE t OWNER TO app");
  await database.run("GRANT USAGE ON SCHEMA public TO app");
  const [up] = filesOf(migration, "up");
  await expect(database.run(up!.replace("BEGIN;", "BEGIN; SET LOCAL ROLE app;"))).rejects.toThrow("row-level security");
});
