import type { Database } from "@sqlite.org/sqlite-wasm";
import { afterEach, expect, it } from "vitest";
import { sqlite } from "@/lib/dialects/sqlite";
import { hazardCodes, planScripts } from "@/lib/migrate/by-engine/testing/plans";
import { randomEdit, seeds } from "@/lib/migrate/by-engine/testing/random-edit";
import { edit, type TriedEdit } from "@/lib/migrate/testing/edits";
import { readCatalog } from "./catalog";
import { attempt, openDatabase } from "./database";
import { rehearseOnSqlite } from "./rehearse";

const opened: Database[] = [];
afterEach(() => opened.splice(0).forEach((database) => database.close()));

async function databaseOf(...scripts: (string | undefined)[]): Promise<Database> {
  const database = await openDatabase();
  opened.push(database);
  for (const script of scripts) if (script) database.exec(script);
  return database;
}

const PARENT = "CREATE TABLE p (id INTEGER PRIMARY KEY);";

const EDITS: Record<string, TriedEdit> = {
  "a parent is rebuilt over children that cascade": edit(
    "CREATE TABLE p (id INTEGER PRIMARY KEY, a DEFAULT «1|2»); CREATE TABLE t (p REFERENCES p ON DELETE CASCADE)",
    {
      rows: "INSERT INTO p VALUES (1, 1); INSERT INTO t VALUES (1)",
      then: ["SELECT count(*) || foreign_keys FROM t, pragma_foreign_keys", "11"],
    },
  ),
  "a counter is ahead of the rows": edit("CREATE TABLE «t|u» (id INTEGER PRIMARY KEY AUTOINCREMENT, a «|UNIQUE»)", {
    renames: { t: "u" },
    rows: "INSERT INTO t VALUES (1, 1), (9, 9); DELETE FROM t WHERE id = 9",
    then: ["SELECT group_concat(name || seq) FROM sqlite_sequence", "u9"],
  }),
  "rows are known by their rowid, under a full-text index": edit(
    `CREATE TABLE t (a TEXT «|NOT NULL»); CREATE VIRTUAL TABLE f USING fts5(a, content='t');
     CREATE TRIGGER g AFTER INSERT ON t BEGIN INSERT INTO f (rowid, a) VALUES (new.rowid, new.a); END`,
    { rows: "INSERT INTO t (rowid, a) VALUES (7, 'word')", then: ["SELECT a FROM f('word')", "word"] },
  ),
  "a column is split in two, the second reading the first": edit(
    "CREATE TABLE t («name NOT NULL|family, given NOT NULL»)",
    {
      using: { "t.family": "substr(name, length(given) + 2)", "t.given": "substr(name, 1, instr(name, ' ') - 1)" },
      rows: "INSERT INTO t VALUES ('Ada King')",
      then: ["SELECT family || ', ' || given FROM t", "King, Ada"],
    },
  ),
  "a column moves to another table": edit("CREATE TABLE a (id«, note|»); CREATE TABLE b (id«|, note»)", {
    using: { "b.note": "SELECT note FROM a WHERE a.id = b.id" },
    rows: "INSERT INTO a VALUES (1, 'moved'); INSERT INTO b VALUES (1)",
    then: ["SELECT note FROM b", "moved"],
  }),
  "nulls take the default, and text is converted": edit(
    "CREATE TABLE t (a INT «|NOT NULL DEFAULT 5», b «TEXT|INT») «|STRICT»",
    {
      using: { "t.b": "replace(b, '#', '')" },
      rows: "INSERT INTO t VALUES (NULL, '#2')",
      then: ["SELECT a + b FROM t", 7],
    },
  ),
  "columns swap names under a view and a child": edit(
    "CREATE TABLE t («a UNIQUE, b|b UNIQUE, a»); CREATE TABLE c (x REFERENCES t («a|b»)); CREATE VIEW v AS SELECT «a|b» AS n FROM t",
    { renames: { "t.a": "b", "t.b": "a" }, rows: "INSERT INTO t VALUES (1, 2)", then: ["SELECT n FROM v", 1] },
  ),
  "names change only in case": edit("CREATE TABLE «T|t» («Name|name»); CREATE INDEX «I|i» ON t (name)", {
    rows: "INSERT INTO t VALUES ('kept')",
    then: ["SELECT name FROM t", "kept"],
  }),
  "a default is not a constant": edit(
    "CREATE TABLE t (a«|, b NOT NULL DEFAULT CURRENT_TIMESTAMP, c AS (a * 2) STORED»)",
    {
      rows: "INSERT INTO t VALUES (2)",
      then: ["SELECT length(b) + c FROM t", 23],
    },
  ),
  "a generated column becomes a stored one": edit("CREATE TABLE t (a, b «AS (a + 1)|»); CREATE INDEX i ON t (b)", {
    rows: "INSERT INTO t VALUES (1)",
    then: ["SELECT b FROM t", 2],
  }),
  "every column is replaced": edit("CREATE TABLE t («a|b INTEGER» PRIMARY KEY)", {
    rows: "INSERT INTO t VALUES ('x')",
    then: ["SELECT b FROM t", 1],
  }),
  "a trigger on a view outlives the view's change": edit(
    "CREATE TABLE t (a«|, b»); CREATE VIEW v AS SELECT * FROM t; CREATE TRIGGER g INSTEAD OF DELETE ON v BEGIN DELETE FROM t; END",
  ),
  "an index moves to another table": edit(
    "CREATE TABLE a (x«, y|»); CREATE TABLE b (x); CREATE INDEX i ON «a (y)|b (x + 1) WHERE x > 0»",
  ),
  "a foreign key rests on no key": edit("CREATE TABLE p (a); CREATE TABLE t (a REFERENCES p (a), b «|NOT NULL»)"),
};

