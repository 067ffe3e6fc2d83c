import { expect, it } from "vitest";
import { testDatabase } from "@/lib/dialects/postgresql/testing/database";
import { stepsOf } from "../migration";
import {
  COLUMN_EDITS,
  DEPENDANT_EDITS,
  edit,
  FAMILY_EDITS,
  NAME_EDITS,
  type TriedEdit,
  TYPE_EDITS,
} from "../testing/edits";
import { filesOf, planEdit } from "../testing/plans";

const database = testDatabase();

const ONLINE_EDITS: Record<string, TriedEdit> = {
  "a referenced serial key grows under views": edit(
    `CREATE TABLE users (id «serial|bigserial» PRIMARY KEY CHECK (id > 0), name text);
     CREATE TABLE posts (user_id «int|bigint» NOT NULL DEFAULT 1 REFERENCES users ON DELETE CASCADE);
     CREATE INDEX ON posts (user_id) WHERE user_id > 1; COMMENT ON COLUMN users.id IS 'kept';
     CREATE VIEW everyone AS SELECT * FROM users; CREATE VIEW ids AS SELECT id FROM everyone`,
    {
      rows: "INSERT INTO users (name) SELECT 'a' FROM generate_series(1, 2500); INSERT INTO posts SELECT id FROM users",
      then: [
        "INSERT INTO users DEFAULT VALUES RETURNING (id + (SELECT sum(user_id) FROM posts))::int",
        2501 + 1250 * 2501,
      ],
    },
  ),
  "an identity grows and keeps its place": edit(
    "CREATE TABLE t (id «int|bigint» GENERATED ALWAYS AS IDENTITY PRIMARY KEY)",
    {
      rows: "INSERT INTO t SELECT FROM generate_series(1, 5); DELETE FROM t WHERE id > 2",
      then: ["INSERT INTO t DEFAULT VALUES RETURNING id::int", 6],
    },
  ),
  "part of a composite text key is renamed": edit(
    `CREATE SCHEMA "A b"; CREATE TABLE "A b".t («"a$body$"|"B'"» text, t int, found «text|int», PRIMARY KEY («"a$body$"|"B'"», t))`,
    {
      renames: { "A b.t.a$body$": "B'" },
      rows: `INSERT INTO "A b".t SELECT n % 3, n, n FROM generate_series(1, 2500) n`,
      then: [`SELECT count(*)::int FROM "A b".t WHERE found = t AND "B'" = (t % 3)::text`, 2500],
    },
  ),
  "a table without a key is filled": edit(
    "CREATE TABLE t (page «int|numeric NOT NULL DEFAULT 0»«|, id uuid NOT NULL DEFAULT gen_random_uuid() UNIQUE»)",
    {
      rows: "INSERT INTO t SELECT nullif(n % 2, 0) FROM generate_series(1, 9000) n",
      then: ["SELECT (sum(page) + count(DISTINCT id))::int FROM t", 13500],
    },
  ),
  "the table's own trigger stays quiet": edit(
    `CREATE TABLE t (id int PRIMARY KEY, n «int|bigint», edits int DEFAULT 0);
     CREATE FUNCTION bump() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.edits := OLD.edits + 1; RETURN NEW; END';
     CREATE TRIGGER bump BEFORE UPDATE ON t FOR EACH ROW EXECUTE FUNCTION bump()`,
    { rows: "INSERT INTO t VALUES (1, 1)", then: ["UPDATE t SET n = 2 RETURNING edits", 1] },
  ),
  "text becomes a new enum by an expression": edit(
    "«|CREATE TYPE mood AS ENUM ('ok');» CREATE TABLE t (m «text DEFAULT 'OK'|mood DEFAULT 'ok'» NOT NULL)",
    { using: { "t.m": "lower(m)::mood" }, rows: "INSERT INTO t VALUES ('OK')", then: ["SELECT m FROM t", "ok"] },
  ),
  "a new table refers to a new key": edit(
    "CREATE TABLE t (a int «|PRIMARY KEY»); «|CREATE TABLE u (id serial PRIMARY KEY, a int REFERENCES t)»",
    { rows: "INSERT INTO t VALUES (1)" },
  ),
};
const EDITS = { ...ONLINE_EDITS, ...COLUMN_EDITS, ...NAME_EDITS, ...TYPE_EDITS, ...DEPENDANT_EDITS, ...FAMILY_EDITS };