it.each(Object.entries(EDITS))("migrates up and down when %s", async (_name, tried) => {
  const planned = await planScripts(sqlite, tried);
  expect(await rehearseOnSqlite(planned, () => undefined)).toMatchObject({ status: "passed" });
  const database = await databaseOf(tried.before, tried.rows, planned.up);
  if (tried.then) expect(database.selectValues(tried.then[0])).toEqual([tried.then[1]]);
});

it.each([
  "CREATE TABLE t (a«|, b TEXT NOT NULL DEFAULT 'x' COLLATE NOCASE, c AS (a + 1)»)",
  "CREATE TABLE t (a, b); CREATE «|UNIQUE» INDEX i ON t (a)",
  `${PARENT} CREATE TABLE t (a«|, b REFERENCES p ON DELETE CASCADE»)`,
])("needs no rebuild for %s", async (script) => {
  const planned = await planScripts(sqlite, edit(script));
  expect(hazardCodes(planned)).not.toContain("rewrite-table");
  expect(await rehearseOnSqlite(planned, () => undefined)).toMatchObject({ status: "passed" });
});

it.each([
  ["a row has no parent", `${PARENT} CREATE TABLE t (a «|REFERENCES p», b)`, "foreign_keys_hold"],
  ["a null remains", "CREATE TABLE t (a, b «|NOT NULL ON CONFLICT IGNORE»)", "NOT NULL"],
  ["rows conflict in a new index", "CREATE TABLE t (a, b«|, c»); «|CREATE UNIQUE INDEX i ON t (a)»", "UNIQUE"],
])("changes nothing when %s, even in a client that goes on after errors", async (_name, script, message) => {
  const tried = edit(script);
  const { begin, steps, commit } = (await planScripts(sqlite, tried)).migration.phases[0]!.up;
  const database = await databaseOf(tried.before, "INSERT INTO t VALUES (1, NULL), (1, 2)");
  const catalog = readCatalog(database);
  const statements = [...begin, ...steps.flatMap((step) => step.statements), ...commit];
  expect(statements.flatMap((statement) => attempt(database, statement) ?? [])[0]).toContain(message);
  expect(readCatalog(database)).toEqual(catalog);
  expect(database.selectValue("SELECT count(*) FROM t")).toBe(2);
});

it("finds nothing to do between two spellings", async () => {
  const script =
    "CREATE TABLE «t (a int PRIMARY KEY, b text CHECK (b != ''))|\"t\" ([a] INT, `b` TEXT, PRIMARY KEY (a), CHECK ((\"b\" <> '')))»";
  expect((await planScripts(sqlite, edit(script))).migration.phases).toEqual([]);
});

it("does not take a mistyped name in an expression for a string", async () => {
  const tried = edit("CREATE TABLE t («name|label»)", { using: { "t.label": '"nmae"' } });
  expect(attempt(await databaseOf(tried.before), (await planScripts(sqlite, tried)).up)).toBe("no such column: nmae");
});

it("warns that a virtual table loses its rows when it changes", async () => {
  expect(hazardCodes(await planScripts(sqlite, edit("CREATE VIRTUAL TABLE f USING fts5(a«|, b»)")))).toEqual([
    "drop-table",
  ]);
});

it.each(seeds(300))("takes random schema %i up, down and up again with its rows", async (seed) => {
  const { scripts, rows, up, down, kept } = await randomEdit(sqlite, seed);
  const database = await databaseOf(scripts.before, rows);
  const catalogs = { before: readCatalog(database), after: readCatalog(await databaseOf(scripts.after)) };
  for (const [file, side] of [
    [up, "after"],
    [down, "before"],
    [up, "after"],
  ] as const) {
    expect(attempt(database, file)).toBeUndefined();
    expect(readCatalog(database)).toEqual(catalogs[side]);
    for (const query of kept[side]) expect(database.selectValue(query)).toBe(1);
  }
});