it.each(Object.entries(EDITS))("reaches the plain migration's catalog when %s", async (name, tried) => {
  const { migration } = await planEdit(tried, true);
  expect(migration.notices).toEqual([]);
  const target = await database.catalogOf(tried.after);
  const origin = await database.catalogOf(tried.before);
  if (tried.rows) await database.run(tried.rows);
  for (const file of filesOf(migration, "up")) await database.run(file);
  expect(await database.catalog()).toEqual(target);
  if (tried.then) expect((await database.rows(tried.then[0])).flatMap(Object.values)).toEqual([tried.then[1]]);

  if (name in ONLINE_EDITS) {
    expect(stepsOf(migration, "up").flatMap(({ hazards }) => hazards.map(({ code }) => code))).not.toContain(
      "not-online",
    );
  } else {
    await database.catalogOf(tried.before, ...filesOf(migration, "up"));
  }
  for (const file of filesOf(migration, "down")) await database.run(file);
  expect(await database.catalog()).toEqual(origin);
});

it("lets old and new code use a renamed column side by side", async () => {
  const tried = edit("CREATE TABLE t (id int PRIMARY KEY, «mail|email» text DEFAULT 'none')", {
    renames: { "t.mail": "email" },
  });
  const [expand, backfill, ...rest] = filesOf((await planEdit(tried, true)).migration, "up");
  await database.catalogOf(tried.before, "INSERT INTO t VALUES (1, 'a'), (2, 'b'), (3, NULL)", expand!, backfill!);
  await database.run(`
    UPDATE t SET mail = 'old' WHERE id = 1; UPDATE t SET email = 'new' WHERE id = 2;
    INSERT INTO t (id, mail) VALUES (4, NULL), (5, 'e'); INSERT INTO t (id, email) VALUES (6, NULL), (7, 'g'); INSERT INTO t VALUES (8)`);
  const values = async (column: string) =>
    (await database.rows(`SELECT ${column} FROM t ORDER BY id`)).flatMap(Object.values);
  const expected = ["old", "new", null, null, "e", null, "g", "none"];
  expect(await values("mail")).toEqual(expected);
  for (const file of rest) await database.run(file);
  expect(await values("email")).toEqual(expected);
});

it("keeps the old column when the backfill has failed, and finishes once the row is mended", async () => {
  const tried = edit("CREATE TABLE t (id int PRIMARY KEY, n «text|int»)");
  const [expand, backfill, contract] = filesOf((await planEdit(tried, true)).migration, "up");
  const rows = "INSERT INTO t SELECT n, CASE n WHEN 1500 THEN 'x' ELSE '1' END FROM generate_series(1, 1500) n";
  await database.catalogOf(tried.before, rows, expand!);
  await expect(database.run(backfill!)).rejects.toThrow("invalid input");
  await expect(database.run(contract!)).rejects.toThrow("The backfill of t has not finished.");
  await database.run("ROLLBACK");
  const firstBatch = "SELECT ctid::text FROM t WHERE id = 1";
  const placed = await database.rows(firstBatch);
  for (const sql of ["UPDATE t SET n = '1' WHERE id = 1500", backfill!, contract!]) await database.run(sql);
  expect(await database.rows(firstBatch)).toEqual(placed);
  expect(await database.rows("SELECT sum(n)::int FROM t")).toEqual([{ sum: 1500 }]);
});

it("says why a step stays plain, and still asks about the rows", async () => {
  const { migration } = await planEdit(
    edit("CREATE TABLE t (a «int|bigint», b int GENERATED ALWAYS AS (a) STORED, c «text|int NOT NULL»)"),
    true,
  );
  const hazards = stepsOf(migration, "up").flatMap((step) => step.hazards);
  expect(hazards.map(({ reason }) => reason)).toContain(
    "This stays a plain step: b stands on the column, and cannot be built online.",
  );
  expect(hazards.filter(({ level }) => level === "FAIL").map(({ code }) => code)).toEqual([
    "cast-type",
    "nulls-remain",
  ]);
  expect(migration.phases.map(({ label, gate }) => (gate ? `deploy, ${label}` : label))).toEqual([
    "expand",
    "backfill t",
    "deploy, constrain",
    "validate",
    "contract",
  ]);
});
